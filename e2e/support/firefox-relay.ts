// Stands between Playwright and a stock Firefox, and fills the gaps in Firefox's WebDriver BiDi. It leans on how
// Playwright uses that protocol, so try it anew whenever either one is upgraded.
import { once } from 'node:events';
import { WebSocket, WebSocketServer } from 'ws';

/** Far above the numbers that Playwright gives its own commands. */
const FIRST_ID = 1e9;
const CLOSE_CHECK_INTERVAL = 50;

const LOADED = `document.readyState === 'complete' || new Promise((done) => addEventListener('load', () => done()))`;

export type Relay = Awaited<ReturnType<typeof startRelay>>;

/** Playwright connects to `address`. `findFirefox` gives Firefox's own address, once it listens. */
export async function startRelay(findFirefox: () => Promise<string>) {
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
  await once(server, 'listening');
  const replies = new Map();
  const extensionPages = new Set<string>();
  /** The page of each realm that is alive. */
  const realms = new Map<string, string>();
  let lastId = FIRST_ID;
  let firstTab: string;
  let firstWindow: string;
  let playwright: WebSocket;
  let firefox: Promise<WebSocket>;

  const toFirefox = async (message) => (await firefox).send(JSON.stringify(message));
  const toPlaywright = (message) => playwright.send(JSON.stringify(message));
  const emit = (event: string, params) => toPlaywright({ type: 'event', method: `browsingContext.${event}`, params });

  function send(method: string, params) {
    return new Promise((resolve, reject) => {
      replies.set(++lastId, ({ result, error, message }) =>
        error ? reject(new Error(`${method}: ${error}. ${message}`)) : resolve(result),
      );
      toFirefox({ id: lastId, method, params }).catch(reject);
    });
  }

  /** Runs a function with the rights of the browser itself. What it takes and gives must fit in JSON. */
  async function inBrowser(code, ...args) {
    firstWindow ??= (await send('browsingContext.getTree', { 'moz:scope': 'chrome', maxDepth: 0 })).contexts[0].context;
    const { result, exceptionDetails } = await send('script.evaluate', {
      expression: `(async () => JSON.stringify(await (${code})(...${JSON.stringify(args)})))()`,
      target: { context: firstWindow },
      awaitPromise: true,
    });
    if (exceptionDetails) throw new Error(exceptionDetails.text);
    return result.value && JSON.parse(result.value);
  }

  /** Firefox says nothing of an extension's page until it is asked something, and never that it has loaded. */
  async function announceLoad(navigation): Promise<void> {
    const { context } = navigation;
    extensionPages.add(context);
    await send('script.evaluate', { expression: LOADED, target: { context }, awaitPromise: true });

    emit('domContentLoaded', navigation);
    emit('load', navigation);
  }

  /** Nor that it has closed, which only a page without a document can have. */
  async function announceClosed(): Promise<void> {
    const doubtful = [...extensionPages].filter((context) => ![...realms.values()].includes(context));
    if (doubtful.length === 0) return;
    const { contexts } = await send('browsingContext.getTree', { maxDepth: 0 });
    for (const context of doubtful.filter((id) => !contexts.some((open) => open.context === id))) {
      extensionPages.delete(context);
      emit('contextDestroyed', { context, parent: null });
    }
  }

  /** Nor that it has saved a file. Playwright looks for the file itself, in the folder that it chose. */
  async function announceDownloads(): Promise<void> {
    for (;;) {
      const download = await inBrowser(takeDownload);
      if (!extensionPages.has(download.context)) continue;
      emit('downloadWillBegin', download);
      emit('downloadEnd', { ...download, status: 'complete' });
    }
  }

  async function fromPlaywright(message): Promise<void> {
    const { id, method, params } = message;
    if (method === 'emulation.setMediaFeaturesOverride') {
      const scheme = params.features['prefers-color-scheme'] ?? 'none';
      if (params.contexts) await inBrowser(overrideColorScheme, params.contexts[0], scheme);
      return toPlaywright({ id, type: 'success', result: {} });
    }
    // A window for each page would cost several times as much. The newest window may be the approval's, which closes.
    if (method === 'browsingContext.create') Object.assign(params, { type: 'tab', referenceContext: firstTab });
    // It ends with the browser.
    if (method === 'browser.setDownloadBehavior') announceDownloads().catch(() => undefined);
    await toFirefox(message);
  }

  function fromFirefox(message): void {
    const { id, method, params } = message;
    if (replies.has(id)) {
      replies.get(id)(message);
      replies.delete(id);
      return;
    }
    toPlaywright(message);
    if (method === 'browsingContext.contextCreated') firstTab ??= params.context;
    if (method === 'script.realmCreated') realms.set(params.realm, params.context);
    if (method === 'script.realmDestroyed') realms.delete(params.realm);
    if (method === 'browsingContext.navigationCommitted' && params.url.startsWith('moz-extension:')) {
      // It fails if the page has gone meanwhile.
      announceLoad(params).catch(() => undefined);
    }
  }

  async function connect(): Promise<WebSocket> {
    const socket = new WebSocket(`${await findFirefox()}/session`);
    socket.on('message', (text) => fromFirefox(JSON.parse(text)));
    socket.on('close', () => playwright.close());
    await once(socket, 'open');
    return socket;
  }

  server.once('connection', (socket) => {
    playwright = socket;
    firefox = connect();
    const checking = setInterval(() => announceClosed().catch(() => undefined), CLOSE_CHECK_INTERVAL);
    socket.on('message', (text) => {
      const message = JSON.parse(text);
      fromPlaywright(message).catch((error) =>
        toPlaywright({ id: message.id, type: 'error', error: 'unknown error', message: error.message }),
      );
    });
    socket.on('close', () => {
      clearInterval(checking);
      server.close();
    });
  });

  return { address: `ws://127.0.0.1:${server.address().port}`, send, inBrowser };
}

// These two run in the browser.

/** What `page.emulateMedia({ colorScheme })` asks for, which this Firefox has no command for. */
function overrideColorScheme(context: string, scheme: string): void {
  const { NavigableManager } = ChromeUtils.importESModule('chrome://remote/content/shared/NavigableManager.sys.mjs');
  NavigableManager.getBrowsingContextById(context).prefersColorSchemeOverride = scheme;
}

/** Waits for a finished download, and takes it off the browser's list. */
async function takeDownload() {
  const { NavigableManager } = ChromeUtils.importESModule('chrome://remote/content/shared/NavigableManager.sys.mjs');
  const { Downloads } = ChromeUtils.importESModule('resource://gre/modules/Downloads.sys.mjs');
  const list = await Downloads.getList(Downloads.ALL);
  const { promise, resolve } = Promise.withResolvers();
  const look = (download) => download.succeeded && resolve(download);
  const view = { onDownloadAdded: look, onDownloadChanged: look };
  await list.addView(view);
  const download = await promise;
  await list.removeView(view);
  await list.remove(download);
  return {
    context: NavigableManager.getIdForBrowsingContext(BrowsingContext.get(download.source.browsingContextId)),
    download: crypto.randomUUID(),
    url: download.source.url,
    suggestedFilename: PathUtils.filename(download.target.path),
  };
}
