// The chain itself: TON's own virtual machine, run over a map of accounts that is copied and never changed.
import {
  type Address,
  beginCell,
  Cell,
  Dictionary,
  getMethodId,
  loadMessage,
  loadShardAccount,
  loadTransaction,
  type Message,
  parseTuple,
  type ShardAccount,
  storeMessage,
  storeShardAccount,
  type Transaction,
  type TupleItem,
} from '@ton/core';
import type { Executor } from '@ton/sandbox';
import { CONFIG } from './config.ts';

export interface Account {
  /** The account as the executor takes it. */
  boc: string;
  status: 'nonexist' | 'uninit' | 'active' | 'frozen';
  hash: string;
  balance: bigint;
  code?: Cell;
  data?: Cell;
  lastLt: bigint;
  lastHash: string;
}

/** Every account, by upper-case raw address, at one block. */
export interface World {
  seqno: number;
  lt: bigint;
  /** Seconds by which the chain's clock is ahead of this computer's. */
  clockLead: number;
  accounts: ReadonlyMap<string, Account>;
}

/** A message with the hash of the very cell that carried it, which writing it anew could change. */
export type Envelope = Message & { cell: Cell; hash: string };

/** One transaction of a trace. */
export interface Step {
  account: string;
  hash: string;
  transaction: Transaction;
  incoming: Envelope;
  outgoing: Envelope[];
  before: Account;
  after: Account;
  children: Step[];
}

/** All that one external message caused. `steps` is in order of execution, so the first is the root. */
export interface Trace {
  steps: Step[];
  world: World;
}

const MAX_STEPS = 2000;
const LT_PER_BLOCK = 1_000_000n;

export const EMPTY_WORLD: World = { seqno: 1, lt: LT_PER_BLOCK, clockLead: 0, accounts: new Map() };
export const timeAt = ({ clockLead }: World): number => Math.floor(Date.now() / 1000) + clockLead;
export const rawOf = (address: Address): string => address.toRawString().toUpperCase();
export const hashOf = (cell: Cell): string => cell.hash().toString('base64');
export const bocOf = (cell: Cell): string => cell.toBoc().toString('base64');
export const cellOf = (message: Message): Cell => beginCell().store(storeMessage(message)).endCell();
export const toBase64 = (hash: bigint): string =>
  Buffer.from(hash.toString(16).padStart(64, '0'), 'hex').toString('base64');

function readAccount(cell: Cell): Account {
  const { account, lastTransactionLt, lastTransactionHash } = loadShardAccount(cell.beginParse());
  const state = account?.storage.state;
  const { code, data } = state?.type === 'active' ? state.state : { code: null, data: null };
  return {
    boc: bocOf(cell),
    status: state?.type ?? 'nonexist',
    hash: hashOf(cell.refs[0]),
    balance: account?.storage.balance.coins ?? 0n,
    code: code ?? undefined,
    data: data ?? undefined,
    lastLt: lastTransactionLt,
    lastHash: toBase64(lastTransactionHash),
  };
}

export function accountAt(world: World, raw: string): Account {
  const empty: ShardAccount = { lastTransactionHash: 0n, lastTransactionLt: 0n };
  return world.accounts.get(raw) ?? readAccount(beginCell().store(storeShardAccount(empty)).endCell());
}

/** The account as it is once unpaid storage has frozen it. */
export function frozen(account: Account): Account {
  const shard = loadShardAccount(Cell.fromBase64(account.boc).beginParse());
  shard.account.storage.state = { type: 'frozen', stateHash: 0n };
  return readAccount(beginCell().store(storeShardAccount(shard)).endCell());
}

function open(cell: Cell): Envelope {
  return { ...loadMessage(cell.beginParse()), cell, hash: hashOf(cell) };
}

