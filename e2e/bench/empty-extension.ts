import { mkdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { build } from 'vite';

const MANIFEST = {
  manifest_version: 3,
  name: 'Empty',
  version: '1',
  action: { default_popup: 'popup.html' },
  background: { service_worker: 'worker.js', type: 'module' },
};

const FILES = {
  'manifest.json': JSON.stringify(MANIFEST),
  'popup.html': '<!doctype html><title>Empty</title><script type="module" src="popup.js"></script><body></body>',
  'popup.js': "document.body.append(Object.assign(document.createElement('button'), { textContent: 'Go' }));",
  'worker.js': `import { argon2id } from './argon2.js';
    chrome.runtime.onMessage.addListener((_, __, reply) => {
      const start = performance.now();
      argon2id('password', crypto.getRandomValues(new Uint8Array(16)), { m: 65536, t: 3, p: 1 });
      reply(performance.now() - start);
    });`,
};

/** What times are compared with: a popup whose script draws one button, and a worker that times the bare Argon2id. */
export async function writeEmptyExtension(folder: string): Promise<string> {
  mkdirSync(folder);
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, name), text);
  const lib = { entry: resolve('node_modules/@noble/hashes/argon2.js'), formats: ['es'], fileName: () => 'argon2.js' };
  await build({
    configFile: false,
    logLevel: 'error',
    publicDir: false,
    build: { lib, outDir: folder, emptyOutDir: false },
  });
  return folder;
}
