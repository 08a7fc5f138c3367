import { mkdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { build } from 'vite';

const FILES = {
  'manifest.json': JSON.stringify({
    manifest_version: 3,
    name: 'Empty',
    version: '1',
    action: { default_popup: 'popup.html' },
  }),
  'popup.html': '<!doctype html><title>Empty</title><script type="module" src="popup.js"></script><body></body>',
  'popup.js': "document.body.append(Object.assign(document.createElement('button'), { textContent: 'Go' }));",
};

/** What times are compared with: a popup whose script draws one button, and the bare Argon2id beside it. */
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
