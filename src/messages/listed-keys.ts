// Compatibility mode. It stands apart from TON Connect's calls, whose schemas the page scripts must not load.

/** The names in `window` of wallets on TON Connect's public list, under which Tessera may answer. */
export const LISTED_KEYS = ['tonkeeper', 'mytonwallet'] as const;

export type ListedKey = (typeof LISTED_KEYS)[number];

/**
 * The chosen key's name in storage.sync: the one store that the relay can read without waking the worker, as the
 * others hold the vault and its key.
 */
export const LISTED_KEY_ITEM = 'tonListedKey';
