// The extensions that times are compared with.
import { mkdtempSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { build } from 'vite';
import type { Bench } from './browser.ts';

/** Its popup draws one button from a script, and its worker answers at once: its own pages, and a site by a relay. */
const EMPTY = {
  'manifest.json': JSON.stringify({
    manifest_version: 3,
    name: 'Empty',
    version: '1',
    action: { default_popup: 'popup.html' },
    background: { service_worker: 'worker.js', type: 'module' },
    content_scripts: [{ js: ['relay.js'], matches: ['http://127.0.0.1/*'], run_at: 'document_start' }],
  }),
  'popup.html': '<!doctype html><title>Empty</title><script type="module" src="popup.js"></script><body></body>',
  'popup.js': "document.body.append(Object.assign(document.createElement('button'), { textContent: 'Go' }));",
  'relay.js': `addEventListener('message', ({ data }) => {
    if (data !== 'question') return;
    const port = chrome.runtime.connect();
    port.onMessage.addListener((answer) => postMessage(answer));
    port.postMessage(data);
  });`,
  'worker.js': `chrome.runtime.onMessage.addListener((_, __, reply) => reply('answer'));
    chrome.runtime.onConnect.addListener((port) => port.onMessage.addListener(() => port.postMessage('answer')));`,
};

/** Its worker answers with the milliseconds that a bare Argon2id took. */
const ARGON2 = {
  ...EMPTY,
  'worker.js': `import { argon2id } from './argon2.js';
    chrome.runtime.onMessage.addListener((_, __, reply) => {
      const start = performance.now();
      argon2id('password', crypto.getRandomValues(new Uint8Array(16)), { m: 65536, t: 3, p: 1 });
      reply(performance.now() - start);
    });`,
};

function write({ folder }: Bench, files: Record<string, string>): string {
  const extension = mkdtempSync(join(folder, 'extension-'));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(extension, name), text);
  return extension;
}

/** Gives its origin. */
export const installEmpty = (bench: Bench): Promise<string> => bench.browser.install(write(bench, EMPTY));

/** Gives its origin. */
export async function installArgon2(bench: Bench): Promise<string> {
  const outDir = write(bench, ARGON2);
  const lib = { entry: resolve('node_modules/@noble/hashes/argon2.js'), formats: ['es'], fileName: () => 'argon2.js' };
  await build({ configFile: false, logLevel: 'error', publicDir: false, build: { lib, outDir, emptyOutDir: false } });
  return bench.browser.install(outDir);
}
