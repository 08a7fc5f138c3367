export { formatAddress, parseAddress, type TypedAddress } from './address.ts';
export { type Body, commentBody, decodeBody, jettonBody, nftBody, type Payload, type TokenTransfer } from './bodies.ts';
export {
  type SignedTransfer,
  type Signer,
  signTransfer,
  type Transfer,
  type WalletSpec,
  type WalletVersion,
  walletAddress,
  walletStateInit,
} from './contracts.ts';
export { parseTransferLink, type TransferLink } from './links.ts';
export type { OutgoingMessage } from './messages.ts';
export type { Movement } from './movements.ts';
export { deriveTonSeed, isTonPhrase, listTonReadings, type TonDerivation, type TonReading } from './phrase.ts';
export { type Deed, readActivity } from './toncenter/actions.ts';
