// The v3 endpoints that tell what happened: transactions, traces and actions.
import { inVersion } from './action-versions.ts';
import { actionsOf } from './actions.ts';
import { withAddressBook, withBooks } from './books.ts';
import { type Envelope, normalHashOf, type Step, type Trace } from './chain.ts';
import type { IndexedTrace, Network } from './network.ts';
import { addressesIn, HttpError, hashesIn, pageByTime, passes } from './request.ts';
import { traceBodyJson, transactionJson } from './transactions.ts';
import type { IndexRoute } from './v3-accounts.ts';

const hashesOf = (messages: Envelope[]) => messages.flatMap((message) => [message.hash, normalHashOf(message)]);
const timeOf = ({ transaction }: Step): [bigint, number] => [transaction.lt, transaction.now];

function listTransactions(network: Network, query: URLSearchParams, isWanted: (step: Step) => boolean) {
  const { world, traces } = network.index();
  const found = traces.flatMap((trace) => trace.steps.filter(isWanted).map((step) => ({ step, trace })));
  const rows = pageByTime(found, query, ({ step }) => timeOf(step));
  return withAddressBook(network, world, { transactions: rows.map(({ step, trace }) => transactionJson(step, trace)) });
}

function traceFilter(query: URLSearchParams): (trace: Trace) => boolean {
  const [ids, transactions, messages] = ['trace_id', 'tx_hash', 'msg_hash'].map((name) => hashesIn(query, name));
  return ({ steps }) =>
    passes(ids, steps[0].hash) &&
    passes(transactions, ...steps.map(({ hash }) => hash)) &&
    (messages.length === 0 ||
      passes(messages, ...hashesOf(steps.flatMap((step) => [step.incoming, ...step.outgoing]))));
}

/** The version is given as a parameter or as a header. */
function listActions(actions, query: URLSearchParams, version?: string) {
  const withAccounts = query.get('include_accounts') === 'true';
  return inVersion(actions, query.get('supported_action_types') ?? version).map((action) => ({
    ...action,
    accounts: withAccounts ? action.accounts : undefined,
  }));
}

const classified = (trace: IndexedTrace) => (trace.isClassified ? actionsOf(trace) : []);

function traceJson(trace: IndexedTrace, query: URLSearchParams, version?: string) {
  const { steps, world, isComplete } = trace;
  const [first, last] = [steps[0], steps.at(-1)];
  const pending = isComplete ? 0 : first.outgoing.length;
  return {
    trace_id: first.hash,
    external_hash: first.incoming.hash,
    mc_seqno_start: String(world.seqno),
    mc_seqno_end: String(world.seqno),
    start_lt: String(first.transaction.lt),
    start_utime: first.transaction.now,
    end_lt: String(last.transaction.lt),
    end_utime: last.transaction.now,
    trace_info: {
      trace_state: isComplete ? 'complete' : 'pending',
      messages: steps.length + pending,
      transactions: steps.length,
      pending_messages: pending,
      classification_state: 'unclassified',
    },
    // This marks only a trace too large to list. One still under way is told by `trace_info`.
    is_incomplete: false,
    actions: query.get('include_actions') === 'true' ? listActions(classified(trace), query, version) : undefined,
    transactions_order: steps.map(({ hash }) => hash),
    ...traceBodyJson(trace),
  };
}

export const HISTORY_ROUTES: Record<string, IndexRoute> = {
  /** The last block that the index has whole, so its time trails the chain's by the delay. */
  masterchainInfo(network) {
    const block = (seqno: number, time: number) => ({
      workchain: -1,
      shard: '8000000000000000',
      seqno,
      global_id: -3,
      gen_utime: String(time),
    });
    const time = Math.floor((Date.now() - network.indexDelay) / 1000) + network.world.clockLead;
    return {
      last: block(network.index().world.seqno, time),
      first: block(1, network.traces[0].steps[0].transaction.now),
    };
  },

  transactions(network, query) {
    const [accounts, hashes] = [addressesIn(query, 'account'), hashesIn(query, 'hash')];
    return listTransactions(network, query, (step) => passes(accounts, step.account) && passes(hashes, step.hash));
  },

  transactionsByMessage(network, query) {
    const wanted = hashesIn(query, 'msg_hash');
    const direction = query.get('direction');
    if (wanted.length === 0)
      throw new HttpError(422, 'at least one of msg_hash, body_hash, opcode should be specified');
    if (![null, 'in', 'out'].includes(direction)) throw new HttpError(422, 'direction should be "in" or "out"');
    return listTransactions(network, query, ({ incoming, outgoing }) =>
      passes(
        wanted,
        ...hashesOf([...(direction === 'out' ? [] : [incoming]), ...(direction === 'in' ? [] : outgoing)]),
      ),
    );
  },

  traces(network, query, version) {
    if (['account', 'trace_id', 'tx_hash', 'msg_hash'].filter((name) => query.has(name)).length > 1) {
      throw new HttpError(422, 'only one of account, trace_id, tx_hash, msg_hash should be specified');
    }
    const { world, traces } = network.index();
    const accounts = addressesIn(query, 'account');
    const found = traces
      .filter(traceFilter(query))
      .filter(({ steps }) => passes(accounts, ...steps.map(({ account }) => account)));
    const rows = pageByTime(found, query, ({ steps }) => timeOf(steps.at(-1)));
    return withBooks(network, world, { traces: rows.map((trace) => traceJson(trace, query, version)) });
  },

  actions(network, query, version) {
    const { world, traces } = network.index();
    const [included, excluded] = [query.getAll('action_type'), query.getAll('exclude_action_type')];
    const accounts = addressesIn(query, 'account');
    const all = [
      ...traces.filter(traceFilter(query)).flatMap(classified),
      ...network.recorded.flatMap((each) => each.actions),
    ]
      .filter((action) => passes(accounts, ...action.accounts))
      .sort((one, other) => Number(BigInt(one.trace_end_lt) - BigInt(other.trace_end_lt)));
    const found = listActions(all, query, version).filter(
      ({ type }) => passes(included, type) && !excluded.includes(type),
    );
    const actions = pageByTime(found, query, (action) => [BigInt(action.trace_end_lt), action.trace_end_utime]);
    return withBooks(network, world, { actions });
  },
};
