import { addTonAccounts } from '../../keyring/ton.ts';
import type { Handlers } from '../../messages/call.ts';
import type { TonNetwork } from '../../messages/networks.ts';
import type { tonCalls } from '../../messages/ton.ts';
import { formatAddress, parseAddress } from '../../ton/address.ts';
import { formatCoins } from '../../ton/coin.ts';
import { fetchFee } from '../../ton/toncenter/delivery.ts';
import { askForUser } from '../core/approvals/ask.ts';
import { readNetwork } from '../core/networks/networks.ts';
import { nodeOf } from '../core/networks/ton-node.ts';
import { fetchFunds, listAccounts, listCandidates, watch } from './accounts.ts';
import { readAddressBook, removeContact, saveContact, suggestionsIn } from './address-book.ts';
import { readDraft, readSendForm } from './form.ts';
import { readHistory, readHistoryCsv, readLatest } from './history.ts';
import { drawFromFaucet, fetchBalance, fetchJettons, fetchNfts, readLastBalance } from './holdings.ts';
import { resolveRecipient } from './recipient.ts';
import { openScope } from './sender.ts';
import { tonTransfer } from './transfer.ts';

const networkOf = ({ networkId }: { networkId: string }): Promise<TonNetwork> => readNetwork('ton', networkId);

export const tonHandlers: Handlers<typeof tonCalls> = {
  'ton.account': async (params) => {
    const scope = await openScope(params);
    const { raw, network } = scope;
    return { raw, address: formatAddress(raw, network.isTestnet), lastBalance: await readLastBalance(scope) };
  },
  'ton.balance': async (params) => fetchBalance(await openScope(params)),
  'ton.clockOffset': async (params) => nodeOf(await networkOf(params)).clockOffset() ?? 0,
  'ton.faucet': async (params) => drawFromFaucet(await openScope(params)),
  'ton.jettons': async (params) => fetchJettons(await openScope(params)),
  'ton.nfts': async (params) => fetchNfts(await openScope(params), params.cursor),

  'ton.draft': async (params) => readDraft(await openScope(params), params.to),
  'ton.send': async (params) => askForUser(tonTransfer, await readSendForm(await openScope(params), params)),

  'ton.addressBook': async (params) => suggestionsIn(await readAddressBook((await networkOf(params)).isTestnet)),
  'ton.saveContact': async (params) => {
    const network = await networkOf(params);
    const { raw, isBounceable } = await resolveRecipient(network, params.address, 'address');
    await saveContact({ raw, isBounceable, isTestnet: network.isTestnet, name: params.name });
  },
  'ton.removeContact': async (params) => {
    const { isTestnet } = await networkOf(params);
    await removeContact({ raw: parseAddress(params.address, isTestnet).raw, isTestnet });
  },

  'ton.latest': async (params) => ({ entry: await readLatest(await openScope(params)) }),
  'ton.history': async (params) => readHistory(await openScope(params), params.cursor),
  'ton.historyCsv': async (params) => readHistoryCsv(await openScope(params), params.cursor),
  'ton.fee': async (params) => {
    const { node, raw } = await openScope(params);
    const fee = await fetchFee(node, params.traceId, raw);
    return { fee: fee && formatCoins(fee) };
  },

  'ton.accounts': async (params) => listAccounts(params.walletId, await networkOf(params)),
  'ton.candidates': async (params) => listCandidates(params.walletId, await networkOf(params), params.page),
  'ton.funds': async (params) => fetchFunds(await networkOf(params), params.addresses),
  'ton.addAccounts': ({ walletId, choices }) => addTonAccounts(walletId, choices),
  'ton.watch': async (params) => watch(params.walletId, await networkOf(params), params.address, params.name),
};
