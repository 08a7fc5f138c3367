// ArcBlock's libraries refuse an Ethereum key that starts with 04, so a random one would fail a test once in 256 runs.
import { DidType } from '@arcblock/did';
import { fromAppDid } from '@arcblock/did-ext';

/** A wallet of ArcBlock's, always the same for one type and number. */
export const fixedKey = (type, number = 0) => fromAppDid('', `0x${'07'.repeat(64)}`, DidType(type), number);
