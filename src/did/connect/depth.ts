import { WalletError } from '../../common/errors.ts';

const MAX_DEPTH = 32;

/** What an app sends is written out again to be signed, and must not exhaust the stack on the way. */
export function assertShallow(value: unknown, subject: string, levels = MAX_DEPTH): void {
  if (typeof value !== 'object' || value === null) return;
  if (levels === 0)
    throw new WalletError('limit', `${subject} is nested deeper than the limit of ${MAX_DEPTH} levels.`);
  for (const inner of Object.values(value)) assertShallow(inner, subject, levels - 1);
}
