// The tables of DID types, for the UI. They are apart from the calls so that no screen has to load a parser.
export { EncodingType, HashType, KeyType, RoleType, toTypeNames } from '../did/type.ts';
