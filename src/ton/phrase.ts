import { hmac } from '@noble/hashes/hmac.js';
import { sha512 } from '@noble/hashes/sha2.js';
import { concatBytes, utf8ToBytes } from '@noble/hashes/utils.js';
import { InputError } from '../common/errors.ts';
import { pbkdf2 } from '../common/pbkdf2.ts';
import { isBip39Phrase, isEnglish } from '../common/word-lists.ts';

/** How a phrase becomes a TON key. It cannot be inferred from the words, so it is stored with them. */
export type TonDerivation = { scheme: 'ton' } | { scheme: 'bip39'; path: string };

/** One way in which some wallet may have read a phrase. */
export interface TonReading {
  derivation: TonDerivation;
  label: string;
}

const TON_PHRASE_LENGTH = 24;
const HARDENED = 2 ** 31;
/** How many accounts of each numbered series an import looks at in one go. */
const ACCOUNTS_PER_PAGE = 5;

function toEntropy(words: string[], password: string): Uint8Array {
  return hmac(sha512, utf8ToBytes(words.join(' ')), utf8ToBytes(password));
}

/** The TON checksum. Other lengths pass it by chance once in 256, so only 24 words count. */
export async function isTonPhrase(words: string[], password = ''): Promise<boolean> {
  if (words.length !== TON_PHRASE_LENGTH) return false;
  const [check] = await pbkdf2('SHA-512', toEntropy(words, password), 'TON seed version', 390, 1);
  return check === 0;
}

/** Whether the words carry TON's mark of a password. One mistyped phrase in 256 carries it too. */
export async function needsTonPassword(words: string[]): Promise<boolean> {
  const [mark] = await pbkdf2('SHA-512', toEntropy(words, ''), 'TON fast seed version', 1, 1);
  return words.length === TON_PHRASE_LENGTH && mark === 1 && !(await isTonPhrase(words));
}

/** The 32-byte Ed25519 seed. No checksum is required: the Elixir SDK, for one, checks none. */
export async function deriveTonSeed(words: string[], password: string, derivation: TonDerivation): Promise<Uint8Array> {
  if (derivation.scheme === 'ton') {
    return pbkdf2('SHA-512', toEntropy(words, password), 'TON default seed', 100_000, 32);
  }
  const indexes = parsePath(derivation.path);
  const phrase = utf8ToBytes(words.join(' ').normalize('NFKD'));
  const seed = await pbkdf2('SHA-512', phrase, `mnemonic${password}`.normalize('NFKD'), 2048, 64);
  // SLIP-0010 for Ed25519: each node is a key and a chain code, 32 bytes each.
  let node = hmac(sha512, utf8ToBytes('ed25519 seed'), seed);
  for (const index of indexes) {
    const data = concatBytes(new Uint8Array(1), node.subarray(0, 32), new Uint8Array(4));
    new DataView(data.buffer).setUint32(33, HARDENED + index);
    node = hmac(sha512, node.subarray(32), data);
  }
  return node.slice(0, 32);
}

function parsePath(path: string): number[] {
  const indexes = (path.match(/\d+/g) ?? []).map(Number);
  if (!/^m(\/\d+'){1,10}$/.test(path) || indexes.some((index) => index >= HARDENED)) {
    throw new InputError("A TON path has only hardened steps, such as m/44'/607'/0'.", 'path');
  }
  return indexes;
}

/**
 * The readings at which an import looks for money, the likeliest first. Later pages hold further account numbers.
 * Every phrase is also read the TON way, as the Elixir SDK reads its BIP-39 phrases.
 */
export async function listTonReadings(
  words: string[],
  password: string,
  { isTestnet = false, page = 0 } = {},
): Promise<TonReading[]> {
  const isBip39 = await isBip39Phrase(words);
  // TON wallets make only English phrases. Another passes their checksum by chance.
  const mayBeTon = isEnglish(words) && words.length === TON_PHRASE_LENGTH;
  const isTon = mayBeTon && (await isTonPhrase(words, password));
  const label = isBip39 && !isTon ? 'BIP-39 phrase read the TON way' : 'TON phrase';
  const tonWay: TonReading[] = page === 0 ? [{ derivation: { scheme: 'ton' }, label }] : [];
  if (isTon && !isBip39) return tonWay;

  const series = (name: string, toPath: (index: number) => string): TonReading[] =>
    Array.from({ length: ACCOUNTS_PER_PAGE }, (_, offset) => {
      const index = page * ACCOUNTS_PER_PAGE + offset;
      return { derivation: { scheme: 'bip39', path: toPath(index) }, label: `${name} account ${index + 1}` };
    });
  const standard = series('BIP-39', (index) => `m/44'/607'/${index}'`);
  const ledger = series('Ledger', (index) => `m/44'/607'/${isTestnet ? 1 : 0}'/0'/${index}'/0'`);
  const isTonFirst = isTon || (mayBeTon && !isBip39);
  return standard.toSpliced(isTonFirst ? 0 : 1, 0, ...tonWay).concat(ledger);
}
