import { formatAmount } from '../common/amounts.ts';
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
import {
  decodeMessage,
  type OutgoingMessage,
  type TransferItem,
  toInternalMessage,
  toTokenMessage,
} from './messages.ts';
import type { Nft } from './tokens.ts';
import { type AccountState, fetchStates, requireSeqno } from './toncenter/accounts.ts';
import type { Toncenter } from './toncenter/client.ts';
import { findJettons, findNfts, type JettonHolding } from './toncenter/holdings.ts';
import { estimateFee } from './toncenter/preview.ts';

export interface TransferOrder {
  items: TransferItem[];
  /** The one item is a coin transfer that takes the whole balance. */
  isSendAll?: boolean;
  /** Drops the bounce flag where the recipient is not deployed, as the coins would only come back. */
  shouldAdaptBounce?: boolean;
}

interface Holdings {
  jettons: JettonHolding[];
  nfts: Nft[];
}

/** The exact messages to sign, and what the node said of them. Plain data, to be frozen for a review. */
export interface TransferPlan extends Holdings {
  messages: OutgoingMessage[];
  isSendAll: boolean;
  isDeployed: boolean;
  seqno: number;
  /** By raw address: each message's destination and each token's recipient. */
  recipients: Record<string, Pick<AccountState, 'status' | 'isContract'>>;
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
  const sender = walletAddress(wallet).toRawString();
  // Malformed input is refused before the node is asked anything.
  for (const item of items) toInternalMessage(item.type === 'ton' ? item : toTokenMessage(item, sender, sender));

  const holdings = await findHoldings(node, sender, items);
  const drafts = items.map((item) => toMessage(item, sender, holdings));
  assertHoldsJettons(drafts, holdings);
  const addresses = drafts.flatMap((message) => {
    const body = decodeMessage(message);
    return 'recipient' in body ? [message.to, body.recipient] : [message.to];
  });
  const stateOf = await fetchStates(node, [sender, ...addresses]);
  const { balance, status } = stateOf(sender);
  const messages = drafts.map((message) => {
    const wouldReturn = stateOf(message.to).status !== 'active' && !message.stateInit;
    const bounce = message.bounce && !(order.shouldAdaptBounce && wouldReturn);
    return { ...message, bounce, amount: isSendAll ? String(balance) : message.amount };
  });

  const isDeployed = status === 'active';
  const seqno = requireSeqno(stateOf(sender));
  const transfer = toTrial({ messages, isSendAll }, { seqno, isDeployed });
  await signTransfer(wallet, transfer, signWithZeros);
  assertAffordable(transfer, balance);
  const isClose = balance - coinsSent(transfer) < AMPLE_FEE * BigInt(messages.length);
  // Without an estimate the transfer goes on to its review, whose preview says what could not be checked.
  const fee = isClose ? await estimateFee(node, wallet, transfer).catch(() => undefined) : undefined;
  assertAffordable(transfer, balance, fee);

  const recipients = Object.fromEntries(
    addresses.map((raw) => [raw, { status: stateOf(raw).status, isContract: stateOf(raw).isContract }]),
  );
  return { messages, isSendAll, isDeployed, seqno, recipients, fee, ...holdings };
}

/** The sender's tokens that the items name, or that their ready-made messages address. */
async function findHoldings(node: Toncenter, sender: string, items: TransferItem[]): Promise<Holdings> {
  const addressed = (...types: string[]): string[] =>
    items.flatMap((item) => (item.type === 'ton' && types.includes(decodeMessage(item).type) ? [item.to] : []));
  const masters = items.flatMap((item) => (item.type === 'jetton' ? [item.master] : []));
  const nftAddresses = items.flatMap((item) => (item.type === 'nft' ? [item.address] : []));
  const [byMaster, byWallet, nfts] = await Promise.all([
    findJettons(node, sender, 'jetton_address', masters),
    findJettons(node, sender, 'address', addressed('jetton', 'burn')),
    findNfts(node, sender, [...nftAddresses, ...addressed('nft')]),
  ]);
  return { jettons: [...byMaster, ...byWallet], nfts };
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

/** The holding of a jetton that can be sent, which takes knowing what its amounts mean. */
export function requireHolding(holdings: JettonHolding[], master: string): JettonHolding & { decimals: number } {
  const holding = holdings.find(({ jetton }) => jetton.master === master);
  if (!holding) throw new InputError('This account holds none of that token.', 'asset');
  const { decimals } = holding.jetton;
  if (decimals === undefined) {
    throw new InputError("This token's decimals are not known yet, so it cannot be sent. Try again later.", 'asset');
  }
  return { ...holding, decimals };
}

function assertHoldsJettons(messages: OutgoingMessage[], { jettons }: Holdings): void {
  for (const { wallet, balance, jetton } of jettons) {
    const { decimals } = requireHolding(jettons, jetton.master);
    const bodies = messages.filter(({ to }) => to === wallet).map(decodeMessage);
    const total = bodies.reduce((sum, body) => sum + ('amount' in body ? body.amount : 0n), 0n);
    if (total <= BigInt(balance)) continue;
    const held = formatAmount(BigInt(balance), decimals);
    throw new InputError(`Not enough of this token: the account holds ${held}.`, 'amount');
  }
}

function coinsSent({ messages, isSendAll }: Pick<Transfer, 'messages' | 'isSendAll'>): bigint {
  return isSendAll ? 0n : messages.reduce((sum, { amount }) => sum + BigInt(amount), 0n);
}

/** The contract would take the fee and silently skip a message that it cannot pay for, so that is refused here. */
export function assertAffordable(
  transfer: Pick<Transfer, 'messages' | 'isSendAll'>,
  balance: bigint,
  fee?: string,
): void {
  const needed = coinsSent(transfer) + BigInt(fee ?? 0);
  if (needed < balance) return;
  const estimate = transfer.isSendAll ? 'a fee' : `${formatCoins(needed)} and a fee`;
  const cost = fee ? `${formatCoins(needed)} with the fee` : estimate;
  const problem = `Not enough ${COIN.symbol}: this takes ${cost}, and the balance is ${formatCoins(balance)}.`;
  throw new InputError(problem, 'amount');
}

/** The transfer as it would be signed from this state, for the node to try out. */
export function toTrial(
  { messages, isSendAll }: Pick<TransferPlan, 'messages' | 'isSendAll'>,
  { seqno, isDeployed }: Pick<TransferPlan, 'seqno' | 'isDeployed'>,
): Transfer {
  return { messages, isSendAll, seqno, validUntil: NEVER, shouldDeploy: !isDeployed };
}
