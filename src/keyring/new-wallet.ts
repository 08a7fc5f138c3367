import { InputError } from '../common/errors.ts';
import { checkPhrase, generatePhrase, readWords } from './phrase.ts';
import { deriveFirstTonAccount } from './ton.ts';
import { deriveUledgerAccount } from './uledger.ts';
import { putAccount } from './vault/accounts.ts';
import { updateContents } from './vault/contents.ts';
import type { Contents, Phrase, StoredWallet } from './vault/parts.ts';
import { DEFAULT_IDLE_MINUTES } from './vault/parts.ts';
import { assertStrongEnough, createVault } from './vault/password.ts';

/** The phrase is stored before it is shown, so the words a user writes down are always the ones that were saved. */
export async function createWallet(password?: string): Promise<{ walletId: string; words: string[] }> {
  const words = await generatePhrase();
  return { walletId: await storeWallet({ words, passphrase: '' }, false, password), words };
}

export async function importWallet(input: {
  phrase: string;
  passphrase: string;
  ignoreChecksum: boolean;
  password?: string;
}): Promise<{ walletId: string }> {
  const { phrase, passphrase } = input;
  const { isBip39, isTon } = await checkPhrase(phrase, passphrase);
  if (!isBip39 && !isTon && !input.ignoreChecksum) {
    throw new InputError('This phrase fails its checksum. Check the spelling and order of the words.', 'phrase');
  }
  return { walletId: await storeWallet({ words: await readWords(phrase), passphrase }, true, input.password) };
}

/** With a password it makes the vault too. */
async function storeWallet(phrase: Phrase, isBackedUp: boolean, password?: string): Promise<string> {
  if (password !== undefined) assertStrongEnough(password, 'newPassword');
  const id = crypto.randomUUID();
  const wallet: StoredWallet = { id, name: '', isBackedUp, phrase, accounts: [], secrets: {}, selected: {} };
  putAccount(wallet, await deriveFirstTonAccount(phrase));
  putAccount(wallet, await deriveUledgerAccount(phrase, 'secp256k1'));

  if (password === undefined) {
    await updateContents((contents) => addWallet(contents, wallet));
  } else {
    const contents = { wallets: [], activeWalletId: id, idleMinutes: DEFAULT_IDLE_MINUTES, records: {} };
    addWallet(contents, wallet);
    await createVault(contents, password);
  }
  return id;
}

function addWallet(contents: Contents, wallet: StoredWallet): void {
  const twin = contents.wallets.find(({ phrase }) => JSON.stringify(phrase) === JSON.stringify(wallet.phrase));
  if (twin) throw new InputError(`This phrase is already here, as "${twin.name}".`, 'phrase');
  let number = contents.wallets.length + 1;
  while (contents.wallets.some(({ name }) => name === `Wallet ${number}`)) number += 1;
  contents.wallets.push({ ...wallet, name: `Wallet ${number}` });
  contents.activeWalletId = wallet.id;
}
