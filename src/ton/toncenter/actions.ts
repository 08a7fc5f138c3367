// The one reader of what a trace did to an account, for a simulation and for history alike.
import * as v from 'valibot';
import { parse } from '../../common/parse.ts';
import { assetOf, idOf, type Movement, net, reverse, THE_COIN, type TonAsset } from '../movements.ts';
import { DEDUST, isDedustVault } from '../protocols/dedust.ts';
import { isStonfiRouter, STONFI } from '../protocols/stonfi.ts';
import { isTonstakersPool, TONSTAKERS } from '../protocols/tonstakers.ts';
import { ACTION_TYPES, Details, type Flow, type Reading } from './action-types.ts';
import { Hash, lenient } from './fields.ts';
import { Metadata, readJetton, readMetadata } from './metadata.ts';
import { countJettons, Transactions } from './traces.ts';

/** One thing that happened, as one account saw it. Addresses are raw. */
export interface Deed {
  /** The indexer's name for it, such as `ton_transfer` or `jetton_swap`. */
  type: string;
  /** Its movements are then what was tried, and nothing of them happened. */
  isFailed: boolean;
  movements: Movement[];
  /** More may have moved: the type is not understood, or the indexer leaves a figure out. */
  isIncomplete?: boolean;
  /** Signed amounts of the network's other currencies, by their ids. */
  extraCurrencies?: [id: string, amount: string][];
  isOutgoing?: boolean;
  counterparty?: string;
  /** Named only if the other party is known to be its contract. */
  protocol?: string;
  /** Who got the proceeds of a swap that gave this account nothing. */
  proceedsTo?: string;
  /** The NFT that it is about, where that does not move. */
  item?: { address: string; name: string };
  /** What was left of the coins attached for fees. */
  isRefund?: boolean;
  comment?: string;
  isCommentEncrypted?: boolean;
  id?: string;
  /** Unix seconds. */
  time?: number;
  /** The hash of the first transaction of its trace, by which explorers find it. */
  traceId?: string;
  /** The normalised hash of the external message that began the trace. */
  messageHash?: string;
}

export const Action = v.object({
  type: v.string(),
  success: v.nullish(v.boolean()),
  details: v.nullish(Details, {}),
  action_id: lenient(v.string()),
  end_utime: lenient(v.pipe(v.number(), v.minValue(0), v.maxValue(2 ** 32))),
  trace_id: lenient(Hash),
  trace_external_hash_norm: lenient(Hash),
});

const Activity = v.object({ actions: v.array(Action), metadata: Metadata, transactions: v.fallback(Transactions, {}) });

type Action = v.InferOutput<typeof Action>;

interface Viewpoint {
  account: string;
  metadata: Metadata;
  isTestnet: boolean;
}

const OPCODES = { excess: '0xd53276db', bounces: ['0xffffffff', '0xfffffffe'] };
/** One of these can take several actions: the legs of a route, or the two sides of a deposit. */
const TYPES_IN_PARTS = ['jetton_swap', 'dex_deposit_liquidity'];

/**
 * What mainnet's reply to `GET v3/actions` or to `emulateTrace` says happened to an account, given by its raw address.
 * @example readActivity(await response.json(), '0:b9a7…').filter(({ isFailed }) => !isFailed)
 */
export function readActivity(reply: unknown, account: string): Deed[] {
  return readDeeds(parse(Activity, reply, 'The reply'), account.toLowerCase(), false);
}

export function readDeeds(
  { actions, metadata, transactions = {} }: { actions: Action[]; metadata: Metadata; transactions?: Transactions },
  account: string,
  isTestnet: boolean,
): Deed[] {
  const viewpoint = { account, metadata, isTestnet };
  const handedOver = new Set(actions.map(({ type, details }) => type === 'nft_transfer' && details.nft_item));
  const deeds = joinParts(
    actions
      // A bounce brings back the coins of an action that is listed as failed, and so was never counted.
      .filter(({ details }) => !OPCODES.bounces.includes(details.opcode ?? ''))
      .filter(({ type, details }) => type !== 'nft_mint' || !handedOver.has(details.nft_item))
      .flatMap((action) => readDeed(action, viewpoint) ?? []),
  );
  const unlisted = findUnlisted(deeds, countJettons(transactions, metadata, account, isTestnet));
  return unlisted.length > 0 ? [...deeds, { type: 'unlisted', isFailed: false, movements: unlisted }] : deeds;
}

/** All that the deeds moved, netted by asset. */
export function totalOf(deeds: Deed[]): Movement[] {
  return net(deeds.flatMap(({ isFailed, movements }) => (isFailed ? [] : movements)));
}

