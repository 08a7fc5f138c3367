import { readWallet } from '../../keyring/wallets.ts';
import type { Handlers } from '../../messages/call.ts';
import type { didConnectCalls } from '../../messages/did-connect.ts';
import { askForUser } from '../core/approvals/ask.ts';
import { checkDated, knownNow } from '../core/clock.ts';
import { toCard } from './credential-card.ts';
import { importCredential, listCredentials, removeCredential } from './credentials.ts';
import { didConnectKind } from './kind.ts';
import { sendsArcBlockVersion } from './version.ts';

export const didConnectHandlers: Handlers<typeof didConnectCalls> = {
  'didConnect.open': ({ link }) => askForUser(didConnectKind, link),
  'didConnect.sendsVersion': sendsArcBlockVersion.read,
  'didConnect.setSendsVersion': ({ isSent }) => sendsArcBlockVersion.update(() => isSent),
  'credentials.list': async () => {
    const now = await knownNow();
    return (await listCredentials((await readWallet()).id)).map((each) => toCard(each, now));
  },
  'credentials.import': ({ text }) =>
    checkDated(async (now) => toCard(await importCredential(text, await readWallet(), undefined, now), now)),
  'credentials.remove': ({ key }) => removeCredential(key),
};
