import { COIN } from './coin.ts';
import { KNOWN_JETTONS } from './known-tokens.ts';

/** `known` is on Tessera's own list; `suspect` imitates one that is, or the indexer calls it a scam. */
export type Trust = 'known' | 'unknown' | 'suspect';

/** A jetton is its master's raw address. Anyone can choose any name and symbol. */
export interface Jetton {
  master: string;
  name: string;
  symbol: string;
  /** Absent until the metadata is known. Amounts are then shown in base units, and none can be typed. */
  decimals?: number;
  trust: Trust;
}

export interface Nft {
  address: string;
  name: string;
  collection?: string;
  collectionName?: string;
  isSuspect: boolean;
}

/** What a token says of itself. */
export interface TokenMetadata {
  name?: string;
  symbol?: string;
  decimals?: number;
  isScam?: boolean;
}

/** Lower-case Cyrillic, Greek and other characters that pass for Latin ones, above the letters they pass for. */
const IMITATIONS = 'авсԁеɡнкморѕтхуαβεικμνορτυχ₮05$1ս';
const IMITATED = 'abcdeghkmopstxyabeikmnoptuxtossiu';

function skeleton(text: string): string {
  const letters = [...text.normalize('NFKD').toLowerCase()];
  return letters
    .map((letter) => IMITATED[IMITATIONS.indexOf(letter)] ?? letter)
    .join('')
    .replace(/[^a-z\d]/g, '');
}

const KNOWN_NAMES = new Set(
  [COIN, ...Object.values(KNOWN_JETTONS)]
    .flatMap(({ name, symbol }) => [name, symbol])
    .concat('TON', 'Toncoin', 'Tether')
    .map(skeleton),
);

/** "$TON" is how a ticker is often written, so the sign may be decoration as well as a letter. */
function imitatesKnown(text: string): boolean {
  return KNOWN_NAMES.has(skeleton(text)) || (text[0] === '$' && imitatesKnown(text.slice(1)));
}

export function identifyJetton(master: string, metadata: TokenMetadata, isTestnet: boolean): Jetton {
  const known = isTestnet ? undefined : KNOWN_JETTONS[master];
  if (known) return { master, name: known.name, symbol: known.symbol, decimals: known.decimals, trust: 'known' };
  const { name = 'Unnamed token', symbol = 'tokens', decimals, isScam } = metadata;
  const isSuspect = isScam || imitatesKnown(name) || imitatesKnown(symbol);
  return { master, name, symbol, decimals, trust: isSuspect ? 'suspect' : 'unknown' };
}
