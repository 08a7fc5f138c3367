// Getgems' sales. An NFT goes to a deployer, with the sale contract that is to hold it.
import type { Cell, Slice } from '@ton/core';
import { loadBoundedStateInit } from '../cells.ts';
import { formatCoins } from '../coin.ts';
import { THE_COIN } from '../movements.ts';
import { after, type Call, type Chain, type Decoder, type Intent, loadRaw, whichOf } from './decoder.ts';

const GETGEMS = 'Getgems';
const DEPLOYER = '0:39d63083e48f46452ff8a04cd0d3733a90c8be299aa5951b62741759b2c17e0e';
/** The deployer reads the flag for "in line" as the first bit of this. */
const LIST = { opcode: 0x00fe0ede, bits: 31 };
const OPCODES = { setTokenPrices: 0xfb5dbf47, changePrice: 0xfd135f7b };
/** Fees above one part in this many of the price are beyond any marketplace's and author's. */
const MOST_FEES = 3n;

interface Sale {
  nft: string;
  seller: string;
  price: bigint;
  /** The marketplace's and the author's. */
  fees: bigint;
  hasTokenPrices?: boolean;
}

function loadSaleV3(data: Slice): Sale {
  loadRaw(data.skip(1 + 32));
  const sale = { nft: loadRaw(data), seller: loadRaw(data), price: data.loadCoins() };
  const fees = data.loadRef().beginParse();
  const loadFee = (): bigint => {
    fees.loadAddressAny();
    return fees.loadCoins();
  };
  return { ...sale, fees: loadFee() + loadFee() };
}

function loadSaleV4(data: Slice): Sale {
  loadRaw(data.skip(1));
  const [seller, price] = [loadRaw(data), data.loadCoins()];
  const fixed = data
    .skip(32 + 64)
    .loadRef()
    .beginParse();
  fixed.loadAddressAny();
  fixed.loadAddressAny();
  const loadFee = (): bigint => (price * fixed.loadUintBig(17)) / 100_000n;
  return { seller, price, fees: loadFee() + loadFee(), nft: loadRaw(fixed), hasTokenPrices: data.loadBit() };
}

/** By the hash of a sale contract's code, as Getgems publishes them. Data means nothing under any other code. */
const SALES: Record<string, (data: Slice) => Sale> = {
  '6b95a6418b9c9d2359045d1e7559b8d549ae0e506f24caab58fa30c8fb1feb86': loadSaleV4,
  '24221fa571e542e055c77bedfdbf527c7af460cfdc7f344c450787b4cfa1eb4d': loadSaleV3,
  deb53b6c5765c1e6cd238bf47bc5e83ba596bdcc04b0b84cd50ab1e474a08f31: loadSaleV3,
};
const AUCTIONS = [
  'ce5a78534eaaa6ceed8dafd486d076eb60a9b0d6dbfb53676f662649c0689956',
  'bb6f62ade0feb2d79fab3b8aebf0930af98553df60093b2027f0a8bf169bfcec',
];

const TOKEN_PRICES = 'It can also be bought with tokens, at prices that Tessera does not show.';
const UNREAD = 'Tessera cannot read the price, nor who is paid. The contract that gets the NFT decides both.';

function readContract(stateInit: Cell): { sale?: Sale; isAuction?: boolean } {
  try {
    const { code, data } = loadBoundedStateInit(stateInit.beginParse(), 'stateInit');
    const hash = code?.hash().toString('hex') ?? '';
    return { sale: data ? SALES[hash]?.(data.beginParse()) : undefined, isAuction: AUCTIONS.includes(hash) };
  } catch {
    return {};
  }
}

/** The sale's first message may bring prices in tokens, after a signature and the marketplace's address. */
function setsTokenPrices(firstMessage: Cell): boolean {
  return after(firstMessage, OPCODES.setTokenPrices) !== undefined && firstMessage.refs.length > 0;
}

function decodeListing({ to, order, nft }: Call, { isTestnet }: Chain): Intent | undefined {
  if (!nft || order?.body.type !== 'nft' || order.isPayloadInRef) return undefined;
  const payload = order.body.forwardPayload?.beginParse();
  if (payload?.loadUint(LIST.bits) !== LIST.opcode) return undefined;
  const [stateInit, firstMessage] = [payload.loadRef(), payload.loadRef()];
  const { sale, isAuction } = readContract(stateInit);
  const form = { protocol: GETGEMS, isGenuine: !isTestnet && order.body.recipient === DEPLOYER };
  const listing = { verb: isAuction ? 'Put up for auction' : 'List for sale', form };
  if (sale?.nft !== to) return { ...listing, cautions: [UNREAD] };

  const { seller, price, fees } = sale;
  return {
    ...listing,
    returns: [{ asset: THE_COIN, least: price > fees ? price - fees : 0n, receiver: seller }],
    terms: [
      { label: 'Price, once it is bought', value: formatCoins(price) },
      { label: 'Of that, fees and royalty', value: formatCoins(fees) },
    ],
    dangers: whichOf(fees * MOST_FEES > price && 'Over a third of the price goes to others, as fees and royalty.'),
    cautions: whichOf((sale.hasTokenPrices || setsTokenPrices(firstMessage)) && TOKEN_PRICES),
  };
}

function decodePriceChange({ cell }: Call): Intent | undefined {
  const slice = after(cell, OPCODES.changePrice)?.skip(64);
  return (
    slice && {
      verb: 'Change the price of a sale',
      form: { protocol: GETGEMS, isGenuine: false },
      terms: [{ label: 'New price', value: formatCoins(slice.loadCoins()) }],
      cautions: whichOf(slice.loadBit() && TOKEN_PRICES),
    }
  );
}

export const decodeNftSale: Decoder = (call, chain) => decodePriceChange(call) ?? decodeListing(call, chain);
