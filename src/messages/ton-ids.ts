// Apart from ton.ts, so that the home screen can have them without its schemas.

/** The id of the one network that has a faucet and no explorer. */
export const LOCAL_TON_NETWORK = 'ton-local';

/** Tells an NFT's address from a jetton master's in the send form's `asset`. */
export const NFT_PREFIX = 'nft:';
