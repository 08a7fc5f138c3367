import * as v from 'valibot';
import { identifyJetton, type Jetton } from '../tokens.ts';
import { Digits, lenient, type Metadata, RawAddress, readMetadata } from './fields.ts';

export type Asset =
  { type: 'ton' } | { type: 'jetton'; jetton: Jetton } | { type: 'nft'; address: string; name: string };

/** An amount in base units that enters the account or, if negative, leaves it. */
export interface Movement {
  asset: Asset;
  amount: string;
}

/** One of the indexer's actions, as one account saw it. */
export interface Deed {
  /** The indexer's name for it, such as `ton_transfer` or `jetton_swap`. */
  type: string;
  isOutgoing: boolean;
  isFailed: boolean;
  /** Raw. */
  counterparty?: string;
  movements: Movement[];
  comment?: string;
  isCommentEncrypted: boolean;
}

const Party = lenient(RawAddress);
const SwapLeg = lenient(v.object({ asset: Party, amount: Digits }));

/** The indexer has dozens of action types and gains more. They share these names, so each field is optional. */
const Details = v.object({
  ...v.entriesFromList(['source', 'sender', 'old_owner', 'destination', 'receiver', 'new_owner', 'owner'], Party),
  ...v.entriesFromList(['stake_holder', 'pool', 'asset', 'nft_item'], Party),
  value: lenient(Digits),
  amount: lenient(Digits),
  provider: lenient(v.string()),
  comment: lenient(v.string()),
  encrypted: lenient(v.boolean()),
  is_encrypted_comment: lenient(v.boolean()),
  dex_incoming_transfer: SwapLeg,
  dex_outgoing_transfer: SwapLeg,
});

export const Action = v.object({ type: v.string(), success: v.nullish(v.boolean()), details: v.nullish(Details, {}) });

type Details = v.InferOutput<typeof Details>;

/** Sender and recipient. Several types name only the one party whose balance they change. */
function readParties(type: string, details: Details): [from?: string, to?: string] {
  if (type === 'jetton_burn') return [details.owner];
  if (type === 'nft_mint') return [undefined, details.owner];
  if (type === 'stake_withdrawal') return [details.pool, details.stake_holder];
  return [
    details.source ?? details.sender ?? details.old_owner ?? details.stake_holder,
    details.destination ?? details.receiver ?? details.new_owner ?? details.pool,
  ];
}

export function readDeed(
  { type, success, details }: v.InferOutput<typeof Action>,
  account: string,
  metadata: Metadata,
  isTestnet: boolean,
): Deed {
  const [from, to] = readParties(type, details);
  const toAsset = (master: string | undefined): Asset =>
    master
      ? { type: 'jetton', jetton: identifyJetton(master, readMetadata(metadata, master, 'jetton_masters'), isTestnet) }
      : { type: 'ton' };
  const move = (asset: Asset, amount: string | undefined, giver?: string, taker?: string): Movement[] => {
    if (!amount || BigInt(amount) === 0n) return [];
    const leaving = giver === account ? [{ asset, amount: `-${amount}` }] : [];
    return taker === account ? [...leaving, { asset, amount }] : leaving;
  };

  function readMovements(): Movement[] {
    const { asset, nft_item: address, dex_incoming_transfer: paid, dex_outgoing_transfer: got } = details;
    if (type === 'jetton_swap') {
      return [
        ...move(toAsset(paid?.asset), paid?.amount, from),
        ...move(toAsset(got?.asset), got?.amount, undefined, from),
      ];
    }
    if (type.startsWith('jetton_')) return asset ? move(toAsset(asset), details.amount, from, to) : [];
    if (type.startsWith('nft_') && address) {
      const { name = 'NFT' } = readMetadata(metadata, address, 'nft_items');
      return move({ type: 'nft', address, name }, '1', from, to);
    }
    // Ethena stakes a jetton; the other providers stake the coin.
    const isCoinStake = (type === 'stake_deposit' || type === 'stake_withdrawal') && details.provider !== 'ethena';
    if (isCoinStake) return move({ type: 'ton' }, details.amount, from, to);
    // A deployment repeats the value of the transfer or call that carried it.
    return type === 'ton_transfer' || type === 'call_contract' ? move({ type: 'ton' }, details.value, from, to) : [];
  }

  const isCommentEncrypted = Boolean(details.encrypted || details.is_encrypted_comment);
  return {
    type,
    isOutgoing: from === account,
    isFailed: success === false,
    counterparty: from === account ? to : from,
    movements: readMovements(),
    comment: (!isCommentEncrypted && details.comment) || undefined,
    isCommentEncrypted,
  };
}
