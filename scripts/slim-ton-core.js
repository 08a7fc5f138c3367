import { resolve } from 'node:path';

/**
 * Bundles @ton/core from the ES modules that it publishes beside its CommonJS build, so that what the wallet does not
 * use is left out.
 */
export const slimTonCore = {
  name: 'slim-ton-core',
  config: () => ({
    resolve: {
      alias: {
        '@ton/core': resolve('node_modules/@ton/core/src/index.ts'),
        '@ton/crypto': resolve('src/ton/crypto-shim.ts'),
      },
    },
    build: {
      rolldownOptions: {
        // That source exports its types as if they were values.
        shimMissingExports: true,
        // And it needs Buffer as soon as it loads.
        transform: { inject: { Buffer: ['buffer', 'Buffer'] } },
      },
    },
  }),
};
