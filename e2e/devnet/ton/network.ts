// The state of the local network: the chain as it is, and the index, which learns of it a little later.
import type { Cell } from '@ton/core';
import { Executor } from '@ton/sandbox';
import { EMPTY_WORLD, runTrace, type Step, type Trace, type World } from './chain.ts';

/** What a token says of itself. Without `isIndexed` the index has not loaded it, so its decimals are unknown. */
export interface TokenContent {
  fields: Record<string, string>;
  isIndexed: boolean;
  /** The index tried to load it, and could not. */
  isDead?: boolean;
  isScam?: boolean;
}

/** A trace as far as the index has it: an incomplete one shows its first transaction only. */
export interface IndexedTrace extends Trace {
  isComplete: boolean;
  /** A separate classifier adds its actions later still. */
  isClassified: boolean;
}

export interface Index {
  world: World;
  traces: IndexedTrace[];
}

export class Network {
  readonly executor: Executor;
  readonly traces: Trace[] = [];
  readonly tokens = new Map<string, TokenContent>();
  readonly names = new Map<string, { item: string; owner: string; wallet: string | null; resolver: string | null }>();
  /** Rows of `jetton/wallets` for airdrops that have no contract until they are claimed. */
  readonly airdrops: object[] = [];
  /** Actions of contracts that cannot run here, as the index would list them. */
  readonly recorded: { actions: object[]; metadata: object }[] = [];
  world = EMPTY_WORLD;
  indexDelay: number;
  /** How many of the next valid messages are acknowledged and then never reach a block. */
  messagesToLose = 0;
  #acceptedAt: number[] = [];
  #lastTask: Promise<unknown> = Promise.resolve();

  constructor(executor: Executor, indexDelay: number) {
    this.executor = executor;
    this.indexDelay = indexDelay;
  }

  static async create(indexDelay: number): Promise<Network> {
    return new Network(await Executor.create(), indexDelay);
  }

  /** Applies one message at a time. `build` runs in turn too, so it reads the state that its message will meet. */
  apply(build: () => Cell): Promise<Trace> {
    const task = this.#lastTask.then(async () => {
      const trace = await runTrace(this.executor, this.world, build());
      this.world = { ...trace.world, clockLead: this.world.clockLead };
      this.traces.push(trace);
      this.#acceptedAt.push(Date.now());
      return trace;
    });
    this.#lastTask = task.catch(() => undefined);
    return task;
  }

  /** Brings the index up to the chain at once. */
  catchUp(): void {
    this.#acceptedAt.fill(Number.NEGATIVE_INFINITY);
  }

  /** A trace's first transaction is indexed after half the delay, the rest after all of it, and its actions after twice it. */
  index(): Index {
    const traces: IndexedTrace[] = [];
    for (const [at, trace] of this.traces.entries()) {
      const age = Date.now() - this.#acceptedAt[at];
      if (age < this.indexDelay / 2) break;
      const isComplete = age >= this.indexDelay || trace.steps.length === 1;
      traces.push(
        isComplete ? { ...trace, isComplete, isClassified: age >= 2 * this.indexDelay } : this.#firstStepOf(at),
      );
    }
    return { traces, world: traces.at(-1)?.world ?? EMPTY_WORLD };
  }

  #firstStepOf(at: number): IndexedTrace {
    const { steps, world } = this.traces[at];
    const root: Step = { ...steps[0], children: [] };
    const accounts = new Map(this.traces[at - 1]?.world.accounts).set(root.account, root.after);
    return { steps: [root], world: { ...world, accounts }, isComplete: false, isClassified: false };
  }
}
