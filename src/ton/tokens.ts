import { COIN } from './coin.ts';

/** `known` is on the list below; `suspect` imitates one that is, or the indexer calls it a scam. */
export type Trust = 'known' | 'unknown' | 'suspect';

/** A jetton is its master's raw address. Anyone can choose any name and symbol. */
export interface Jetton {
  master: string;
  name: string;
  symbol: string;
  /** Absent until the metadata is known. Amounts then have no scale, and nothing is sent. */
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

const KNOWN_ON_MAINNET: Omit<Jetton, 'trust'>[] = [
  {
    master: '0:b113a994b5024a16719f69139328eb759596c38a25f59028b146fecdc3621dfe',
    name: 'Tether USD',
    symbol: 'USD₮',
    decimals: 6,
  },
  {
    master: '0:2f956143c461769579baef2e32cc2d7bc18283f40d20bb03e432cd603ac33ffc',
    name: 'Notcoin',
    symbol: 'NOT',
    decimals: 9,
  },
  {
    master: '0:afc49cb8786f21c87045b19ede78fc6b46c51048513f8e9a6d44060199c1bf0c',
    name: 'Dogs',
    symbol: 'DOGS',
    decimals: 9,
  },
];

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

function imitatesKnown(text: string): boolean {
  const names = KNOWN_ON_MAINNET.flatMap(({ name, symbol }) => [name, symbol]);
  const own = skeleton(text);
  const matches = (name: string): boolean => own === skeleton(name);
  // "$TON" is how a ticker is often written, so the sign may be decoration as well as a letter.
  return (
    [...names, COIN.symbol, 'Toncoin', 'Gram', 'Tether'].some(matches) ||
    (text[0] === '$' && imitatesKnown(text.slice(1)))
  );
}

export function identifyJetton(master: string, metadata: TokenMetadata, isTestnet: boolean): Jetton {
  const known = isTestnet ? undefined : KNOWN_ON_MAINNET.find((jetton) => jetton.master === master);
  if (known) return { ...known, trust: 'known' };
  const { name = 'Unnamed token', symbol = 'tokens', decimals, isScam } = metadata;
  const isSuspect = isScam || imitatesKnown(name) || imitatesKnown(symbol);
  return { master, name, symbol, decimals, trust: isSuspect ? 'suspect' : 'unknown' };
}
