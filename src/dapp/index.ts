// The public surface of `tessera-wallet` and `tessera-wallet/dapp`.
export { InputError } from '../common/errors.ts';
export { isRefusal, type Refusal, type RefusalCode } from '../common/verifying.ts';
export type { MessageEncoding } from '../did/message.ts';
export type { DidType, DidTypeInput } from '../did/type.ts';
export { ErrorCode, findTessera, ProviderError, type Tessera } from './client.ts';
export type { Connection, DidAccount, Methods, SignedMessage, SignIn, UledgerAccount } from './methods.ts';
export { type ExpectedTonProof, verifyTonProof } from './ton-proof.ts';
export { type ExpectedMessage, type ExpectedSignIn, verifySignedMessage, verifySignIn } from './verify.ts';
