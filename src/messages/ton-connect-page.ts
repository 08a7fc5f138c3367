// What the page scripts need of TON Connect. It stands apart from the calls, whose schemas they must not load.
export { toConnectFailure, toRequestFailure } from '../ton/connect/codes.ts';
export { describeDevice, PROTOCOL_VERSION } from '../ton/connect/device.ts';

/** The names in `window` of wallets on TON Connect's public list, under which Tessera may answer. */
export const LISTED_KEYS = ['tonkeeper', 'mytonwallet'] as const;

export type ListedKey = (typeof LISTED_KEYS)[number];

/**
 * The chosen key's name in storage.sync: the one store that the relay can read without waking the worker, as the
 * others hold the vault and its key.
 */
export const LISTED_KEY_ITEM = 'tonListedKey';
