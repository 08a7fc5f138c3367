// Chromium over a DevTools pipe, attached to nothing but the pages that it opens. Playwright attaches to every page
// and worker: that would take a person's downloads and dialogs from the demo, and slow the worker in the benchmark.
import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { findBrowser } from '../../scripts/browsers.js';
import { HAS_SANDBOX, LOAD_EXTENSIONS } from './chromium-flags.ts';

const TARGET_TIMEOUT = 60_000;

const FLAGS = [
  LOAD_EXTENSIONS,
  '--remote-debugging-pipe',
  '--no-first-run',
  '--no-default-browser-check',
  '--disable-search-engine-choice-screen',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  // Or the system asks to open its keychain.
  '--password-store=basic',
  '--use-mock-keychain',
  // A driver works in pages that are not in front, and in containers with little shared memory.
  '--disable-background-timer-throttling',
  '--disable-backgrounding-occluded-windows',
  '--disable-renderer-backgrounding',
  '--disable-dev-shm-usage',
  ...(HAS_SANDBOX ? [] : ['--no-sandbox']),
];

export type Chromium = Awaited<ReturnType<typeof startChromium>>;
export type Session = Awaited<ReturnType<Chromium['attach']>>;

/** The browser opens one blank tab, and does not outlast this process. */
export async function startChromium(profile: string, flags: string[]) {
  const child = spawn(
    await findBrowser('chromium'),
    [...FLAGS, `--user-data-dir=${profile}`, ...flags, 'about:blank'],
    {
      stdio: ['ignore', 'ignore', 'pipe', 'pipe', 'pipe'],
      // In a process group of its own, so that all of it can be ended at once.
      detached: process.platform !== 'win32',
    },
  );
  const { send, receive, ended } = connect(child);
  const kill = () => process.kill(process.platform === 'win32' ? child.pid : -child.pid, 'SIGKILL');
  // Ahead of whatever removes the profile.
  process.prependListener('exit', kill);
  child.once('exit', () => process.off('exit', kill));

  const listTargets = async () => (await send('Target.getTargets')).targetInfos;

  /** The page or worker whose address starts so, once there is one. */
  async function findTarget(type: 'page' | 'service_worker', prefix: string): Promise<string> {
    for (const deadline = performance.now() + TARGET_TIMEOUT; performance.now() < deadline; await sleep(20)) {
      const found = (await listTargets()).find((target) => target.type === type && target.url.startsWith(prefix));
      if (found) return found.targetId;
    }
    throw new Error(`The browser has no ${type} at ${prefix}.`);
  }

  async function attach(targetId: string) {
    const { sessionId } = await send('Target.attachToTarget', { targetId, flatten: true });
    const sendHere = (method: string, params?) => send(method, params, sessionId);
    return {
      send: sendHere,
      detach: () => send('Target.detachFromTarget', { sessionId }),
      close: () => send('Target.closeTarget', { targetId }),

      async goto(url: string) {
        await sendHere('Page.enable');
        const [{ errorText }] = await Promise.all([
          sendHere('Page.navigate', { url }),
          receive(`${sessionId} Page.loadEventFired`),
        ]);
        if (errorText) throw new Error(`${url} did not open: ${errorText}`);
      },

      async evaluate(code, arg?) {
        const expression = `(${code})(${JSON.stringify(arg)})`;
        const reply = await sendHere('Runtime.evaluate', { expression, awaitPromise: true, returnByValue: true });
        if (reply.exceptionDetails) throw new Error(reply.exceptionDetails.exception.description);
        return reply.result.value;
      },
    };
  }

  return {
    send,
    ended,
    listTargets,
    findTarget,
    attach,
    /** Gives the extension's origin. */
    install: async (folder: string) =>
      `chrome-extension://${(await send('Extensions.loadUnpacked', { path: resolve(folder) })).id}`,

    /** A new tab, blank unless an address is given. */
    async open(url?: string) {
      const page = await attach((await send('Target.createTarget', { url: 'about:blank' })).targetId);
      if (url) await page.goto(url);
      return page;
    },

    close: () => Promise.all([ended, send('Browser.close').catch(() => undefined)]),
  };
}

/** Each message on the pipe is JSON and then a zero byte. */
function connect(child) {
  const [, , log, output, input] = child.stdio;
  const events = new EventEmitter();
  const ended = once(child, 'exit');
  let lastId = 0;
  let unread = '';
  let lastWords = '';

  log.setEncoding('utf8').on('data', (text) => (lastWords = (lastWords + text).slice(-2000)));
  // A broken pipe means that the browser has ended, which `receive` reports.
  for (const pipe of [input, output]) pipe.on('error', () => undefined);
  input.setEncoding('utf8').on('data', (text) => {
    const messages = (unread + text).split('\0');
    unread = messages.pop();
    for (const message of messages.map((each) => JSON.parse(each))) {
      events.emit(message.id ?? `${message.sessionId} ${message.method}`, message);
    }
  });

  /** A reply by its id, or an event by its session and name. */
  async function receive(key: number | string) {
    const [message] = await Promise.race([once(events, key), ended.then(() => [])]);
    if (!message) throw new Error(`The browser has ended.\n${lastWords}`.trim());
    return message;
  }

  async function send(method: string, params = {}, sessionId?: string) {
    output.write(`${JSON.stringify({ id: ++lastId, method, params, sessionId })}\0`);
    const reply = await receive(lastId);
    if (reply.error) throw new Error(`${method}: ${reply.error.message}`);
    return reply.result;
  }

  return { send, receive, ended };
}