/** The hash of an external message without the parts that a relay may change (TEP-467). */
export function normalHashOf({ info, body }: Message): string | undefined {
  if (info.type !== 'external-in') return undefined;
  const head = beginCell().storeUint(0b1000, 4).storeAddress(info.dest);
  return hashOf(head.storeUint(0b000001, 6).storeRef(body).endCell());
}

function outgoingOf({ raw }: Transaction): Envelope[] {
  const messages = raw.refs[0].beginParse();
  messages.loadMaybeRef();
  return messages.loadDict(Dictionary.Keys.Uint(15), Dictionary.Values.Cell()).values().map(open);
}

const environment = () => ({
  config: CONFIG,
  verbosity: 'short' as const,
  randomSeed: Buffer.alloc(32),
  debugEnabled: false,
});

/** Delivers a message and all that follow from it. `world` stays as it was, so this is emulation too. */
export async function runTrace(executor: Executor, world: World, message: Cell, ignoreChksig = false): Promise<Trace> {
  const accounts = new Map(world.accounts);
  const next = { ...world, seqno: world.seqno + 1, accounts };
  const now = timeAt(world);
  const steps: Step[] = [];
  const queue: { incoming: Envelope; parent?: Step }[] = [{ incoming: open(message) }];
  for (const { incoming, parent } of queue) {
    if (incoming.info.type === 'external-out') continue;
    if (steps.length === MAX_STEPS) throw new Error(`a trace is limited to ${MAX_STEPS} transactions`);
    const account = rawOf(incoming.info.dest);
    const before = accountAt(next, account);
    next.lt += LT_PER_BLOCK;
    const { result } = await executor.runTransaction({
      ...environment(),
      libs: null,
      shardAccount: before.boc,
      message: incoming.cell,
      lt: next.lt,
      now,
      ignoreChksig,
    });
    if (!result.success) throw refusal(account, result.vmResults?.vmExitCode);
    const transaction = loadTransaction(Cell.fromBase64(result.transaction).beginParse());
    const after = readAccount(Cell.fromBase64(result.shardAccount));
    const outgoing = outgoingOf(transaction);
    const step = {
      account,
      hash: hashOf(transaction.raw),
      transaction,
      incoming,
      outgoing,
      before,
      after,
      children: [],
    };
    accounts.set(account, after);
    steps.push(step);
    parent?.children.push(step);
    queue.push(...outgoing.map((envelope) => ({ incoming: envelope, parent: step })));
  }
  return { steps, world: next };
}

/** For an external message that its contract did not accept. It leaves no transaction and costs nothing. */
function refusal(account: string, exitCode?: number): Error {
  const outcome = exitCode === undefined ? 'exitcode=0, steps=0, gas_used=0' : `exitcode=${exitCode}`;
  return new Error(
    'LITE_SERVER_UNKNOWN: cannot apply external message to current state : External message was not accepted\n' +
      `Cannot run message on account: inbound external message rejected by transaction ${account.split(':')[1]}:\n${outcome}`,
  );
}

export interface GetterResult {
  exitCode: number;
  gasUsed: number;
  stack: TupleItem[];
}

export async function runGetter(
  executor: Executor,
  world: World,
  address: Address,
  method: string | number,
  stack: TupleItem[],
): Promise<GetterResult> {
  const { code, data, balance } = accountAt(world, rawOf(address));
  const methodId = typeof method === 'number' ? method : getMethodId(method);
  // A real node leaves the method's id on the stack, where a careless client takes it for the answer.
  if (!code || !data) return { exitCode: -13, gasUsed: 0, stack: [...stack, { type: 'int', value: BigInt(methodId) }] };
  const { output } = await executor.runGetMethod({
    ...environment(),
    code,
    data,
    methodId,
    stack,
    address,
    balance,
    unixTime: timeAt(world),
    gasLimit: 10_000_000n,
  });
  if (!output.success) throw new Error(output.error);
  const result = parseTuple(Cell.fromBase64(output.stack));
  return { exitCode: output.vm_exit_code, gasUsed: Number(output.gas_used), stack: result };
}
