// What each of the indexer's action types moves, and between whom.
import * as v from 'valibot';
import { Digits, lenient, RawAddress } from './fields.ts';

const Party = lenient(RawAddress);
const Quantity = lenient(Digits);
/** A jetton's master, or `null` for the coin. One that cannot be read is `undefined`, and never taken for the coin. */
const Master = v.optional(v.fallback(v.union([RawAddress, v.null(), v.undefined()]), undefined), null);
const Currencies = lenient(v.record(v.pipe(v.string(), v.regex(/^-?\d{1,10}$/)), Digits));
const Leg = lenient(v.object({ asset: Master, amount: Quantity, source: Party, destination: Party }));

/** The types share these names, so each field is optional. */
export const Details = v.object({
  ...v.entriesFromList(['source', 'destination', 'sender', 'receiver', 'owner', 'old_owner', 'new_owner'], Party),
  ...v.entriesFromList(['stake_holder', 'pool', 'bidder', 'auction', 'subscriber', 'beneficiary'], Party),
  ...v.entriesFromList(['nft_item', 'payout_nft', 'payout_address', 'royalty_address'], Party),
  ...v.entriesFromList(['asset', 'asset_1', 'asset_2', 'source_asset'], Master),
  ...v.entriesFromList(['value', 'amount', 'amount_1', 'amount_2', 'price', 'payout_amount'], Quantity),
  ...v.entriesFromList(['royalty_amount', 'tokens_minted', 'tokens_burnt'], Quantity),
  ...v.entriesFromList(['lp_tokens_minted', 'lp_tokens_burnt'], Quantity),
  ...v.entriesFromList(['opcode', 'dex', 'provider', 'comment'], lenient(v.string())),
  ...v.entriesFromList(['encrypted', 'is_encrypted_comment', 'is_purchase'], lenient(v.boolean())),
  ...v.entriesFromList(['value_extra_currencies', 'extra_currencies'], Currencies),
  ...v.entriesFromList(['dex_incoming_transfer', 'dex_outgoing_transfer'], Leg),
  vault_excesses: lenient(v.array(v.object({ asset: Master, amount: Quantity }))),
});

export type Details = v.InferOutput<typeof Details>;

/** Without its asset or its amount, something moved that the indexer does not state. */
export interface Flow {
  /** A jetton's master, an NFT, or `null` for the coin. */
  asset: string | { nft: string } | null | undefined;
  amount?: string;
  giver?: string;
  taker?: string;
}

export interface Reading {
  /** Who acted, and towards whom. */
  from?: string;
  to?: string;
  flows: Flow[];
  /** The NFT that it is about, where that does not move. */
  item?: string;
}

const coins = (amount: string | undefined, giver?: string, taker?: string): Flow => ({
  asset: null,
  amount,
  giver,
  taker,
});

/** For a part of an action that it may well lack. */
const ifAny = (flow: Flow): Flow[] => (flow.amount === undefined ? [] : [flow]);

function transfer(asset: Flow['asset'], amount: string | undefined, from?: string, to?: string): Reading {
  return { from, to, flows: [{ asset, amount, giver: from, taker: to }] };
}

const coinTransfer = ({ value, source, destination }: Details): Reading => transfer(null, value, source, destination);

const nameChange = ({ source, asset }: Details): Reading => ({ from: source, item: asset ?? undefined, flows: [] });

function nftTransfer(details: Details): Reading {
  const { nft_item, old_owner, new_owner } = details;
  const handover = transfer(nft_item ? { nft: nft_item } : undefined, '1', old_owner, new_owner);
  if (!details.is_purchase) return handover;
  const payments = [
    coins(details.price, new_owner),
    // A marketplace's sale contract pays the seller in an action of its own. A Telegram item does it within this one.
    ...ifAny(coins(details.payout_amount, undefined, details.payout_address)),
    ...ifAny(coins(details.royalty_amount, undefined, details.royalty_address)),
  ];
  return { ...handover, flows: [...handover.flows, ...payments] };
}

/** Whoever swaps need not be who is paid, and in a route only the first and the last leg are the user's. */
function swap({ sender, dex_incoming_transfer: paid, dex_outgoing_transfer: got }: Details): Reading {
  const from = paid?.source ?? sender;
  const flows = [
    { asset: paid?.asset, amount: paid?.amount, giver: from },
    { asset: got?.asset, amount: got?.amount, taker: got?.destination ?? sender },
  ];
  return { from, to: paid?.destination, flows };
}

