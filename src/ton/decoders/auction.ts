// Telegram's usernames and numbers, which run their own auctions.
import { formatCoins } from '../coin.ts';
import { THE_COIN } from '../movements.ts';
import { after, type Decoder, loadRaw } from './decoder.ts';

const OPCODES = { start: 0x487a8e81, cancel: 0x371638ae };
const HOUR = 3600;

export const decodeAuction: Decoder = ({ cell, nft }) => {
  if (!nft) return undefined;
  if (after(cell, OPCODES.cancel)?.skip(64)) return { verb: 'Cancel an auction' };
  const config = after(cell, OPCODES.start)?.skip(64).loadRef().beginParse();
  if (!config) return undefined;
  const [receiver, firstBid, buyNow] = [loadRaw(config), config.loadCoins(), config.loadCoins()];
  const hours = Math.ceil(config.skip(8 + 32).loadUint(32) / HOUR);
  const terms = [
    ...(buyNow === firstBid ? [] : [{ label: 'First bid', value: formatCoins(firstBid) }]),
    ...(buyNow > 0n ? [{ label: 'Sold at once for', value: formatCoins(buyNow) }] : []),
    { label: 'Open for', value: hours === 1 ? '1 hour' : `${hours.toLocaleString()} hours` },
    { label: 'Taken from the price', value: "The collection's royalty" },
  ];
  return {
    verb: buyNow === firstBid ? 'Put up for sale' : 'Put up for auction',
    offersItem: true,
    returns: [{ asset: THE_COIN, least: firstBid, receiver }],
    terms,
  };
};
