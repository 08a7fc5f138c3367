// The time that is signed for sites and checked against: the computer's, corrected by the selected TON node. No site
// has a say in it. The lock and the queue measure spans, and stay on the computer's clock.
import { CLOCK_ADVICE, correctedNow, correctedSeconds, describeOffset, MAX_OFFSET } from '../../common/clock.ts';
import { MINUTE, sleep } from '../../common/time.ts';
import { isRefusal } from '../../common/verifying.ts';
import type { Warning } from '../../messages/approvals.ts';
import type { Toncenter } from '../../ton/toncenter/client.ts';
import { currentNetworks } from './networks/networks.ts';
import { nodeOf } from './networks/ton-node.ts';

/** Milliseconds from the question, after which a signature goes on without the answer. */
const PATIENCE = 2500;

/** A question that is on its way, or that lately brought no reading. A node that is down is not waited for twice. */
const questions = new WeakMap<Toncenter, Promise<unknown>>();

async function selectedNode(): Promise<Toncenter> {
  return nodeOf((await currentNetworks()).ton);
}

/** The question holds no address and no site. */
function askTime(node: Toncenter): Promise<unknown> | undefined {
  if (node.clockOffset() === undefined && !questions.has(node)) {
    const answer = node.with({ isUrgent: true }).fetchChainTime();
    const ended = answer.catch(() => undefined);
    questions.set(node, Promise.race([ended, sleep(PATIENCE)]));
    void ended.then(async () => {
      if (node.clockOffset() === undefined) await sleep(MINUTE);
      questions.delete(node);
    });
  }
  return questions.get(node);
}

/** What is known without asking. */
export async function knownOffset(): Promise<number | undefined> {
  return (await selectedNode()).clockOffset();
}

/** In milliseconds. */
export async function knownNow(): Promise<number> {
  return correctedNow(await knownOffset());
}

/** Asks the node if need be, and waits briefly. Nothing, if it does not tell. */
export async function fetchOffset(): Promise<number | undefined> {
  const node = await selectedNode();
  if (node.clockOffset() === undefined) await askTime(node);
  return node.clockOffset();
}

/** The time to sign, in Unix seconds. */
export async function fetchTime(): Promise<number> {
  return correctedSeconds(await fetchOffset());
}

/** Checks a token or a credential at a time in milliseconds. The node is asked only if its dates fail. */
export async function checkDated<Result>(check: (now: number) => Result | Promise<Result>): Promise<Result> {
  try {
    return await check(await knownNow());
  } catch (error) {
    if (!isRefusal(error) || (error.code !== 'expired' && error.code !== 'notYetValid')) throw error;
    return check(correctedNow(await fetchOffset()));
  }
}

/** For a request that will sign the time: the node is asked while its window opens, and nothing waits for that. */
export async function checkClock(): Promise<Warning[]> {
  const node = await selectedNode();
  void askTime(node);
  return warnOfClock(node.clockOffset());
}

/** `witness` is whose clock the offset is from, and `limit` how far it is believed. */
export function warnOfClock(offset = 0, witness = 'the network', limit = MAX_OFFSET): Warning[] {
  const fault = describeOffset(offset);
  const effect =
    Math.abs(offset) <= limit ? 'Tessera allows for that.' : 'That is too much to allow for, so this may fail.';
  return fault ? [{ level: 'caution', text: `${fault}, going by ${witness}. ${effect} ${CLOCK_ADVICE}` }] : [];
}
