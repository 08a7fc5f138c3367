// The flags of `npm start`. They are checked before any package is installed, so this uses Node alone.
import { once } from 'node:events';
import { createServer } from 'node:net';
import { parseArgs } from 'node:util';

const USAGE = 'Usage: npm start -- [--phrase "<words>"] [--headless] [--debug-port N]';

export async function readDemoOptions(args) {
  const { phrase, headless = false, 'debug-port': port } = readFlags(args);
  if (!headless && process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) {
    throw new Error('There is no display to open a browser on. Run "npm start -- --headless" instead.');
  }
  return { phrase, headless, debugPort: port === undefined ? undefined : await readPort(port) };
}

function readFlags(args) {
  const options = {
    phrase: { type: 'string' },
    headless: { type: 'boolean' },
    'debug-port': { type: 'string' },
  };
  // A phrase in a bulleted list starts with a dash, and would be taken for a flag.
  const at = args.indexOf('--phrase');
  const joined = at !== -1 && /\s/.test(args[at + 1] ?? '') ? args.toSpliced(at, 2, `--phrase=${args[at + 1]}`) : args;
  try {
    return parseArgs({ args: joined, options }).values;
  } catch (error) {
    // Node's own message would repeat a word of a phrase that was given without quotes.
    const isUnquoted = error.code === 'ERR_PARSE_ARGS_UNEXPECTED_POSITIONAL';
    throw new Error(`${isUnquoted ? 'Put the phrase in quotes, after --phrase.' : error.message}\n${USAGE}`);
  }
}

/** Chromium starts without a word when the port is taken, and a test would then drive whatever has it. */
async function readPort(text) {
  const port = Number(text);
  if (!/^\d+$/.test(text) || port < 1 || port > 65_535) throw new Error('--debug-port takes a number from 1 to 65535.');
  const trial = createServer().listen(port, '127.0.0.1');
  await once(trial, 'listening').catch(() => {
    throw new Error(`Port ${port} is in use. Give --debug-port another.`);
  });
  await once(trial.close(), 'close');
  return port;
}
