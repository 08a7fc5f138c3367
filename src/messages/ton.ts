import type { WalletVersion } from '../ton/contracts.ts';
import type { TonDerivation } from '../ton/phrase.ts';
import type { AccountBase } from './wallet.ts';

export interface TonAccount extends AccountBase {
  chain: 'ton';
  /** Hex. */
  publicKey: string;
  version: WalletVersion;
  derivation: TonDerivation;
}

export const tonCalls = {};
