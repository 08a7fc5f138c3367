import { expect, test } from 'vitest';
import { findBreaches } from './import-rules.js';

test('lets features use the core and what they are built on, and screens use pure helpers', () => {
  expect(
    findBreaches({
      'background/index.ts': "import './core/start.ts'; import './features.ts';",
      'background/features.ts': "import('./ton/index.ts');",
      'background/ton/index.ts': "import '../core/start.ts'; import '../../ton/client.ts';",
      'background/ton-connect/index.ts': "import '../ton/index.ts';",
      'ton/client.ts': "import '../common/http.ts';",
      'ton/coin.ts': "import type { Client } from './client.ts';",
      'ui/card.tsx': "import '../ton/coin.ts'; import type { Client } from '../ton/client.ts';",
    }),
  ).toEqual([]);
});

test.each([
  ['background/core/start.ts', "import '../ton/index.ts';", 'only features.ts names the features'],
  ['background/core/start.ts', "import('../features.ts');", 'only features.ts names the features'],
  ['background/index.ts', "import './ton/index.ts';", 'only features.ts names the features'],
  ['background/ton/a.ts', "import type { B } from '../ton-connect/b.ts';", 'ton is not built on ton-connect'],
  ['background/did-connect/a.ts', "export * from '../ton-connect/b.ts';", 'is not built on ton-connect'],
  ['background/ton/a.ts', "import '../../keyring/vault/open.ts';", 'only the keyring may open the vault'],
  ['ui/a.tsx', "import '../keyring/lock.ts';", 'ui may not import keyring'],
  ['ui/a.tsx', "import type { A } from '../background/core/a.ts';", 'ui may not import background'],
  ['ton/a.ts', "import '../did/b.ts';", 'ton may not import did'],
  ['ton/a.ts', "import 'idb';", 'ton knows nothing of the browser'],
  ['common/a.ts', "import 'node:fs';", 'src also runs in browsers'],
  ['provider/a.ts', "import 'valibot';", 'uses no package'],
])('refuses in %s: %s', (file, source, reason) => {
  expect(findBreaches({ [file]: source })).toEqual([expect.stringContaining(reason)]);
});

test.each(["'@noble/curves/ed25519.js'", "'../common/http.ts'", "'@scure/bip39'"])(
  'keeps from the screens a helper that reaches %s, however far away',
  (specifier) => {
    expect(
      findBreaches({
        'ui/a.tsx': "import '../ton/b.ts';",
        'ton/b.ts': "import './c.ts';",
        'ton/c.ts': `import ${specifier};`,
      }),
    ).toEqual([expect.stringContaining("ui may run only a protocol's pure helpers")]);
  },
);

test('finds a cycle between folders at any depth, once, even through types and a loose file', () => {
  expect(
    findBreaches({
      'ton/x/a/one.ts': "import '../b/two.ts';",
      'ton/x/b/three.ts': "import type { A } from '../loose.ts';",
      'ton/x/loose.ts': "import './a/deep/four.ts';",
    }),
  ).toEqual(['A cycle: ton/x/b/ -> ton/x/loose.ts -> ton/x/a/ -> ton/x/b/']);
});
