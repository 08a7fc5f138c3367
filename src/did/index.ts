// The public surface of `tessera-wallet/did`.
export { InputError, WalletError } from '../common/errors.ts';
export { isRefusal, type Refusal, type RefusalCode } from '../common/verifying.ts';
export {
  type Did,
  didFromBytes,
  didFromHash,
  didFromPublicKey,
  didFromPublicKeyHash,
  didFromSecretKey,
  isFromPublicKey,
  isValidDid,
  parseDid,
} from './address.ts';
export { type Credential, verifyCredential } from './connect/credential.ts';
export { parseConnectLink } from './connect/link.ts';
export { appDidFromOrigin, walletFromSeed } from './derive.ts';
export { toChecksumAddress } from './ethereum.ts';
export { decodeJwt, type JwtBody, type VerifyJwtOptions, verifyJwt } from './jwt.ts';
export { phraseFromLegacyBackup } from './legacy-backup.ts';
export {
  type DidType,
  type DidTypeInput,
  type DidTypeNames,
  EncodingType,
  HashType,
  KeyType,
  RoleType,
  toDidType,
  toTypeHex,
  toTypeNames,
} from './type.ts';
export {
  type KeyedWallet,
  type Wallet,
  type WalletJson,
  walletFromAddress,
  walletFromPublicKey,
  walletFromRandom,
  walletFromSecretKey,
} from './wallet.ts';
export { walletFromJson } from './wallet-json.ts';
