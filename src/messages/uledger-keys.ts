// Apart from the forms' descriptions, which the popup's first screen must not load.
export { KEY_TYPE_NAMES } from '../uledger/key-types.ts';
