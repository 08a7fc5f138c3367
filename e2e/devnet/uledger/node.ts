import { randomBytes } from 'node:crypto';
import { createQueue } from '../../../src/common/queue.ts';
import type { DialectName } from '../../../src/uledger/transaction.ts';
import { type Call, type LocalServer, type Reply, serve } from '../server.ts';
import { idOf, type Posted, Rejection, readBody } from './check.ts';
import { apply, authenticate, createLedger, type Ledger } from './ledger.ts';

export interface UledgerNodeOptions {
  port?: number;
  dialect?: DialectName;
  /** Another node's chains, to make the two one network. */
  ledgers?: [Ledger, ...Ledger[]];
  /** Milliseconds from a transaction's arrival to its block. */
  blockDelay?: number;
  /** Serves only the three calls that the oldest SDK makes: no status, transaction or wallet. */
  isMinimal?: boolean;
}

export interface UledgerNode extends LocalServer {
  /** The first chain, which a wallet takes unless another is chosen. */
  ledger: Ledger;
  ledgers: [Ledger, ...Ledger[]];
}

const NOT_FOUND: Reply = { status: 404, body: '404 page not found' };

/**
 * A stand-in for a ULedger node, whose source is not public. It rejects in each of the ways that the SDK allows for:
 * a merkle node checks the signer before it answers and puts failed transactions in blocks, while a digest node
 * checks everything afterwards and tells of a rejection only through its status call.
 */
export async function startUledgerNode(options: UledgerNodeOptions = {}): Promise<UledgerNode> {
  const { port = 0, dialect = 'merkle', blockDelay = 100, isMinimal = false } = options;
  const { ledgers = [createLedger('local'), createLedger('scratch')] } = options;
  const nodeId = `04${randomBytes(64).toString('hex').toUpperCase()}`;
  const pending = new Set<string>();
  const rejections = new Map<string, string>();
  const inTurn = createQueue();

  const find = (ledger: Ledger, id?: string): Ledger['transactions'][number] | undefined =>
    ledger.transactions.find(({ transactionId }) => transactionId === id);

  async function commit(ledger: Ledger, posted: Posted, transactionId: string): Promise<void> {
    const rejection = await findRejection(async () => {
      if (dialect === 'digest') await authenticate(ledger, posted, dialect);
      if (!find(ledger, transactionId)) apply(ledger, posted, transactionId);
    });
    if (rejection && dialect === 'digest') rejections.set(transactionId, `${rejection.output}: ${rejection.message}`);
    else if (!find(ledger, transactionId)) {
      const result = { status: rejection ? 'REJECTED' : 'ACCEPTED', output: rejection?.output ?? 'SUCCESS' };
      ledger.transactions.push({ ...posted, transactionId, blockHeight: ledger.transactions.length + 1, ...result });
    }
    pending.delete(transactionId);
  }

  async function submit(ledger: Ledger, body: string): Promise<Reply> {
    if (Buffer.byteLength(body) > 2 ** 20) return { status: 413, body: 'request body must not be larger than 1MB' };
    let posted: Posted;
    try {
      posted = readBody(body, dialect);
      if (posted.blockchainId !== ledger.id) throw new Error('blockchainId differs from the path');
    } catch (error) {
      return { status: 400, body: (error as Error).message };
    }
    const transactionId = idOf(posted);
    const answer = (status: string, output: string): Reply => ({
      status: 201,
      body: toWire({ ...posted, transactionId, blockHeight: 0, status, output }),
    });
    const rejection = dialect === 'merkle' && (await findRejection(() => authenticate(ledger, posted, dialect)));
    if (rejection) return answer('REJECTED', rejection.output);
    if (pending.has(transactionId) || find(ledger, transactionId)) return answer('REJECTED', 'REJECTED_BY_DUPLICATE');
    pending.add(transactionId);
    setTimeout(() => inTurn(() => commit(ledger, posted, transactionId)), blockDelay).unref();
    return answer('SUBMITTED', 'TO_BE_PROCESSED');
  }

  function toWire({ unixSeconds: _, ...transaction }: Ledger['transactions'][number]): object {
    const now = new Date().toISOString();
    const ofDialect =
      dialect === 'merkle'
        ? { vectorClock: {}, timestamp: { ExactTime: now, ApproximateTime: now }, proof: '', proofVersion: '' }
        : { validUntilHeight: 0, timestamp: { exactTime: now, approximateExactTime: now } };
    return { ...transaction, version: '2.0.0', weight: 1, ...ofDialect };
  }

  function statusOf(ledger: Ledger, transactionId: string): object {
    const { blockHeight } = find(ledger, transactionId) ?? {};
    if (blockHeight) return { transactionId, state: 'committed', blockHeight };
    if (pending.has(transactionId)) return { transactionId, state: 'pending' };
    const reason = rejections.get(transactionId);
    return { transactionId, state: reason ? 'rejected' : 'unknown', reason };
  }

  function handle({ method, url, body }: Call): Reply | Promise<Reply> {
    const [root, name = '', collection, id, detail] = url.pathname.slice(1).split('/').map(decodeURIComponent);
    if (url.pathname === '/blockchains') return { body: ledgers.map((ledger) => ledger.id) };
    if (url.pathname === '/health') {
      const chains = ledgers.map((ledger) => [ledger.id, { blockHeight: ledger.transactions.length }]);
      return { body: { nodeVersion: `local-${dialect}`, nodeId, peerId: '', chainsInfo: Object.fromEntries(chains) } };
    }
    const ledger = ledgers.find(
      (chain) => chain.id === (root === 'wallets' ? url.searchParams.get('blockchainId') : name),
    );
    const isTransactions = root === 'blockchains' && collection === 'transactions';
    if (ledger && isTransactions && method === 'POST' && id === undefined) return submit(ledger, body);
    if (!ledger || isMinimal || method !== 'GET') return NOT_FOUND;
    if (isTransactions && id && detail === 'status') return { body: statusOf(ledger, id) };
    const transaction = isTransactions && !detail && find(ledger, id);
    const found = root === 'wallets' ? ledger.wallets.get(name) : transaction && toWire(transaction);
    return found ? { body: found } : NOT_FOUND;
  }

  return { ...(await serve(port, handle)), ledger: ledgers[0], ledgers };
}

/** A payload that cannot even be read is an error of the transaction, as any other. */
async function findRejection(check: () => Promise<void>): Promise<Rejection | undefined> {
  try {
    await check();
    return undefined;
  } catch (error) {
    return error instanceof Rejection ? error : new Rejection('TRANSACTION_ERROR', 'malformed payload');
  }
}
