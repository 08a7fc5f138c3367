import { InputError, WalletError } from '../../common/errors.ts';
import { toHex } from '../../did/bytes.ts';
import { parseDidType } from '../../did/type.ts';
import { deriveIdentity, exportIdentity, listSharedIdentities, MAIN_APP_DID } from '../../keyring/identity.ts';
import { createIdentity, importIdentity, renameIdentity } from '../../keyring/identity-accounts.ts';
import { readWallet } from '../../keyring/wallets.ts';
import type { Handlers } from '../../messages/call.ts';
import type { DidUse, Identity, identityCalls, SharedIdentity } from '../../messages/identity.ts';
import { MAX_REQUEST_BYTES } from '../../messages/limits.ts';
import { askForUser } from '../core/approvals/ask.ts';
import { checkDated } from '../core/clock.ts';
import { revokeGrantsWhere } from '../core/sites/grants.ts';
import { forgetApps } from './apps.ts';
import { didMessageKind } from './message-kind.ts';
import { profile, saveProfile } from './profile.ts';
import { decodeTyped, inspectDid, verifyResult, verifySignature, verifyToken } from './tools.ts';
import { forgetUse, listUses } from './uses.ts';

export const identityHandlers: Handlers<typeof identityCalls> = {
  'identity.list': listIdentities,
  'identity.summary': async ({ walletId }) => {
    const { did, address } = await deriveIdentity(walletId, MAIN_APP_DID);
    const uses = await listUses(await readWallet(walletId));
    return { did, address, siteCount: new Set(uses.map(({ origin }) => origin)).size };
  },
  'identity.create': async ({ name, type, index }) => {
    if (!/^\s*\d{1,9}\s*$/.test(index)) throw new InputError('Enter a whole number of at most nine digits.', 'index');
    return createIdentity(name, parseDidType(type), Number(index));
  },
  'identity.import': async ({ name, secret, type, expected }) =>
    importIdentity(name, secret, parseDidType(type), expected),
  'identity.rename': ({ accountId, name }) => renameIdentity(accountId, name),
  'identity.export': async ({ did, password }) => {
    const wallet = await exportIdentity(await requireIdentity(did), password);
    return { secretKey: wallet.sk, json: `${JSON.stringify(wallet, null, 2)}\n` };
  },
  'identity.forget': async ({ origin, did }) => {
    const identity = await requireIdentity(did);
    await revokeGrantsWhere((grant, holder) => holder === origin && grant.address === identity.address);
    await forgetUse(origin, identity);
    await forgetApps(origin);
  },
  'identity.profile': profile.read,
  'identity.saveProfile': saveProfile,
  'identity.inspect': async ({ did }) => inspectDid(did),
  'identity.sign': async ({ did, message, encoding }) => {
    const bytes = decodeTyped(message, encoding);
    if (bytes.length === 0) throw new InputError('Enter the message to sign.', 'message');
    if (bytes.length > MAX_REQUEST_BYTES) throw new WalletError('limit', 'A message has at most 1 MiB.', 'message');
    return askForUser(didMessageKind, { identity: await requireIdentity(did), message: toHex(bytes), encoding: 'hex' });
  },
  'identity.verifyResult': ({ result }) => checkDated((now) => verifyResult(result, now)),
  'identity.verifySignature': async (input) => verifySignature(input),
  'identity.verifyToken': ({ token, publicKey }) => checkDated((now) => verifyToken(token, publicKey, now)),
};

async function listIdentities(): Promise<{ shared: SharedIdentity[]; uses: DidUse[] }> {
  const wallet = await readWallet();
  return { shared: await listSharedIdentities(wallet.id), uses: await listUses(wallet) };
}

async function requireIdentity(did: string): Promise<Identity> {
  const { shared, uses } = await listIdentities();
  const found = [...shared, ...uses].find(({ identity }) => identity.did === did);
  if (!found) throw new WalletError('failed', 'The wallet in use does not hold this DID.');
  return found.identity;
}
