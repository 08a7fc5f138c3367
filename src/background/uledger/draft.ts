// A transaction from a form or from a site, checked and frozen for review.
import { InputError } from '../../common/errors.ts';
import type { UledgerNetwork } from '../../messages/networks.ts';
import type { Known, Standing, UledgerAccount } from '../../messages/uledger.ts';
import { PAYLOADS, type PayloadType } from '../../uledger/payloads.ts';
import { type PayloadValues, readPayload } from '../../uledger/read-payload.ts';
import { findOtherReadings } from '../../uledger/replay.ts';
import { assertSignable, type DialectName } from '../../uledger/transaction.ts';
import { parseAddress, parseId } from '../../uledger/typed-input.ts';
import type { Scope } from './known.ts';
import type { Chain } from './standing.ts';

/** Who signs, and where. */
export interface Sender {
  walletId: string;
  account: Pick<UledgerAccount, 'id' | 'address' | 'publicKey' | 'keyType'>;
  network: UledgerNetwork;
  blockchainId: string;
}

export interface Intent {
  payloadType: PayloadType;
  payload: string;
  to?: string;
}

export interface Draft extends Sender, Required<Intent> {
  from: string;
  /** What the wallet remembered of the token that the payload names. */
  token?: Known['token'];
}

/** A draft with what the node said when it was frozen. Without `standing`, the node could not be asked. */
export interface CheckedDraft extends Draft {
  standing?: Standing;
  isCounterpartyUnregistered?: boolean;
  clockOffset?: number;
}

export function scopeOf({ walletId, network, blockchainId }: Sender): Scope {
  return { walletId, networkId: network.id, blockchainId };
}

export function chainOf({ network, blockchainId }: Pick<Sender, 'network' | 'blockchainId'>): Chain {
  return { networkId: network.id, urls: network.urls, apiKey: network.apiKey, blockchainId };
}

export function makeDraft(sender: Sender, { payloadType, payload, to }: Intent, known: Known[]): Draft {
  const { account, network } = sender;
  assertSignable(payloadType, payload, network.dialect);
  assertNoDisguise(payloadType, payload, network.dialect);
  const values = readPayload(payloadType, payload);
  const isRegistration = payloadType === 'CREATE_WALLET';
  if (isRegistration) assertOwnKey(values, account);
  return {
    ...sender,
    payloadType,
    payload,
    from: isRegistration ? String(values.parent) : account.address,
    to: chooseTarget(payloadType, values, to, account.address, known),
    token: known.find(({ kind, id }) => kind === 'token' && id === values.tokenAddress)?.token,
  };
}

/** Whoever is given tokens, or a right over them. */
export function counterpartyOf({ payloadType, payload }: Draft): string | undefined {
  const { to, spender, operator } = readPayload(payloadType, payload);
  return (to ?? spender ?? operator)?.toString();
}

/** Free text that spells another type's payload has no honest use that is worth the risk. */
function assertNoDisguise(payloadType: PayloadType, payload: string, dialect: DialectName): void {
  const [other] = dialect === 'merkle' && PAYLOADS[payloadType].isText ? findOtherReadings(payloadType, payload) : [];
  if (!other) return;
  throw new InputError(
    `The payload also reads as ${other}. The signature does not cover the type, so anyone could submit it as that.`,
    'payload',
  );
}

function assertOwnKey({ publicKey, keyType }: PayloadValues, account: Sender['account']): void {
  if (String(publicKey).toUpperCase() !== account.publicKey) {
    throw new InputError('payload.publicKey must be that of the account: a key registers itself.', 'payload.publicKey');
  }
  if (keyType !== account.keyType)
    throw new InputError(`payload.keyType must be ${account.keyType}.`, 'payload.keyType');
}

/** The transaction's own `to`. Most types leave no choice, and then another one is refused rather than dropped. */
function chooseTarget(
  payloadType: PayloadType,
  values: PayloadValues,
  given: string | undefined,
  own: string,
  known: Known[],
): string {
  const { toLabel } = PAYLOADS[payloadType];
  const place = { name: 'to', label: `${toLabel} (to)` };
  if (payloadType === 'DATA') return given === undefined ? own : given && parseAddress(given, place);
  if (toLabel)
    return parseId(
      given ?? '',
      place,
      known.map(({ id }) => id),
    );
  const fixed = payloadType === 'CREATE_WALLET' ? own : String(values.target ?? '');
  if (!given || given === fixed) return fixed;
  throw new InputError(`to must be left out for ${payloadType}: its payload says whom it is for.`, 'to');
}
