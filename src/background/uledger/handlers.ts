import { addUledgerAccount } from '../../keyring/uledger.ts';
import { readAccount, readWallet } from '../../keyring/wallets.ts';
import type { Handlers } from '../../messages/call.ts';
import type { uledgerCalls } from '../../messages/uledger.ts';
import { connect } from '../../uledger/node.ts';
import { readConfigFile } from '../../uledger/sdk-file.ts';
import { askForUser } from '../core/approvals/ask.ts';
import { currentNetworks, readNetwork } from '../core/networks/networks.ts';
import { chainOf } from './draft.ts';
import { forget, listKnown, type Scope } from './known.ts';
import { reportNodes } from './nodes.ts';
import { fetchStanding } from './standing.ts';
import { uledgerTransaction } from './transaction.ts';

const loadKeyFiles = () => import('../../keyring/uledger-files.ts');

export const uledgerHandlers: Handlers<typeof uledgerCalls> = {
  'uledger.standing': async ({ accountId, networkId }) => {
    const { account } = await readAccount('uledger', accountId);
    const network = networkId ? await readNetwork('uledger', networkId) : (await currentNetworks()).uledger;
    const { blockchainId } = await connect(network, network.blockchainId);
    return fetchStanding(chainOf({ network, blockchainId }), account.address).catch(() => ({ blockchainId }));
  },
  'uledger.send': (input) => askForUser(uledgerTransaction, input),
  'uledger.known': async () => (await listKnown(await currentScope())).filter(({ kind }) => kind !== 'recipient'),
  'uledger.forget': async ({ id }) => forget({ ...(await currentScope()), id }),
  'uledger.addAccount': ({ keyType }) => addUledgerAccount(keyType),
  'uledger.importFile': async ({ text, passphrase }) => (await loadKeyFiles()).importUledgerFile(text, passphrase),
  'uledger.importKey': async ({ keyType, privateKeyHex, publicKeyHex }) =>
    (await loadKeyFiles()).importUledgerKey(keyType, privateKeyHex, publicKeyHex),
  'uledger.exportFile': async (params) => (await loadKeyFiles()).exportUledgerFile(params),
  'uledger.nodes': reportNodes,
  'uledger.readConfig': async ({ text }) => readConfigFile(text),
};

/** It needs no node, so until a chain is chosen it spans all the chains of the network. */
async function currentScope(): Promise<Partial<Scope>> {
  const { id, blockchainId } = (await currentNetworks()).uledger;
  return { walletId: (await readWallet()).id, networkId: id, blockchainId };
}
