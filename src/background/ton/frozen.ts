import type { TonSender } from '../../messages/ton.ts';
import type { TypedAddress } from '../../ton/address.ts';
import type { TransferPlan } from '../../ton/plan.ts';

export interface TypedRecipient extends TypedAddress {
  /** The address or name as the user gave it. */
  text: string;
}

/** A transfer as it waits for approval. */
export interface FrozenTransfer extends TransferPlan {
  sender: TonSender;
  networkName: string;
  /** Unix seconds. */
  validUntil?: number;
  /** The same moment by the computer's clock, in milliseconds. */
  expiresAt?: number;
  /** Only a transfer from the send form has it. */
  typed?: TypedRecipient;
}
