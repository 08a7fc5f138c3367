// Turns what is to be sent into the exact messages to sign, and refuses what could not be carried out.
import { formatUnits, sum } from '../common/amounts.ts';
import { InputError } from '../common/errors.ts';
import { COIN, formatCoins } from './coin.ts';
import {
  assertMessageCount,
  signTransfer,
  signWithZeros,
  type Transfer,
  type WalletSpec,
  walletAddress,
} from './contracts.ts';
import { type OutgoingMessage, type TransferItem, toInternalMessage, toTokenMessage } from './messages.ts';
import type { Holdings, Part } from './parts.ts';
import { partsOf, type Survey, surveyMessages } from './survey.ts';
import { requireSeqno } from './toncenter/accounts.ts';
import type { Toncenter } from './toncenter/client.ts';
import { findJettons, findNfts, type JettonHolding } from './toncenter/holdings.ts';
import { estimateFee } from './toncenter/preview.ts';

export interface TransferOrder {
  items: TransferItem[];
  /** The one item is a coin transfer that takes the whole balance. */
  isSendAll?: boolean;
  /** Sets the bounce flag by what the recipient turns out to be. */
  shouldAdaptBounce?: boolean;
  /** Holdings that the caller has just fetched, and that need not be asked for again. */
  jettons?: JettonHolding[];
}

/** The exact messages to sign, and what the node said of them. Plain data, to be frozen for a review. */
export interface TransferPlan extends Survey {
  messages: OutgoingMessage[];
  isSendAll: boolean;
  isDeployed: boolean;
  seqno: number;
  /** Estimated only where the balance is so close that the fee decides. */
  fee?: string;
}

/** An unsigned preview must not fail for its expiry, whatever the computer's clock says. */
const NEVER = 2 ** 32 - 1;
/** 0.1 coins a message, which is more than the largest one costs. */
const AMPLE_FEE = 100_000_000n;

export async function planTransfer(node: Toncenter, wallet: WalletSpec, order: TransferOrder): Promise<TransferPlan> {
  const { items, isSendAll = false } = order;
  if (items.length === 0) throw new InputError('A transfer needs at least one message.');
  assertMessageCount(wallet.version, items.length);
  const from = walletAddress(wallet).toRawString();
  // Malformed input is refused before the node is asked anything.
  for (const item of items) toInternalMessage(item.type === 'ton' ? item : toTokenMessage(item, from, from));

  const holdings = await findNamedHoldings(node, from, order);
  const drafts = items.map((item) => toMessage(item, from, holdings));
  const { survey, sender } = await surveyMessages(node, from, drafts, holdings);
  const messages = drafts.map((message) => ({
    ...message,
    bounce: order.shouldAdaptBounce ? adaptBounce(message, survey) : message.bounce,
    amount: isSendAll ? String(sender.balance) : message.amount,
  }));
  const plan = { ...survey, messages, isSendAll, isDeployed: sender.status === 'active', seqno: requireSeqno(sender) };
  const parts = partsOf(plan);
  assertHoldsJettons(parts, survey);

  const trial = toTrial(plan, plan);
  await signTransfer(wallet, trial, signWithZeros);
  assertAffordable(plan, sender.balance);
  const isClose = sender.balance - coinsSent(plan) < AMPLE_FEE * BigInt(messages.length);
  // Without an estimate the transfer goes on to its review, whose preview says what could not be checked.
  const fee = isClose ? await estimateFee(node, wallet, trial).catch(() => undefined) : undefined;
  assertAffordable({ ...plan, fee }, sender.balance);
  return { ...plan, fee };
}

/** Coins for an undeployed wallet would only come back. A frozen account cannot use them, so they had better. */
function adaptBounce({ to, bounce, stateInit }: OutgoingMessage, { accounts }: Survey): boolean {
  const status = accounts[to]?.status;
  if (stateInit) return bounce;
  return status === 'frozen' || (bounce && status === 'active');
}

/** The sender's tokens that the items name. */
async function findNamedHoldings(node: Toncenter, from: string, order: TransferOrder): Promise<Holdings> {
  const { items, jettons: known = [] } = order;
  const masters = items.flatMap((item) => (item.type === 'jetton' ? item.master : []));
  const missing = masters.filter((master) => !known.some(({ jetton }) => jetton.master === master));
  const [jettons, nfts] = await Promise.all([
    findJettons(node, from, 'jetton_address', missing),
    findNfts(
      node,
      from,
      items.flatMap((item) => (item.type === 'nft' ? item.address : [])),
    ),
  ]);
  return { jettons: [...known, ...jettons], nfts };
}

function toMessage(item: TransferItem, sender: string, { jettons, nfts }: Holdings): OutgoingMessage {
  if (item.type === 'ton') {
    const { type: _, ...message } = item;
    return message;
  }
  if (item.type === 'nft') {
    if (!nfts.some(({ address }) => address === item.address)) {
      throw new InputError('This account does not hold that NFT.', 'asset');
    }
    return toTokenMessage(item, sender, item.address);
  }
  return toTokenMessage(item, sender, requireHolding(jettons, item.master).wallet);
}

export function requireHolding(holdings: JettonHolding[], master: string): JettonHolding {
  const holding = holdings.find(({ jetton }) => jetton.master === master);
  if (!holding) throw new InputError('This account holds none of that token.', 'asset');
  return holding;
}

function assertHoldsJettons(parts: Part[], { jettons }: Holdings): void {
  for (const { wallet, balance, jetton } of jettons) {
    const orders = parts.flatMap(({ message, order }) => (message.to === wallet && order ? order : []));
    if (sum(orders.map((order) => ('amount' in order ? order.amount : 0n))) <= BigInt(balance)) continue;
    throw new InputError(
      `Not enough of this token: the account holds ${formatUnits(BigInt(balance), jetton)}.`,
      'amount',
    );
  }
}

function coinsSent({ messages, isSendAll }: TransferPlan): bigint {
  return isSendAll ? 0n : sum(messages.map(({ amount }) => amount));
}

/** The contract would take the fee and silently skip a message that it cannot pay for, so that is refused here. */
export function assertAffordable(plan: TransferPlan, balance: bigint): void {
  const { fee, isSendAll } = plan;
  const needed = coinsSent(plan) + BigInt(fee ?? 0);
  if (needed < balance) return;
  const estimate = isSendAll ? 'a fee' : `${formatCoins(needed)} and a fee`;
  const shortfall = `this takes ${fee ? `${formatCoins(needed)} with the fee` : estimate}, and the balance is ${formatCoins(balance)}`;
  const paysCoins = partsOf(plan).some(({ payments }) => payments.some(({ asset }) => asset.type === 'ton'));
  const why = `Moving a token costs a little ${COIN.symbol}, the network's own coin. Receive some first; most of it comes back.`;
  throw new InputError(`Not enough ${COIN.symbol}: ${shortfall}.${paysCoins ? '' : ` ${why}`}`, 'amount');
}

/** The transfer as it would be signed from this state, for the node to try out. */
export function toTrial(
  { messages, isSendAll }: Pick<TransferPlan, 'messages' | 'isSendAll'>,
  { seqno, isDeployed }: Pick<TransferPlan, 'seqno' | 'isDeployed'>,
): Transfer {
  return { messages, isSendAll, seqno, validUntil: NEVER, shouldDeploy: !isDeployed };
}
