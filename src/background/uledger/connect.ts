import { shorten } from '../../common/text.ts';
import { watchForDelay } from '../../common/time.ts';
import { readAccount, readWallet } from '../../keyring/wallets.ts';
import type { Warning } from '../../messages/approvals.ts';
import type { UledgerNetwork } from '../../messages/networks.ts';
import type { Place } from '../../messages/sites.ts';
import type { UledgerAccount } from '../../messages/uledger.ts';
import { KEY_TYPE_NAMES } from '../../uledger/key-types.ts';
import { connect } from '../../uledger/node.ts';
import type { Frozen, RequestKind } from '../core/features/kind.ts';
import { currentNetworks } from '../core/networks/networks.ts';
import { saveGrant } from '../core/sites/grants.ts';

interface Content {
  site: Place;
  network: UledgerNetwork;
}

const SHARED: Warning = {
  level: 'notice',
  text: 'The site will see this address and its public key. It must ask you again for every transaction.',
};
const NO_KEY: Warning = { level: 'caution', text: 'This wallet only watches ULedger accounts. Add one with a key.' };

/** No node is asked before the user sees the request: its error would tell a stranger which node the user has. */
export const uledgerConnect: RequestKind<Place, Content> = {
  name: 'uledger.connect',

  prepare: async (site) => ({ site, network: (await currentNetworks()).uledger }),

  async choices() {
    const { accounts, selected } = await readWallet();
    const usable = accounts.filter(
      (each): each is UledgerAccount => each.chain === 'uledger' && each.source !== 'watched',
    );
    const first = usable.find(({ id }) => id === selected.uledger) ?? usable[0];
    const options = usable.map(({ id, keyType, address }) => ({
      value: id,
      label: KEY_TYPE_NAMES[keyType],
      detail: shorten(address),
    }));
    return [{ name: 'account', label: 'Account', options, picked: first ? [first.id] : [] }];
  },

  async describe(request) {
    const address = request.picks.account?.[0] && (await readPicked(request)).account.address;
    return {
      verb: 'Connect to ULedger',
      network: request.content.network.name,
      sections: [{ rows: address ? [{ label: 'Address', value: address, style: 'code' }] : [] }],
      warnings: [address ? SHARED : NO_KEY],
    };
  },

  async preview({ content }, onSlow) {
    const chain = await watchForDelay(findChain(content.network), onSlow);
    return { rows: [{ label: 'Chain', value: chain, style: 'code' }], warnings: [] };
  },

  async execute(request, { signal }) {
    const { site, network } = request.content;
    const blockchainId = await findChain(network);
    const { wallet, account } = await readPicked(request);
    const { id: accountId, address, publicKey, keyType } = account;
    const connection = { address, publicKey, keyType, blockchainId };
    signal.throwIfAborted();
    await saveGrant(site, 'uledger', { walletId: wallet.id, accountId, address, networkId: network.id, connection });
    return { result: connection };
  },
};

function readPicked({ picks }: Frozen): ReturnType<typeof readAccount<'uledger'>> {
  return readAccount('uledger', picks.account?.[0] ?? '');
}

async function findChain(network: UledgerNetwork): Promise<string> {
  return network.blockchainId ?? (await connect(network)).blockchainId;
}
