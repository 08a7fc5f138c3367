import { parseArgs } from 'node:util';
import { readWords } from '../../src/keyring/phrase.ts';
import { serve } from '../devnet/server.ts';

const USAGE = 'Usage: npm start -- [--phrase "<words>"] [--headless] [--debug-port N]';

/** The flags of `npm start`, checked before anything is started. */
export async function readDemoOptions(): Promise<{ phrase?: string; headless: boolean; debugPort?: number }> {
  const { phrase, headless = false, 'debug-port': port } = readFlags();
  if (phrase !== undefined) readWords(phrase);
  if (!headless && process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) {
    throw new Error('There is no display to open a browser on. Run "npm start -- --headless" instead.');
  }
  return { phrase, headless, debugPort: port === undefined ? undefined : await readPort(port) };
}

function readFlags() {
  const options = {
    phrase: { type: 'string' },
    headless: { type: 'boolean' },
    'debug-port': { type: 'string' },
  } as const;
  try {
    return parseArgs({ options }).values;
  } catch (error) {
    // Node's own message would repeat a word of a phrase that was given without quotes.
    const isUnquoted = error.code === 'ERR_PARSE_ARGS_UNEXPECTED_POSITIONAL';
    throw new Error(`${isUnquoted ? 'Put the phrase in quotes, after --phrase.' : error.message}\n${USAGE}`);
  }
}

/** Chromium starts without a word when the port is taken, and a test would then drive whatever has it. */
async function readPort(text: string): Promise<number> {
  const port = Number(text);
  if (!/^\d+$/.test(text) || port < 1 || port > 65_535) throw new Error('--debug-port takes a number from 1 to 65535.');
  const trial = await serve(port, () => ({ body: '' })).catch(() => undefined);
  if (!trial) throw new Error(`Port ${port} is in use. Give --debug-port another.`);
  await trial.close();
  return port;
}
