// ULedger keys on their way into and out of the vault.
import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js';
import { validateMnemonic } from '@scure/bip39';
import { wordlist } from '@scure/bip39/wordlists/english.js';
import { InputError } from '../common/errors.ts';
import { isEnglish } from '../common/word-lists.ts';
import type { UledgerAccount } from '../messages/uledger.ts';
import { importKey } from '../uledger/import-key.ts';
import { type Registration, readKeyFile, writeKeyFile } from '../uledger/key-file.ts';
import type { KeyType } from '../uledger/key-types.ts';
import { describeKey, storeUledgerAccount } from './uledger.ts';
import { accountIn, secretIn } from './vault/accounts.ts';
import type { AccountSecret, Phrase } from './vault/parts.ts';
import { readContentsWithPassword } from './vault/password.ts';
import { accountOn } from './wallets.ts';

export async function importUledgerFile(text: string, passphrase: string): Promise<UledgerAccount> {
  const { keyType, publicKey, privateKey, mnemonic, parent, enabled, authGroups } = await readKeyFile(text, passphrase);
  const account = describeKey(publicKey, keyType, privateKey ? 'imported' : 'watched');
  return storeUledgerAccount({
    account: { ...account, registration: { parent, enabled, authGroups } },
    secret: privateKey && { key: bytesToHex(privateKey), ...(mnemonic && { mnemonic, passphrase }) },
  });
}

export function importUledgerKey(keyType: KeyType, privateHex: string, publicHex: string): Promise<UledgerAccount> {
  const { publicKey, privateKey } = importKey(keyType, privateHex, publicHex);
  return storeUledgerAccount({
    account: describeKey(publicKey, keyType, privateKey ? 'imported' : 'watched'),
    secret: privateKey && { key: bytesToHex(privateKey) },
  });
}

export async function exportUledgerFile(request: {
  accountId: string;
  password: string;
  contents: 'key' | 'phrase' | 'public';
  registration?: Registration;
}): Promise<{ text: string; needsPassphrase: boolean }> {
  const vault = await readContentsWithPassword(request.password);
  const { wallet } = accountIn(vault, request.accountId);
  const account = accountOn(wallet, 'uledger', request.accountId);
  const secret = request.contents === 'public' ? undefined : secretIn(vault, account.id);
  const phrase = secret && request.contents === 'phrase' ? findPhrase(account, secret, wallet.phrase) : undefined;
  const text = writeKeyFile({
    ...(request.registration ?? account.registration ?? { parent: '', enabled: true, authGroups: [] }),
    keyType: account.keyType,
    publicKey: hexToBytes(account.publicKey),
    privateKey: secret && hexToBytes(secret.key),
    mnemonic: phrase?.mnemonic,
  });
  return { text, needsPassphrase: Boolean(phrase?.passphrase) };
}

function findPhrase({ source }: UledgerAccount, secret: AccountSecret, own: Phrase): Omit<AccountSecret, 'key'> {
  if (source !== 'phrase') {
    if (secret.mnemonic) return secret;
    throw new InputError('This key was imported without a phrase. Export the key alone.', 'contents');
  }
  const mnemonic = own.words.join(' ');
  if (validateMnemonic(mnemonic, wordlist)) return { mnemonic, passphrase: own.passphrase };
  const cause = isEnglish(own.words) ? 'it is not BIP-39' : 'it is not in English';
  throw new InputError(`The ULedger SDK cannot load this phrase: ${cause}. Export the key alone.`, 'contents');
}
