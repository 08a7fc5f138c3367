import { InputError } from '../../common/errors.ts';
import type { Known, UledgerAccount } from '../../messages/uledger.ts';
import { type FormValues, PAYLOADS, type PayloadType } from '../../uledger/payloads.ts';
import { readPayload } from '../../uledger/read-payload.ts';
import { findKnownId } from '../../uledger/typed-input.ts';
import { writePayload } from '../../uledger/write-payload.ts';

/** The payload for a form. Amounts are in a token's own units only if the wallet knows its decimals. */
export function writeForm(payloadType: PayloadType, form: FormValues, account: UledgerAccount, known: Known[]): string {
  const knownIds = known.map(({ id }) => id);
  const tokenId = findKnownId(String(form.tokenAddress ?? ''), knownIds);
  const { decimals = 0, symbol } = known.find(({ kind, id }) => kind === 'token' && id === tokenId)?.token ?? {};
  const { publicKey, keyType, registration } = account;
  const defaults = payloadType === 'CREATE_WALLET' ? registration : undefined;
  const payload = writePayload(
    payloadType,
    { ...defaults, ...form, publicKey, keyType },
    { decimals, symbol, knownIds },
  );
  assertMovesSomething(payloadType, form, payload);
  return payload;
}

function assertMovesSomething(payloadType: PayloadType, form: FormValues, payload: string): void {
  const hasAmount = PAYLOADS[payloadType].fields.some(({ name, isSpare }) => name === 'amount' && !isSpare);
  // To approve nothing takes an allowance back, and an NFT is burned by its number alone.
  const mayBeZero = payloadType === 'APPROVE_TOKEN' || (payloadType === 'BURN_TOKEN' && form.tokenId);
  const { tokenIds = '', amounts = '' } = form;
  const count = (list: unknown): number | undefined => String(list).match(/\p{Nd}+/gu)?.length;
  if (count(tokenIds) !== count(amounts)) throw new InputError('Give one amount for each item number.', 'amounts');
  if (hasAmount && !mayBeZero && readPayload(payloadType, payload).amount === 0n) {
    throw new InputError('Enter an amount above zero.', 'amount');
  }
}
