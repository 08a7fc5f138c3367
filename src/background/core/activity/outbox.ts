// Signed bytes are stored here before any node sees them, and stay until the chain has given their outcome.

import browser from 'webextension-polyfill';
import { toFailure, WalletError } from '../../../common/errors.ts';
import { sleep } from '../../../common/time.ts';
import { announceChange } from '../../../messages/changes.ts';
import { originToKeep } from '../../../messages/sites.ts';
import type { Step } from '../features/courier.ts';
import type { Frozen } from '../features/kind.ts';
import { courierOf } from '../features/registry.ts';
import { signings } from '../queue.ts';
import type { Activity, Delivery, NewActivity } from '../storage/activity.ts';
import { database } from '../storage/database.ts';
import { unstorable } from './unsent.ts';

export const OUTBOX_ALARM = 'outbox';

const USUAL_WAIT = 1000;
const LONGEST_WAIT = 15_000;

const running = new Set<string>();

/** Records the transaction and its delivery in one step, and starts sending. */
export async function post(
  { id, caller }: Frozen,
  entry: NewActivity,
  { job, lane }: Pick<Delivery, 'job' | 'lane'>,
): Promise<void> {
  const activity = { ...entry, id, origin: originToKeep(caller), createdAt: Date.now() };
  try {
    const transaction = (await database()).transaction(['outbox', 'activity'], 'readwrite', { durability: 'strict' });
    Object.assign(signings.get(id) ?? {}, { mayBePosted: true });
    await Promise.all([
      transaction.done,
      transaction.objectStore('outbox').add({ id, chain: entry.chain, lane, job }),
      transaction.objectStore('activity').put({ ...activity, status: 'pending', note: 'Sending to the network.' }),
    ]);
  } catch (error) {
    if ((error as Error | undefined)?.name !== 'ConstraintError') throw unstorable();
    throw new WalletError('failed', 'An earlier transfer from this account is still on its way. Try again after it.');
  }
  announceChange();
  void runOutbox();
}

export async function findInLane(lane: string): Promise<Delivery | undefined> {
  return (await database()).getFromIndex('outbox', 'byLane', lane);
}

export async function countDeliveries(): Promise<number> {
  return (await database()).count('outbox');
}

/** The database can refuse every call for a while, and what it holds must still be sent afterwards. */
async function persist<Result>(task: () => Promise<Result>): Promise<Result> {
  for (let wait = USUAL_WAIT; ; wait = Math.min(wait * 2, LONGEST_WAIT)) {
    try {
      return await task();
    } catch {
      await sleep(wait);
    }
  }
}

/** Starts a loop for each delivery that has none. The alarm brings a stopped worker back until all are done. */
export function runOutbox(): Promise<void> {
  return persist(async () => {
    const ids = await (await database()).getAllKeys('outbox');
    for (const id of ids.filter((each) => !running.has(each))) {
      running.add(id);
      void deliver(id).finally(() => running.delete(id));
    }
    if (ids.length > 0) await browser.alarms.create(OUTBOX_ALARM, { periodInMinutes: 0.5 });
  });
}

/** Only here is the alarm cleared, which spares every other waking the call. */
export async function answerOutboxAlarm(): Promise<void> {
  const count = await countDeliveries().catch(() => undefined);
  if (count === undefined) return;
  if (count === 0) await browser.alarms.clear(OUTBOX_ALARM);
  await runOutbox();
}

async function deliver(id: string): Promise<void> {
  let backOff = USUAL_WAIT;
  for (;;) {
    const delivery = await persist(async () => (await database()).get('outbox', id));
    if (!delivery) return;
    let step: Step<unknown>;
    try {
      step = await (await courierOf(delivery.chain))(delivery.job as never);
      backOff = USUAL_WAIT;
    } catch (error) {
      step = { note: `${toFailure(error).message} Tessera keeps trying, and will not pay twice.`, wait: backOff };
      backOff = Math.min(backOff * 2, LONGEST_WAIT);
    }
    if (await persist(() => record(delivery, step))) return;
    await sleep(step.wait ?? USUAL_WAIT);
  }
}

/** Stores the step, and says whether the delivery is over. */
async function record(delivery: Delivery, { job, addedRows = [], wait: _, ...news }: Step<unknown>): Promise<boolean> {
  const transaction = (await database()).transaction(['outbox', 'activity'], 'readwrite', { durability: 'strict' });
  // Or a failed read would be reported a second time, with nobody to hear it.
  transaction.done.catch(() => undefined);
  const before = await transaction.objectStore('activity').get(delivery.id);
  if (!before) return true;
  const known = Object.fromEntries(Object.entries(news).filter(([, value]) => value !== undefined));
  const after: Activity = { ...before, ...known, rows: [...before.rows, ...addedRows] };
  const isOver = after.status !== 'pending';
  const outbox = transaction.objectStore('outbox');
  await Promise.all([
    transaction.objectStore('activity').put(after),
    isOver ? outbox.delete(delivery.id) : job !== undefined && outbox.put({ ...delivery, job }),
    transaction.done,
  ]);
  if (JSON.stringify(after) !== JSON.stringify(before)) announceChange();
  return isOver;
}
