// The identities that a user adds beside the main one.
import { InputError } from '../common/errors.ts';
import type { DidType } from '../did/type.ts';
import type { KeyedWallet } from '../did/wallet.ts';
import { readSecretKey } from '../did/wallet-json.ts';
import type { DidAccount } from '../messages/identity.ts';
import { deriveKey, MAIN_APP_DID, toPublicDid } from './identity.ts';
import { accountIn, putAccount, walletIn } from './vault/accounts.ts';
import { readContents, updateContents } from './vault/contents.ts';
import type { StoredWallet } from './vault/parts.ts';

/** Each has an index of its own: DIDs of different types at one index would share a secret. */
export async function createIdentity(name: string, type: DidType, index: number): Promise<{ did: string }> {
  const wallet = walletIn(await readContents());
  if (index === 0) throw new InputError('Number 0 is the main identity. Choose another.', 'index');
  return store(wallet, await deriveKey(wallet.phrase, MAIN_APP_DID, type, index), { name, source: 'phrase', index });
}

/** `secret` is a secret key or wallet JSON, as `readSecretKey` takes them. */
export async function importIdentity(
  name: string,
  secret: string,
  type: DidType,
  expected: string,
): Promise<{ did: string }> {
  const key = readSecretKey(secret, type, expected);
  const wallet = walletIn(await readContents());
  if (key.did === (await deriveKey(wallet.phrase, MAIN_APP_DID)).did) {
    throw new InputError('This identity is already here, as "Main identity".');
  }
  return store(wallet, key, { name, source: 'imported' });
}

export function renameIdentity(accountId: string, name: string): Promise<void> {
  return updateContents((contents) => {
    const { account } = accountIn(contents, accountId);
    if (account.chain === 'did') account.name = name;
  });
}

async function store(
  { id: walletId }: StoredWallet,
  key: KeyedWallet,
  facts: Pick<DidAccount, 'name' | 'source' | 'index'>,
): Promise<{ did: string }> {
  const account: DidAccount = { id: crypto.randomUUID(), chain: 'did', ...facts, ...toPublicDid(key) };
  await updateContents((contents) => {
    const wallet = walletIn(contents, walletId);
    for (const other of wallet.accounts.filter((each) => each.chain === 'did')) {
      if (facts.index && other.index === facts.index) {
        throw new InputError(`Number ${facts.index} is in use, by "${other.name}".`, 'index');
      }
      if (other.did === key.did) throw new InputError(`This identity is already here, as "${other.name}".`);
    }
    putAccount(wallet, { account, secret: { key: key.toJSON().sk.slice('0x'.length) } });
  });
  return { did: key.did };
}
