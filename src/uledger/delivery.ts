import { WalletError } from '../common/errors.ts';
import {
  askInTurn,
  BusyError,
  type Endpoints,
  fetchStatus,
  fetchTransaction,
  type NodeAnswer,
  postTransaction,
} from './node.ts';
import {
  CONFIRMED,
  describeRefusedRepeat,
  describeRejection,
  type Outcome,
  readAnswer,
  SUBMITTED,
  WAITING,
} from './outcomes.ts';
import type { DialectName } from './transaction.ts';

/** The SDK's patience with a node that has never heard of the transaction, and with one that never finishes it. */
const UNKNOWN_MILLISECONDS = 10_000;
const PENDING_MILLISECONDS = 90_000;

/** A signed transaction on its way. It is plain data, so that it can be stored between steps. The node in use is first. */
export interface Delivery extends Endpoints {
  blockchainId: string;
  dialect: DialectName;
  /** Signed once. Signing again could pay twice, since ULedger has no nonce. */
  body: string;
  /** Set only while it is certain that no node can have had these bytes before the one in use. */
  isFirstCopy?: boolean;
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
    const left = (delivery.notBefore ?? 0) - now;
    // No wait is longer than this, unless the clock has been set back.
    if (left > 0 && left <= PENDING_MILLISECONDS)
      return { state: 'pending', sentence: 'The node is busy. Waiting.', delivery };
    return await (delivery.answer ? follow(delivery, delivery.answer, now) : post(delivery, now));
  } catch (error) {
    if (!(error instanceof WalletError)) throw error;
    const wait = error instanceof BusyError ? Math.min(error.milliseconds, PENDING_MILLISECONDS) : 0;
    const isStale = delivery.answeredAt === undefined || Math.abs(now - delivery.answeredAt) > PENDING_MILLISECONDS;
    const next = { ...(isStale ? moveOn(delivery) : delivery), notBefore: wait > 0 ? now + wait : undefined };
    return {
      state: 'pending',
      sentence: `${error.message} Tessera keeps trying, and will not pay twice.`,
      delivery: next,
    };
  }
}

function post(unsent: Delivery, now: number): Promise<Step> {
  const { urls, blockchainId, body, dialect } = unsent;
  return askInTurn(unsent, async (node) => {
    const isFirstCopy = unsent.isFirstCopy && node.url === urls[0];
    const answer = await postTransaction(node, blockchainId, body);
    if (typeof answer === 'string') {
      return {
        ...(isFirstCopy ? describeRejection(answer, dialect) : describeRefusedRepeat(answer)),
        delivery: unsent,
      };
    }
    const delivery = { ...unsent, urls: [...new Set([node.url, ...urls])], isFirstCopy, answer, answeredAt: now };
    const outcome = readAnswer(answer, dialect);
    if (outcome.state !== 'failed' || isFirstCopy) return { ...outcome, delivery };
    // An earlier copy may have got through, so the rejection counts only once the node has been asked about that.
    return answer.transactionId ? { ...WAITING, delivery } : reject(delivery, answer.output);
  });
}

async function follow(delivery: Delivery, answer: NodeAnswer, now: number): Promise<Step> {
  const { blockchainId, dialect, answeredAt = now } = delivery;
  const { transactionId } = answer;
  const [node, status] = await askInTurn(
    delivery,
    async (node) => [node, await fetchStatus(node, blockchainId, transactionId)] as const,
  );
  const waitUpTo = (patience: number): Step => ({
    ...WAITING,
    delivery: Math.abs(now - answeredAt) > patience ? moveOn(delivery) : delivery,
  });
  if (status?.state === 'rejected') return reject(delivery, status.reason);
  if (status?.state === 'pending') return waitUpTo(PENDING_MILLISECONDS);

  // A block may hold a transaction that failed, so its own output has the last word.
  const stored = status?.state === 'unknown' ? undefined : await fetchTransaction(node, blockchainId, transactionId);
  const outcome = stored && readAnswer(stored, dialect);
  if (outcome && outcome.state !== 'pending') return { ...outcome, delivery: { ...delivery, answer: stored } };
  if (status?.state === 'committed') return { ...CONFIRMED, delivery };
  if (outcome) return waitUpTo(PENDING_MILLISECONDS);
  if (readAnswer(answer, dialect).state === 'failed') return reject(delivery, answer.output);
  return status ? waitUpTo(UNKNOWN_MILLISECONDS) : { ...SUBMITTED, delivery };
}

/** A rejection is one node's word about one copy. Another copy of a repeat may have arrived, here or elsewhere. */
async function reject(delivery: Delivery, reason: string): Promise<Step> {
  const { urls, apiKey, blockchainId, dialect, isFirstCopy, answer } = delivery;
  const rejection = { ...describeRejection(reason, dialect), delivery };
  if (isFirstCopy) return rejection;
  if (rejection.isDuplicate) return { ...SUBMITTED, delivery };
  for (const url of urls.slice(1)) {
    const id = answer?.transactionId;
    const status = id ? await fetchStatus({ url, apiKey }, blockchainId, id).catch(() => undefined) : undefined;
    if (!status) return { ...describeRefusedRepeat(reason), delivery };
    if (status.state === 'pending' || status.state === 'committed') {
      return { ...WAITING, delivery: { ...delivery, urls: [...new Set([url, ...urls])] } };
    }
  }
  return rejection;
}

/** The next step sends the same bytes to the next node, or to the only one again. */
function moveOn({ urls, apiKey, blockchainId, dialect, body }: Delivery): Delivery {
  return { urls: [...urls.slice(1), ...urls.slice(0, 1)], apiKey, blockchainId, dialect, body };
}
