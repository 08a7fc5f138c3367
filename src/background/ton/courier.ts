// Sends a signed transfer until the chain has run it or can no longer run it.
import { toFailure, WalletError } from '../../common/errors.ts';
import type { TonNetwork } from '../../messages/networks.ts';
import { formatCoins } from '../../ton/coin.ts';
import { broadcast, fetchFate, type SentTransfer } from '../../ton/toncenter/delivery.ts';
import type { Effects } from '../../ton/toncenter/effects.ts';
import { Refusal } from '../../ton/toncenter/failures.ts';
import type { Verdict } from '../../ton/toncenter/traces.ts';
import type { Step } from '../core/features/courier.ts';
import { currentNetworks, listNetworks } from '../core/networks/networks.ts';
import { nodeOf } from '../core/networks/ton-node.ts';
import { toChange } from './assets.ts';
import { forgetJettons } from './holdings.ts';
import { explorerUrlOf, laneOf } from './node.ts';
import { noteSpent } from './standing.ts';

/** This is a stored format. */
export interface TonJob extends SentTransfer {
  networkId: string;
  isTestnet: boolean;
  /** How many more times to look for it before its bytes are sent again. A count, since clocks jump. */
  looksLeft: number;
  isAccepted?: boolean;
  /** It asks for something back, so what it moved is known only from its trace's actions. */
  isTrade?: boolean;
}

const LOOKS_BETWEEN_SENDS = 5;
/** Milliseconds until the first look. Without a key, one made before the index has caught up costs a whole second. */
const FIRST_LOOK = { keyless: 1800, withKey: 500 };

const VERDICTS: Record<Verdict, string> = {
  delivered: 'The network has confirmed this transfer.',
  bounced: 'It bounced: a recipient refused a message, and its coins came back less the fees.',
  refused: 'A contract refused a message, and did not return its coins.',
  partlyFailed:
    'Some of its messages were refused, and the others went through. See the history before you send any again.',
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

  // Only the last look of a round asks the time: a healthy transfer is done long before.
  const isLastLook = job.looksLeft === 1;
  const fate = await fetchFate(nodeOf(network), job, isLastLook);
  if (fate.state === 'unseen') return { job: { ...job, looksLeft: job.looksLeft - 1 } };
  if (!('traceId' in fate))
    return { status: 'failed', note: ENDINGS[fate.state], isInDoubt: fate.state === 'replaced' };

  const { traceId } = fate;
  const seen = { reply: job.boc, transactionId: traceId, explorerUrl: explorerUrlOf(network, traceId) };
  if (fate.state === 'travelling' || (job.isTrade && !fate.hasActions && !isLastLook)) {
    const looksLeft = isLastLook ? LOOKS_BETWEEN_SENDS : job.looksLeft - 1;
    return { ...seen, job: { ...job, looksLeft }, note: 'It has left your account and is on its way.' };
  }
  noteSpent(laneOf(network, job.account), job.seqno);
  forgetJettons(network, job.account);
  const { effects } = fate;
  const fee = effects ? [{ label: 'Fee', value: formatCoins(effects.fee) }] : [];
  const ending = job.isTrade ? endTrade(effects, fate.hasActions) : end(effects);
  return { ...seen, ...ending, addedRows: [...fee, { label: 'Transaction', value: traceId, style: 'code' }] };
}

/** A trace too large for the index has certainly left the account. */
function end(effects: Effects | undefined): Step<TonJob> {
  const verdict = effects?.verdict ?? 'delivered';
  const isInDoubt = verdict === 'partlyFailed' || verdict === 'partlySent';
  if (verdict !== 'delivered') return { status: 'failed', note: VERDICTS[verdict], isInDoubt };
  const hitch = effects?.hasHitch ? ' A later step between other contracts failed; your part went through.' : '';
  return { status: 'confirmed', note: VERDICTS.delivered + hitch };
}

/** What really moved takes the place of what was asked for. An exchange that refunds fails no transaction. */
function endTrade(effects: Effects | undefined, hasActions: boolean): Step<TonJob> {
  const ending = end(effects);
  if (ending.status === 'failed') return ending;
  if (!effects || !hasActions) return { ...ending, note: `${ending.note} The history will show what came back.` };
  const { deeds, changes } = effects;
  const own = deeds.filter(({ isOutgoing, movements }) => isOutgoing && movements.length > 0);
  if (own.length > 0 && own.every(({ isFailed }) => isFailed)) {
    return { status: 'failed', note: 'The contract turned it down, and returned what you paid less the fees.' };
  }
  return { ...ending, changes: changes.map((change) => toChange(change)) };
}

/** No failure here is final: a node may have passed the bytes on and then lost its reply, or refuse only a repeat. */
async function send(network: TonNetwork, job: TonJob): Promise<Step<TonJob>> {
  const accepted = { ...job, looksLeft: LOOKS_BETWEEN_SENDS, isAccepted: true };
  try {
    await broadcast(nodeOf(network).with({ isUrgent: true }), job);
    const wait = network.apiKey ? FIRST_LOOK.withKey : FIRST_LOOK.keyless;
    return { job: accepted, reply: job.boc, note: 'The node has it. Waiting for the network to confirm.', wait };
  } catch (error) {
    if (job.isAccepted) return { job: accepted };
    const note =
      error instanceof Refusal && error.isWrongSeqno
        ? 'The account has just sent something, perhaps this very transfer. Waiting for the network to say.'
        : `${toFailure(error).message} Tessera keeps trying, and will not pay twice.`;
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
