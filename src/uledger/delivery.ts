import { WalletError } from '../common/errors.ts';
import { askInTurn, BusyError, fetchStatus, fetchTransaction, type NodeAnswer, postTransaction } from './node.ts';
import { CONFIRMED, describeRejection, type Outcome, readAnswer, SUBMITTED, WAITING } from './outcomes.ts';
import type { DialectName } from './transaction.ts';

/** The SDK's patience with a node that has never heard of the transaction, and with one that never finishes it. */
const UNKNOWN_MILLISECONDS = 10_000;
const PENDING_MILLISECONDS = 90_000;

/** A signed transaction on its way. It is plain data, so that it can be stored between steps. */
export interface Delivery {
  /** The network's nodes, the one in use first. */
  urls: string[];
  blockchainId: string;
  dialect: DialectName;
  /** Signed once. Signing again could pay twice, since ULedger has no nonce. */
  body: string;
  /** What the node in use answered, and when. */
  answer?: NodeAnswer;
  answeredAt?: number;
  notBefore?: number;
}

export interface Step extends Outcome {
  delivery: Delivery;
}

/** Posts the transaction or asks after it, once. Call it again with the delivery it gives until that is not pending. */
export async function advance(delivery: Delivery, now = Date.now()): Promise<Step> {
  try {
    if (now < (delivery.notBefore ?? 0)) return { state: 'pending', sentence: 'The node is busy. Waiting.', delivery };
    return await (delivery.answer ? follow(delivery, delivery.answer, now) : post(delivery, now));
  } catch (error) {
    if (!(error instanceof WalletError)) throw error;
    const wait = error instanceof BusyError ? Math.min(error.milliseconds, PENDING_MILLISECONDS) : 0;
    const sentence = `${error.message} Tessera will try again.`;
    const isStale = now - (delivery.answeredAt ?? now) > PENDING_MILLISECONDS;
    return {
      state: 'pending',
      sentence,
      delivery: { ...(isStale ? moveOn(delivery) : delivery), notBefore: now + wait },
    };
  }
}

function post(delivery: Delivery, now: number): Promise<Step> {
  const { urls, blockchainId, body, dialect } = delivery;
  return askInTurn(urls, async (url) => {
    const answer = await postTransaction(url, blockchainId, body);
    if (typeof answer === 'string') return { ...describeRejection(answer, dialect), delivery };
    const answered = { ...delivery, urls: [...new Set([url, ...urls])], answer, answeredAt: now };
    const outcome = readAnswer(answer, dialect);
    // A rejection may be of a repeat whose first copy got through, so it counts only once the node has been asked.
    return { ...(outcome.state === 'failed' && answer.transactionId ? WAITING : outcome), delivery: answered };
  });
}

async function follow(delivery: Delivery, answer: NodeAnswer, now: number): Promise<Step> {
  const { urls, blockchainId, dialect, answeredAt = now } = delivery;
  const { transactionId, output } = answer;
  const [url, status] = await askInTurn(
    urls,
    async (url) => [url, await fetchStatus(url, blockchainId, transactionId)] as const,
  );
  if (status?.state === 'rejected') return { ...describeRejection(status.reason, dialect), delivery };
  if (status?.state === 'pending') {
    return { ...WAITING, delivery: now - answeredAt > PENDING_MILLISECONDS ? moveOn(delivery) : delivery };
  }

  // A block may hold a transaction that failed, so its own output has the last word.
  const stored = status?.state === 'unknown' ? undefined : await fetchTransaction(url, blockchainId, transactionId);
  const outcome = stored && readAnswer(stored, dialect);
  if (outcome && outcome.state !== 'pending') return { ...outcome, delivery };
  if (status?.state === 'committed') return { ...CONFIRMED, delivery };
  if (outcome) return { ...outcome, delivery };

  const answered = readAnswer(answer, dialect);
  // Of a duplicate, a node without a status call has told us only that it has the transaction.
  const isHeld = !status && output === 'REJECTED_BY_DUPLICATE';
  if (answered.state === 'failed' && !isHeld) return { ...answered, delivery };
  if (!status) return { ...SUBMITTED, delivery };
  return { ...WAITING, delivery: now - answeredAt > UNKNOWN_MILLISECONDS ? moveOn(delivery) : delivery };
}

/** The next step sends the same bytes to the next node, or to the only one again. */
function moveOn({ urls, blockchainId, dialect, body }: Delivery): Delivery {
  return { urls: [...urls.slice(1), ...urls.slice(0, 1)], blockchainId, dialect, body };
}
