// What a frozen transfer takes and asks for, without the network.
import type { Change, Outcome, Party } from '../../../messages/outcomes.ts';
import { formatAddress } from '../../../ton/address.ts';
import { COIN } from '../../../ton/coin.ts';
import type { Return } from '../../../ton/decoders/decoder.ts';
import { type Movement, net, reverse, THE_COIN } from '../../../ton/movements.ts';
import type { Part } from '../../../ton/parts.ts';
import { toAsset, toChange } from '../assets.ts';
import type { FrozenTransfer } from '../frozen.ts';

/** Gives the user's own name for an address. Without it, nothing in a description is private. */
export type NameOf = (raw: string) => string | undefined;

/** 1.5 coins. The dearest ordinary operation, unstaking, attaches 1.05. */
const MOST_GAS = 1_500_000_000n;

const ORDER_VERBS = { jetton: 'Send token', nft: 'Send NFT', burn: 'Burn token' };

export function verbOf({ intent, order, payload, message }: Part): string {
  if (intent) return intent.form?.isGenuine ? `${intent.verb} on ${intent.form.protocol}` : intent.verb;
  if (order) return ORDER_VERBS[order.type];
  if (payload.type === 'unknown') return 'Call a contract';
  return message.stateInit ? 'Deploy a contract' : `Send ${COIN.symbol}`;
}

/** A dApp often adds a small message of its own to a swap, which must not hide what the request is for. */
function verbOfAll(parts: Part[]): string {
  const [verb, ...others] = new Set(parts.filter(({ intent }) => intent || parts.length === 1).map(verbOf));
  if (!verb || others.length > 0) return `Send ${parts.length} messages`;
  const { length } = parts.filter((part) => verbOf(part) !== verb);
  return length > 0 ? `${verb}, and ${length} more` : verb;
}

/** The flag changes both ends of an address, so it is shown with the one that the user or the site gave. */
export function partyOf({ typed, accounts, isTestnet }: FrozenTransfer, part: Part, nameOf?: NameOf): Outcome['party'] {
  const { message, order, intent, recipient, jetton, nft } = part;
  if (recipient === message.to && (order ? order.type === 'burn' : jetton || nft)) return undefined;
  const given = typed ? typed.isBounceable : order ? undefined : message.bounce;
  return {
    label: intent ? 'Contract' : 'To',
    address: formatAddress(recipient, isTestnet, given ?? (Boolean(intent) || accounts[recipient]?.isContract)),
    name: intent?.form?.isGenuine ? intent.form.protocol : nameOf?.(recipient),
  };
}

export function hasExcessiveCoins({ message, intent, order }: Part): boolean {
  return Boolean(intent || order) && BigInt(message.amount) - (intent?.coins ?? 0n) > MOST_GAS;
}

/** Coins attached for fees count as paid if there are far too many, or if what is left goes to someone else. */
function isGasAtStake({ gas, order }: Part, from: string): boolean {
  return gas > MOST_GAS || (order?.refundTo !== undefined && order.refundTo !== from);
}

export function paymentsOf(parts: Part[]): Movement[] {
  return net(parts.flatMap(({ payments }) => payments));
}

/** Returns of one asset to one receiver add up. */
function returnsOf(transfer: FrozenTransfer, parts: Part[], nameOf?: NameOf): Change[] {
  const changes = new Map<string, Change>();
  const toParty = (raw: string): Party => ({ address: formatAddress(raw, transfer.isTestnet), name: nameOf?.(raw) });
  for (const { intent, nft } of parts) {
    // A sale brings its price only if someone buys.
    const basis = nft || intent?.form?.isGenuine === false ? 'asked' : 'least';
    for (const wanted of intent?.returns ?? []) {
      const asset = toAsset(wanted.asset);
      const key = `${asset.id} ${wanted.receiver} ${basis}`;
      const amount = join(changes.get(key)?.amount, wanted);
      const receiver = wanted.receiver === transfer.from ? undefined : toParty(wanted.receiver);
      changes.set(key, { asset, amount, basis, receiver });
    }
  }
  return [...changes.values()];
}

/** Whichever side of a deposit arrives last sets the minimum, so only the lower one is sure. */
function join(earlier: string | undefined, { least, isJoint }: Return): string | undefined {
  if (earlier === undefined || least === undefined) return earlier ?? least?.toString();
  if (isJoint) return least < BigInt(earlier) ? String(least) : earlier;
  return String(BigInt(earlier) + least);
}

export function outcomeOf(transfer: FrozenTransfer, parts: Part[], nameOf?: NameOf): Outcome {
  const [only, ...others] = parts;
  const atStake = parts.filter((part) => isGasAtStake(part, transfer.from));
  const changes = [
    ...paymentsOf(parts).map((paid) => toChange(reverse(paid), transfer.isSendAll ? 'most' : 'exact')),
    ...net(atStake.map(({ gas }) => ({ asset: THE_COIN, amount: `-${gas}` }))).map((gas) => toChange(gas, 'most')),
    ...returnsOf(transfer, parts, nameOf),
  ];
  const party = only && others.length === 0 ? partyOf(transfer, only, nameOf) : undefined;
  return { verb: verbOfAll(parts), party, changes };
}
