import { ed25519 } from '@noble/curves/ed25519.js';
import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js';
import type { Signer, WalletVersion } from '../ton/contracts.ts';
import { deriveTonSeed, listTonReadings, type TonDerivation, type TonReading } from '../ton/phrase.ts';
import { type NewAccount, putAccount, readSecret, walletIn } from './vault/accounts.ts';
import { readContents, updateContents } from './vault/contents.ts';
import type { Phrase } from './vault/parts.ts';

interface TonChoice {
  derivation: TonDerivation;
  version: WalletVersion;
}

async function deriveKey({ words, passphrase }: Phrase, derivation: TonDerivation): Promise<[string, string]> {
  const seed = await deriveTonSeed(words, passphrase, derivation);
  return [bytesToHex(ed25519.getPublicKey(seed)), bytesToHex(seed)];
}

async function deriveAccount(phrase: Phrase, { derivation, version }: TonChoice): Promise<NewAccount> {
  const [publicKey, key] = await deriveKey(phrase, derivation);
  return {
    account: { id: crypto.randomUUID(), chain: 'ton', source: 'phrase', version, derivation, publicKey },
    secret: { key },
  };
}

/** The account a wallet starts with: v5r1, of the phrase's likeliest reading. */
export async function deriveFirstTonAccount(phrase: Phrase): Promise<NewAccount> {
  const [reading] = await listTonReadings(phrase.words, phrase.passphrase);
  return deriveAccount(phrase, { derivation: reading?.derivation ?? { scheme: 'ton' }, version: 'v5r1' });
}

/** The public key of each way in which another wallet may have read this one's phrase. */
export async function listTonKeys(
  walletId: string,
  options: { isTestnet: boolean; page: number },
): Promise<(TonReading & { publicKey: string })[]> {
  const { phrase } = walletIn(await readContents(), walletId);
  const readings = await listTonReadings(phrase.words, phrase.passphrase, options);
  return Promise.all(
    readings.map(async (reading) => {
      const [publicKey] = await deriveKey(phrase, reading.derivation);
      return { ...reading, publicKey };
    }),
  );
}

/** Adds those that the wallet does not have yet, and puts the first of them in use. */
export async function addTonAccounts(walletId: string, choices: TonChoice[]): Promise<void> {
  const { phrase } = walletIn(await readContents(), walletId);
  const derived = await Promise.all(choices.map((choice) => deriveAccount(phrase, choice)));
  const keyOf = (account: NewAccount['account']): string | false =>
    account.chain === 'ton' && account.source === 'phrase' && account.publicKey + account.version;
  await updateContents((contents) => {
    const wallet = walletIn(contents, walletId);
    let firstId: string | undefined;
    for (const each of derived) {
      if (wallet.accounts.some((account) => keyOf(account) === keyOf(each.account))) continue;
      putAccount(wallet, each);
      firstId ??= each.account.id;
    }
    if (firstId) wallet.selected.ton = firstId;
  });
}

export function watchTonAddress(walletId: string, address: string, name: string): Promise<void> {
  return updateContents((contents) => {
    const account = { id: crypto.randomUUID(), chain: 'ton', source: 'watched', address, name } as const;
    putAccount(walletIn(contents, walletId), { account });
  });
}

/** Signs a digest that the wallet built itself. A caller's own bytes must never reach this. */
export function tonSigner(accountId: string): Signer {
  return async (digest) => ed25519.sign(digest, hexToBytes((await readSecret(accountId)).key));
}
