import { resolve } from 'node:path';
import { crx, type ManifestV3Export } from '@crxjs/vite-plugin';
import { defineConfig } from 'vite';
import manifest from './manifest.json' with { type: 'json' };
import { copyForUi, firstScreenChunk } from './scripts/first-screen.js';
import { slimTonCore } from './scripts/slim-ton-core.js';

const { minimum_chrome_version: _, ...common } = manifest;

const firefoxManifest = {
  ...common,
  background: { scripts: [manifest.background.service_worker], type: 'module' },
  browser_specific_settings: {
    gecko: {
      id: 'tessera@wallet.tessera',
      strict_min_version: '140.0',
      // Nothing goes to the authors, but Mozilla counts all that leaves the browser: transactions go to nodes, and
      // sign-ins and the profile fields that the user picks go to sites. See docs/privacy.md.
      data_collection_permissions: {
        required: ['financialAndPaymentInfo', 'authenticationInfo', 'personallyIdentifyingInfo'],
      },
    },
  },
};

export default defineConfig(({ mode }) => {
  const browser = mode === 'firefox' ? 'firefox' : 'chrome';
  return {
    plugins: [
      slimTonCore(),
      copyForUi,
      crx({
        browser,
        manifest: (browser === 'firefox' ? firefoxManifest : manifest) as ManifestV3Export,
        // Otherwise they load late, through a loader that needs web-accessible resources.
        contentScripts: { standaloneFiles: manifest.content_scripts.flatMap(({ js }) => js) },
      }),
    ],
    define: { TESSERA_VERSION: JSON.stringify(manifest.version) },
    resolve: {
      alias: { '@ton/crypto': resolve('src/ton/crypto-shim.ts') },
      // These packages pin one another at slightly different versions, and one copy of each is enough.
      dedupe: ['@noble/curves', '@noble/hashes', '@scure/base'],
      // Or a linked node_modules would change the order of modules, and so the bytes.
      preserveSymlinks: true,
    },
    build: {
      outDir: `dist/${browser}`,
      target: 'es2023',
      modulePreload: false,
      cssCodeSplit: false,
      reportCompressedSize: false,
      license: { fileName: 'THIRD-PARTY-NOTICES.md' },
      rolldownOptions: {
        input: { approval: 'src/ui/approval.html', tab: 'src/ui/tab.html' },
        output: { codeSplitting: { groups: [firstScreenChunk] } },
        // @ton/core needs Buffer as soon as it loads.
        transform: { inject: { Buffer: ['buffer', 'Buffer'] } },
      },
    },
  };
});
