// Sends a signed transfer until the chain has run it or can no longer run it.
import { hasKind, toFailure, WalletError } from '../../common/errors.ts';
import type { TonNetwork } from '../../messages/networks.ts';
import { formatCoins } from '../../ton/coin.ts';
import { broadcast, fetchOutcome, type SentTransfer } from '../../ton/toncenter/delivery.ts';
import type { Verdict } from '../../ton/toncenter/traces.ts';
import type { Step } from '../activity/delivery.ts';
import { currentNetworks, listNetworks } from '../networks/networks.ts';
import { explorerUrlOf, nodeOf } from './node.ts';

/** This is a stored format. */
export interface TonJob extends SentTransfer {
  networkId: string;
  isTestnet: boolean;
  /** How many more times to look for it before its bytes are sent again. A count, since clocks jump. */
  looksLeft: number;
  isAccepted?: boolean;
}

const LOOKS_BETWEEN_SENDS = 5;

const VERDICTS: Record<Verdict, string> = {
  delivered: 'The network has confirmed this transfer.',
  bounced: 'It bounced: a recipient refused a message, and its coins came back less the fees.',
  refused: 'A contract refused a message, and did not return its coins.',
  nothingSent: 'The fee was paid but nothing was sent: the balance did not cover it.',
  partlySent: 'Only some of the messages were sent: the balance did not cover them all.',
};

const ENDINGS = {
  expired: 'It expired before the network ran it. Nothing was sent or paid, and it is safe to send again.',
  replaced: 'Another transfer from this account took its place. Check the history before you send it again.',
};

export async function deliverTon(job: TonJob): Promise<Step<TonJob>> {
  const network = await findNetwork(job);
  if (job.looksLeft === 0) return send(network, job);

  const outcome = await fetchOutcome(nodeOf(network), job);
  if (outcome.state === 'unseen') return { job: { ...job, looksLeft: job.looksLeft - 1 } };
  if (!('traceId' in outcome)) return { status: 'failed', note: ENDINGS[outcome.state] };
  const seen = { reply: job.boc, explorerUrl: explorerUrlOf(network, outcome.traceId) };
  if (outcome.state === 'travelling') return { ...seen, note: 'It has left your account and is on its way.' };
  return {
    ...seen,
    status: outcome.verdict === 'delivered' ? 'confirmed' : 'failed',
    note: VERDICTS[outcome.verdict],
    addedRows: [
      ...(outcome.fee ? [{ label: 'Fee', value: formatCoins(outcome.fee) }] : []),
      { label: 'Transaction', value: outcome.traceId, style: 'code' },
    ],
  };
}

/** No failure here is final: a node may have passed the bytes on and then lost its reply, or refuse only a repeat. */
async function send(network: TonNetwork, job: TonJob): Promise<Step<TonJob>> {
  const accepted = { ...job, looksLeft: LOOKS_BETWEEN_SENDS, isAccepted: true };
  try {
    await broadcast(nodeOf(network), job);
    return { job: accepted, reply: job.boc, note: 'The node has it. Waiting for the network to confirm.' };
  } catch (error) {
    if (job.isAccepted && hasKind(error, 'failed')) return { job: accepted };
    const note = `${toFailure(error).message} Tessera keeps trying, and will not pay twice.`;
    return { job: { ...job, looksLeft: 1 }, note };
  }
}

/** The network as it is now set, so that mending its address or key frees the transfer. */
async function findNetwork({ networkId, isTestnet }: TonJob): Promise<TonNetwork> {
  const network = (await listNetworks()).find(({ id }) => id === networkId) ?? (await currentNetworks()).ton;
  if (network.chain === 'ton' && network.isTestnet === isTestnet) return network;
  throw new WalletError(
    'failed',
    `Its network is gone from Settings. Add or select a TON ${isTestnet ? 'testnet' : 'mainnet'} node.`,
  );
}