function readDeed(action: Action, viewpoint: Viewpoint): Deed | undefined {
  const { type, details } = action;
  const { account } = viewpoint;
  const base = {
    type,
    isFailed: action.success === false,
    id: `${action.trace_id}:${action.action_id}`,
    time: action.end_utime,
    traceId: action.trace_id,
    messageHash: action.trace_external_hash_norm,
  };
  const reading = Object.hasOwn(ACTION_TYPES, type) ? ACTION_TYPES[type]?.(details) : undefined;
  if (!reading) return { ...base, movements: [], isIncomplete: true };

  const { from, to, item } = reading;
  const flows = reading.flows.filter(({ giver, taker }) => giver === account || taker === account);
  // A mint names no owner, so it may concern anyone.
  if (from !== account && to !== account && flows.length === 0 && type !== 'nft_mint') return undefined;
  const isOutgoing = from === account;
  const isCommentEncrypted = details.encrypted || details.is_encrypted_comment;
  const currencies = Object.entries(details.value_extra_currencies ?? details.extra_currencies ?? {});
  return {
    ...base,
    movements: flows.flatMap((flow) => toMovements(flow, viewpoint)),
    isIncomplete: type === 'nft_mint' || flows.some(({ asset, amount }) => asset === undefined || !amount),
    extraCurrencies: from === to ? [] : currencies.map(([id, amount]) => [id, isOutgoing ? `-${amount}` : amount]),
    isOutgoing,
    counterparty: isOutgoing ? to : from,
    protocol: findProtocol(type, reading, viewpoint.isTestnet),
    proceedsTo:
      type === 'jetton_swap' ? reading.flows.find(({ taker }) => taker && taker !== account)?.taker : undefined,
    item: item ? toNft(item, viewpoint) : undefined,
    isRefund: !isOutgoing && details.opcode === OPCODES.excess,
    comment: (!isCommentEncrypted && details.comment) || undefined,
    isCommentEncrypted,
  };
}

function toNft(address: string, { metadata }: Viewpoint): { address: string; name: string } {
  return { address, name: readMetadata(metadata, address, 'nft_items').name ?? 'Unnamed NFT' };
}

function toAsset(named: Exclude<Flow['asset'], undefined>, viewpoint: Viewpoint): TonAsset {
  const { metadata, isTestnet } = viewpoint;
  if (named === null) return THE_COIN;
  if (typeof named === 'string') return assetOf(readJetton(metadata, named, isTestnet), isTestnet);
  return { type: 'nft', ...toNft(named.nft, viewpoint) };
}

function toMovements({ asset, amount, giver, taker }: Flow, viewpoint: Viewpoint): Movement[] {
  if (asset === undefined || !amount || BigInt(amount) === 0n) return [];
  const gain = { asset: toAsset(asset, viewpoint), amount: String(BigInt(amount)) };
  return [...(giver === viewpoint.account ? [reverse(gain)] : []), ...(taker === viewpoint.account ? [gain] : [])];
}

/** The indexer names an exchange by the form of its messages, which any contract can copy. */
function findProtocol(type: string, { to, flows: [paid] }: Reading, isTestnet: boolean): string | undefined {
  if (!to) return undefined;
  if (type.startsWith('stake_')) return isTonstakersPool(to, isTestnet) ? TONSTAKERS : undefined;
  if (type !== 'jetton_swap') return undefined;
  if (isStonfiRouter(to, isTestnet)) return STONFI;
  return isDedustVault(to, typeof paid?.asset === 'string' ? paid.asset : null, isTestnet) ? DEDUST : undefined;
}

function joinParts(deeds: Deed[]): Deed[] {
  const groups = new Map<unknown, [Deed, ...Deed[]]>();
  for (const deed of deeds) {
    const key = TYPES_IN_PARTS.includes(deed.type) ? `${deed.traceId} ${deed.type} ${deed.isFailed}` : deed;
    if (!groups.get(key)?.push(deed)) groups.set(key, [deed]);
  }
  return [...groups.values()].map((parts) => (TYPES_IN_PARTS.includes(parts[0].type) ? join(parts) : parts[0]));
}

function join(parts: [Deed, ...Deed[]]): Deed {
  const [first] = parts;
  const movements = net(parts.flatMap((part) => part.movements));
  const hasProceeds = movements.some(({ amount }) => BigInt(amount) > 0n);
  return {
    ...(parts.find(({ isOutgoing }) => isOutgoing) ?? parts.at(-1) ?? first),
    movements,
    isIncomplete: parts.some(({ isIncomplete }) => isIncomplete),
    protocol: parts.every(({ protocol }) => protocol === first.protocol) ? first.protocol : undefined,
    proceedsTo: hasProceeds ? undefined : parts.find(({ proceedsTo }) => proceedsTo)?.proceedsTo,
  };
}

/** Where the trace's own messages are at hand, they overrule the indexer, which omits and sometimes errs. */
function findUnlisted(deeds: Deed[], counted: Movement[]): Movement[] {
  const masters = new Set(counted.map(({ asset }) => idOf(asset)));
  const listed = totalOf(deeds).filter(({ asset }) => masters.has(idOf(asset)));
  return net([...counted, ...listed.map(reverse)]);
}
