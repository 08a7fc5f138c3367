import { validateMnemonic } from '@scure/bip39';
import { wordlist } from '@scure/bip39/wordlists/english.js';
import * as v from 'valibot';
import { InputError } from '../common/errors.ts';
import { parse } from '../common/parse.ts';
import { MAX_PHRASE_CHARACTERS, splitPhrase } from '../common/phrase.ts';
import { addressOf, toUpperHex } from './address.ts';
import { type ImportedKey, importKey } from './import-key.ts';
import { KEY_TYPES, type KeyType } from './key-types.ts';
import { deriveKeyPair, type KeyPair } from './keys.ts';
import type { AuthGroups } from './payloads.ts';
import { authGroupsSchema } from './read-payload.ts';
import { readSdkFile } from './sdk-file.ts';
import { parseAddress } from './typed-input.ts';

/** What a `.ukey` file says of its account besides the key. */
export interface Registration {
  parent: string;
  enabled: boolean;
  authGroups: AuthGroups;
}

export interface KeyFile extends ImportedKey, Registration {
  keyType: KeyType;
  mnemonic?: string;
}

/**
 * Opens a `.ukey` file in the SDK's order: phrase, else private key, else public key. Unlike the SDK it derives
 * the address again and compares, so that a wrong passphrase or a damaged file never gives some other account.
 */
export async function readKeyFile(text: string, passphrase: string): Promise<KeyFile> {
  const optionalText = v.nullish(v.string(), '');
  const entries = {
    address: optionalText,
    enabled: v.nullish(v.boolean(), true),
    parent: optionalText,
    authGroups: authGroupsSchema(),
    mnemonic: v.nullish(v.pipe(v.string(), v.maxLength(MAX_PHRASE_CHARACTERS)), ''),
    keyType: v.nullish(v.union([v.string(), v.number()]), 0),
    publicKeyHex: optionalText,
    privateKeyHex: optionalText,
  };
  const file = parse(v.object(entries), readSdkFile(text, Object.keys(entries)), 'The file');
  const keyType = parseKeyType(file.keyType);
  const parent = file.parent.trim() && parseAddress(file.parent, { name: 'parent', label: 'The file’s parent' });
  const stated = file.address.trim() && parseAddress(file.address, { name: 'address', label: 'The file’s address' });
  const account = { keyType, parent, enabled: file.enabled, authGroups: file.authGroups };

  const hasKey = (file.privateKeyHex + file.publicKeyHex).trim() !== '';
  const key = hasKey ? importKey(keyType, file.privateKeyHex, file.publicKeyHex) : undefined;
  const address = key ? addressOf(key.publicKey) : stated;
  if (stated && stated !== address) throw new InputError('The file’s address does not belong to its key.', 'address');
  if (file.mnemonic.trim()) return { ...account, ...(await openPhrase(file.mnemonic, passphrase, keyType, address)) };
  if (!key) throw new InputError('This is not a .ukey file: it has no mnemonic, privateKeyHex or publicKeyHex.');
  return { ...account, ...key };
}

function parseKeyType(given: string | number): KeyType {
  const name = String(given).trim().toLowerCase();
  const keyType = KEY_TYPES.find((type, index) => name.replace(/[_-]/g, '') === type || name === String(index));
  if (!keyType) throw new InputError(`keyType must be ${KEY_TYPES.join(', ')} or a number from 0 to 3.`, 'keyType');
  return keyType;
}

async function openPhrase(
  written: string,
  passphrase: string,
  keyType: KeyType,
  address: string,
): Promise<KeyPair & { mnemonic: string }> {
  const tidied = splitPhrase(written).join(' ');
  if (!validateMnemonic(tidied, wordlist)) {
    throw new InputError('The file’s mnemonic is not a valid phrase: a word is wrong or missing.', 'mnemonic');
  }
  if (!address) throw new InputError('The file has no address to check its phrase against.', 'address');
  // The SDK hashes the phrase as it is written, stray spaces too. An editor may also have added some since.
  for (const mnemonic of new Set([written, tidied])) {
    const pair = await deriveKeyPair(mnemonic, passphrase, keyType);
    if (addressOf(pair.publicKey) === address) return { ...pair, mnemonic };
  }
  const problem = passphrase
    ? 'With this passphrase the phrase gives another address than the file’s. Check the passphrase.'
    : 'The phrase alone gives another address than the file’s. Enter the passphrase it was made with.';
  throw new InputError(problem, 'passphrase');
}

/** The file as the SDK's `SaveToFile` lays it out. It is not encrypted. */
export function writeKeyFile({
  keyType,
  publicKey,
  privateKey,
  mnemonic = '',
  parent,
  enabled,
  authGroups,
}: KeyFile): string {
  const file = {
    address: addressOf(publicKey),
    enabled,
    parent,
    authGroups: authGroups.length > 0 ? Object.fromEntries(authGroups) : null,
    mnemonic,
    keyType,
    publicKeyHex: toUpperHex(publicKey),
    privateKeyHex: privateKey ? toUpperHex(privateKey) : '',
  };
  return JSON.stringify(file, null, 2);
}
