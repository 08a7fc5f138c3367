// The time that a transfer's expiry is judged and signed by.
import { CLOCK_ADVICE, correctedSeconds, describeOffset } from '../../common/clock.ts';
import { WalletError } from '../../common/errors.ts';
import { nowInSeconds } from '../../common/time.ts';
import type { Toncenter } from '../../ton/toncenter/client.ts';

/** The time on the chain, in Unix seconds, given what the node says of it. */
export function judgeChainTime(node: Toncenter, stated: number): number {
  const own = nowInSeconds();
  const offset = node.clockOffset();
  // An index that lags is found out when both the node's own clock and the computer's are ahead of it.
  return offset === undefined ? stated : Math.max(stated, own + Math.min(Math.round(offset / 1000), 0));
}

export function assertNotExpired(validUntil: number, now: number): void {
  if (validUntil > now) return;
  const own = nowInSeconds();
  // A page takes its deadline from the computer's clock, so on a slow one it has passed before it is asked for.
  const fault = validUntil > own && describeOffset((now - own) * 1000);
  const cause = fault ? ` ${fault}, so the request may have been dated too early. ${CLOCK_ADVICE}` : '';
  throw new WalletError('invalid', `This payment request has expired.${cause}`);
}

/** Gives the plan with its deadline by the computer's clock, or refuses one that has passed on the chain. */
export async function planInTime<Plan>(
  node: Toncenter,
  validUntil: number | undefined,
  makePlan: () => Promise<Plan>,
): Promise<Plan & { expiresAt: number | undefined }> {
  const check = async (): Promise<number | undefined> => {
    if (validUntil === undefined) return undefined;
    const now = await fetchNow(node);
    assertNotExpired(validUntil, now);
    return (validUntil - now + nowInSeconds()) * 1000;
  };
  // The replies to the plan's own requests mostly tell the time, so it is asked first only if it looks too late.
  const early = validUntil !== undefined && validUntil <= nowInSeconds() ? await check() : undefined;
  return { ...(await makePlan()), expiresAt: early ?? (await check()) };
}

async function fetchNow(node: Toncenter): Promise<number> {
  if (node.clockOffset() === 0) return nowInSeconds();
  return node.fetchChainTime().then(
    (stated) => judgeChainTime(node, stated),
    () => correctedSeconds(node.clockOffset()),
  );
}
