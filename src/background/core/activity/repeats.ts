// The warning before a payment that has been made already. Neither chain stops a second one that is signed anew.
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import { HOUR, MINUTE } from '../../../common/time.ts';
import type { Activity, NewActivity } from '../storage/activity.ts';
import { database } from '../storage/database.ts';
import { isBeingSigned, rangeOf } from './entries.ts';

const DAY = 24 * HOUR;

/** `facts` are all that makes two payments the same, the network among them. */
export function fingerprint(...facts: unknown[]): string {
  const text = JSON.stringify(facts, (_, value) => (typeof value === 'bigint' ? String(value) : value));
  return bytesToHex(sha256(utf8ToBytes(text)).subarray(0, 16));
}

/** For each of the send's payments, the warning if the wallet has an equal one pending, or made one within a day. */
export async function warnOfRepeats(send: NewActivity): Promise<(string | undefined)[]> {
  const earlier = (await listLately(send.walletId))
    .filter(mayHavePaid)
    .sort((one, other) => other.createdAt - one.createdAt);
  const latest = new Map<string, Activity>();
  for (const entry of earlier) {
    const payments = entry.payments ?? (readsTheSame(entry, send) ? send.payments : []);
    for (const payment of payments ?? []) if (!latest.has(payment)) latest.set(payment, entry);
  }
  return (send.payments ?? []).map((payment) => {
    const entry = latest.get(payment);
    return entry && describeEarlier(entry);
  });
}

async function listLately(walletId: string): Promise<Activity[]> {
  const opened = await database();
  const [recent, pendingIds] = await Promise.all([
    opened.getAllFromIndex('activity', 'byWallet', rangeOf(walletId, Date.now() - DAY)),
    opened.getAllKeys('outbox'),
  ]);
  const pending = await Promise.all(pendingIds.map((id) => opened.get('activity', id)));
  return [...recent, ...pending.flatMap((entry) => (entry?.walletId === walletId ? entry : []))];
}

function mayHavePaid(entry: Activity): boolean {
  return entry.status === 'unsent' ? isBeingSigned(entry) : entry.status !== 'failed' || entry.isInDoubt === true;
}

/** An entry of version 0.1.0 has no fingerprints. Its rows go on with those that its courier added. */
function readsTheSame(entry: Activity, send: NewActivity): boolean {
  const textOf = ({ networkId, title, party, rows }: NewActivity): string =>
    JSON.stringify([networkId, title, party?.address, rows.slice(0, send.rows.length)]);
  const amountsOf = ({ changes = [] }: NewActivity): string =>
    changes.map(({ asset, amount }) => asset.id + amount).join();
  return textOf(entry) === textOf(send) && amountsOf(entry) === amountsOf(send);
}

function describeEarlier({ title, summary, createdAt, status, origin, changes }: Activity): string {
  const verb = changes?.length ? 'paid' : 'sent';
  const earlier = `“${[title, summary].filter(Boolean).join(' · ')}”${origin ? `, asked by ${origin}` : ''}`;
  const fate = {
    confirmed: 'It was confirmed.',
    pending: 'It is still on its way.',
    unsent: 'It is still on its way.',
    submitted: 'It may have gone through.',
    failed: 'Some of it may have gone through.',
  }[status];
  return `You already ${verb} this ${describeAge(Date.now() - createdAt)}: ${earlier}. ${fate} Approve only if you mean to do it again.`;
}

function describeAge(age: number): string {
  if (age < MINUTE) return 'less than a minute ago';
  const [unit, length] =
    age < HOUR ? (['minute', MINUTE] as const) : age < 2 * DAY ? (['hour', HOUR] as const) : (['day', DAY] as const);
  return new Intl.RelativeTimeFormat('en').format(-Math.floor(age / length), unit);
}
