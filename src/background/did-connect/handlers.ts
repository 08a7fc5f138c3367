import { readWallet } from '../../keyring/wallets.ts';
import type { Handlers } from '../../messages/call.ts';
import type { didConnectCalls } from '../../messages/did-connect.ts';
import { askForUser } from '../core/approvals/ask.ts';
import { toCard } from './credential-card.ts';
import { importCredential, listCredentials, removeCredential } from './credentials.ts';
import { didConnectKind } from './kind.ts';
import { sendsArcBlockVersion } from './version.ts';

export const didConnectHandlers: Handlers<typeof didConnectCalls> = {
  'didConnect.open': ({ link }) => askForUser(didConnectKind, link),
  'didConnect.sendsVersion': sendsArcBlockVersion.read,
  'didConnect.setSendsVersion': ({ isSent }) => sendsArcBlockVersion.update(() => isSent),
  'credentials.list': async () => (await listCredentials((await readWallet()).id)).map(toCard),
  'credentials.import': async ({ text }) => toCard(await importCredential(text, await readWallet())),
  'credentials.remove': ({ key }) => removeCredential(key),
};
