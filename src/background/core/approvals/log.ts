import { clip } from '../../../common/text.ts';
import { privateList } from '../../../keyring/records.ts';
import type { LogEntry } from '../../../messages/approvals.ts';

const MAX_ENTRIES = 1000;
const MAX_SUMMARY_LENGTH = 200;

/** Newest first. */
export const signingLog = privateList<LogEntry>('signingLog', MAX_ENTRIES);

/** Never throws: the signature exists by now, and whoever asked for it must not be told otherwise. */
export async function logSignature(signed: Omit<LogEntry, 'signedAt'>): Promise<void> {
  const entry = { ...signed, summary: clip(signed.summary, MAX_SUMMARY_LENGTH), signedAt: Date.now() };
  await signingLog.add(entry).catch(() => undefined);
}