/** Tonco keeps a position as an NFT, and its count of liquidity is no jetton. */
const poolShares = ({ dex, pool }: Details, amount: string | undefined, ends: Partial<Flow>): Flow[] =>
  dex === 'tonco' ? [] : ifAny({ asset: pool, amount, ...ends });

const bothSides = (details: Details, ends: Partial<Flow>): Flow[] => [
  ...ifAny({ asset: details.asset_1, amount: details.amount_1, ...ends }),
  ...ifAny({ asset: details.asset_2, amount: details.amount_2, ...ends }),
];

function addLiquidity(details: Details): Reading {
  const { source, pool, vault_excesses = [] } = details;
  const flows = [
    ...bothSides(details, { giver: source }),
    ...vault_excesses.map((excess) => ({ ...excess, taker: source })),
    ...poolShares(details, details.lp_tokens_minted, { taker: source }),
  ];
  return { from: source, to: pool, flows };
}

function removeLiquidity(details: Details): Reading {
  const { source, pool } = details;
  const shares = poolShares(details, details.lp_tokens_burnt, { giver: source });
  return { from: source, to: pool, flows: [...shares, ...bothSides(details, { taker: source })] };
}

function staking({ stake_holder, pool }: Details, ...flows: Flow[]): Reading {
  return { from: stake_holder, to: pool, flows };
}

/** A field that names a jetton is never the coin, whatever its absence means elsewhere. */
const jetton = (master: string | null | undefined): string | undefined => master ?? undefined;

const burnt = ({ asset, tokens_burnt, stake_holder }: Details): Flow => ({
  asset: jetton(asset),
  amount: tokens_burnt,
  giver: stake_holder,
});

/** The types of the set `v1`. Actions leave out fees and attached gas. */
export const ACTION_TYPES: Record<string, (details: Details) => Reading> = {
  ton_transfer: coinTransfer,
  call_contract: coinTransfer,
  extra_currency_transfer: coinTransfer,
  // It repeats the value of the transfer or call that carried it. An account that deploys itself has no source.
  contract_deploy: ({ source, destination }) => ({ from: source ?? destination, to: source && destination, flows: [] }),
  tick_tock: () => ({ flows: [] }),

  jetton_transfer: ({ asset, amount, sender, receiver }) => transfer(jetton(asset), amount, sender, receiver),
  jetton_burn: ({ asset, amount, owner }) => transfer(jetton(asset), amount, owner),
  jetton_mint: ({ asset, amount, receiver }) => transfer(jetton(asset), amount, undefined, receiver),
  jetton_swap: swap,
  dex_deposit_liquidity: addLiquidity,
  dex_withdraw_liquidity: removeLiquidity,

  nft_transfer: nftTransfer,
  // Its `owner` is whoever deployed the item, which is usually the collection.
  nft_mint: ({ nft_item }) => ({ item: nft_item, flows: [] }),
  auction_bid: ({ amount, bidder, auction, nft_item }) => ({
    ...transfer(null, amount, bidder, auction),
    item: nft_item,
  }),
  change_dns: nameChange,
  delete_dns: nameChange,
  renew_dns: nameChange,

  stake_deposit: (details) =>
    staking(
      details,
      { asset: details.source_asset, amount: details.amount, giver: details.stake_holder },
      ...ifAny({ asset: jetton(details.asset), amount: details.tokens_minted, taker: details.stake_holder }),
    ),
  // A nominator pool has no token. Ethena has one, and the indexer leaves its amount out.
  stake_withdrawal_request: (details) => staking(details, ...(details.asset ? [burnt(details)] : [])),
  // With a payout NFT, the request has burnt the tokens already.
  stake_withdrawal: (details) =>
    staking(
      details,
      ...(details.payout_nft ? [] : ifAny(burnt(details))),
      coins(details.amount, undefined, details.stake_holder),
    ),
  election_deposit: ({ amount, stake_holder }) => transfer(null, amount, stake_holder),
  election_recover: (details) => staking(details, coins(details.amount, undefined, details.stake_holder)),
  subscribe: ({ amount, subscriber, beneficiary }) => transfer(null, amount, subscriber, beneficiary),
  unsubscribe: ({ subscriber, beneficiary }) => ({ from: subscriber, to: beneficiary, flows: [] }),
};
