import { ed25519 } from '@noble/curves/ed25519.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { describe, expect, test } from 'vitest';
import { readVectors } from '../../e2e/support/vectors.ts';
import { WALLET_VERSIONS, walletAddress } from './contracts.ts';
import { deriveTonSeed, isTonPhrase, listTonReadings, needsTonPassword } from './phrase.ts';

describe.each(readVectors('ton/wallets.json').vectors)('$id', (vector) => {
  const words = vector.phrase.split(' ');
  const derivation = vector.scheme === 'ton' ? { scheme: 'ton' } : { scheme: 'bip39', path: vector.path };

  test('gives the reference key and addresses', async () => {
    const seed = await deriveTonSeed(words, vector.password, derivation);
    const publicKey = ed25519.getPublicKey(seed);
    expect([bytesToHex(seed), bytesToHex(publicKey)]).toEqual([vector.privateSeed, vector.publicKey]);
    for (const version of WALLET_VERSIONS) {
      for (const [network, expected] of Object.entries(vector.addresses[version])) {
        const testOnly = network === 'testnet';
        const address = walletAddress({ publicKey, version, isTestnet: testOnly });
        expect(expected).toMatchObject({
          raw: address.toRawString(),
          bounceable: address.toString({ testOnly }),
          nonBounceable: address.toString({ testOnly, bounceable: false }),
        });
      }
    }
  });

  test('agrees on the TON checksum, which only 24 words can pass', async () => {
    expect(await isTonPhrase(words)).toBe(vector.validTon && words.length === 24);
    if (vector.validTonWithPassword === null) return;
    expect(await isTonPhrase(words, vector.password)).toBe(vector.validTonWithPassword);
    if (vector.validTonWithPassword) expect(await needsTonPassword(words)).toBe(true);
  });

  test('is among the readings that an import looks at', async () => {
    const readings = await listTonReadings(words, vector.password);
    expect(readings.map((reading) => reading.derivation)).toContainEqual(derivation);
  });

  test('is read first as its checksum says', async () => {
    const [first] = await listTonReadings(words, vector.password);
    const isBip39 = vector.validBip39 && !(await isTonPhrase(words, vector.password));
    expect(first.derivation).toEqual(isBip39 ? { scheme: 'bip39', path: "m/44'/607'/0'" } : { scheme: 'ton' });
  });
});

test('a later page holds further accounts, on the Ledger path of the network', async () => {
  const words = `${'abandon '.repeat(11)}about`.split(' ');
  const readings = await listTonReadings(words, '', { page: 1, isTestnet: true });
  const paths = readings.map(({ derivation }) => derivation.path);
  expect(paths).toHaveLength(10);
  expect(paths).toEqual(expect.arrayContaining(["m/44'/607'/5'", "m/44'/607'/1'/0'/9'/0'"]));
});

test.each(['', 'm', "m/44'/607'/0", "m/2147483648'", "44'/607'"])('refuses the path "%s"', async (path) => {
  await expect(deriveTonSeed(['word'], '', { scheme: 'bip39', path })).rejects.toThrow('hardened');
});
