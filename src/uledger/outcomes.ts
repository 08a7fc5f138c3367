import { clip } from '../common/text.ts';
import type { NodeAnswer } from './node.ts';
import type { DialectName } from './transaction.ts';

/** `submitted` is the end of the road at a node that cannot be asked what became of a transaction. */
export interface Outcome {
  state: 'pending' | 'confirmed' | 'failed' | 'submitted';
  sentence: string;
  /** It failed because the chain already has the transaction, or the account that it registers. */
  isDuplicate?: boolean;
  /** A node refused one copy, and nothing is known of another. */
  isInDoubt?: boolean;
}

const REJECTIONS: Record<string, string> = {
  TRANSACTION_ERROR: 'The chain could not carry it out. The balance may be too small, or the call may have failed.',
  REJECTED_BY_DUPLICATE: 'Rejected: the chain already has this transaction or account.',
  REJECTED_BY_UNEXISTING: 'Rejected: the account is not registered on this chain, or what it names does not exist.',
  REJECTED_BY_DISABLED: 'Rejected: the account is disabled on this chain.',
  REJECTED_BY_UNAUTHORIZED: 'Rejected: the account is not allowed to do this.',
  REJECTED_BY_INVALID_SIGNATURE: 'Rejected: the node found the signature invalid.',
  REJECTED_BY_INVALID_KEY_TYPE: 'Rejected: the node does not accept this key type for the account.',
};

export const CONFIRMED: Outcome = { state: 'confirmed', sentence: 'The chain accepted it.' };
export const WAITING: Outcome = { state: 'pending', sentence: 'The node has it and has yet to process it.' };
export const SUBMITTED: Outcome = {
  state: 'submitted',
  sentence: 'Submitted. This node does not say what became of it.',
};

/** What a transaction's own `status` and `output` mean. HTTP success alone means nothing. */
export function readAnswer({ status, output }: NodeAnswer, dialect: DialectName): Outcome {
  if (status === 'REJECTED' || /^REJECTED|ERROR$/.test(output)) return describeRejection(output, dialect);
  return status === 'ACCEPTED' && output === 'SUCCESS' ? CONFIRMED : WAITING;
}

/** `reason` is an output's name or the node's own words. */
export function describeRejection(reason: string, dialect: DialectName): Outcome {
  const known = Object.entries(REJECTIONS).find(([output]) => reason.startsWith(output));
  const words = reason.slice(known?.[0].length).replace(/^[:\s]+/, '');
  const sentences = [known?.[1] ?? 'The node rejected it.', words && `The node said: “${clip(words, 200)}”`];
  if (/signature|payloadRoot/i.test(reason)) {
    const other = dialect === 'merkle' ? 'digest' : 'merkle';
    sentences.push(`The network may use the other dialect: choose “${other}” in its settings and send again.`);
  }
  return { state: 'failed', sentence: sentences.filter(Boolean).join(' '), isDuplicate: /duplicate/i.test(reason) };
}

/** Calling this a failure would invite the user to pay a second time. */
export function describeRefusedRepeat(reason: string): Outcome {
  const doubt = 'The first attempt got no answer and may have succeeded.';
  return {
    state: 'submitted',
    isInDoubt: true,
    sentence: `${doubt} The node refused the second: “${clip(reason, 200)}”`,
  };
}
