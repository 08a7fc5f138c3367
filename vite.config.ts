import { crx, type ManifestV3Export } from '@crxjs/vite-plugin';
import { defineConfig, mergeConfig } from 'vite';
import manifest from './manifest.json' with { type: 'json' };
import { firstScreenChunk } from './scripts/first-screen.js';
import { LICENCES, mergeNotices } from './scripts/notices.js';
import { slimTonCore } from './scripts/slim-ton-core.js';
import { buildWorker } from './scripts/worker.js';

const { background, ...chromeManifest } = manifest;
const { minimum_chrome_version: _, ...common } = chromeManifest;

const firefoxManifest = {
  ...common,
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

const configOf = (part: 'pages' | 'worker') => ({
  plugins: [slimTonCore],
  define: { TESSERA_VERSION: JSON.stringify(manifest.version) },
  resolve: {
    // These packages pin one another at slightly different versions, and one copy of each is enough.
    dedupe: ['@noble/curves', '@noble/hashes', '@scure/base'],
    // Or a linked node_modules would change the order of modules, and so the bytes.
    preserveSymlinks: true,
  },
  build: {
    target: 'es2023',
    modulePreload: false,
    reportCompressedSize: false,
    license: { fileName: `${LICENCES}${part}.json` },
  },
});

export default defineConfig(({ mode }) => {
  const browser = mode === 'firefox' ? 'firefox' : 'chrome';
  return mergeConfig(configOf('pages'), {
    plugins: [
      crx({
        browser,
        manifest: (browser === 'firefox' ? firefoxManifest : chromeManifest) as ManifestV3Export,
        // Otherwise they load late, through a loader that needs web-accessible resources.
        contentScripts: { standaloneFiles: manifest.content_scripts.flatMap(({ js }) => js) },
      }),
      buildWorker(background.service_worker, browser === 'chrome', configOf('worker')),
      mergeNotices,
    ],
    build: {
      outDir: `dist/${browser}`,
      cssCodeSplit: false,
      rolldownOptions: {
        input: { approval: 'src/ui/approval.html', tab: 'src/ui/tab.html' },
        output: { codeSplitting: { groups: [firstScreenChunk] } },
      },
    },
  });
});
