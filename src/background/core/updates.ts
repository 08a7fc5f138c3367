// An update ends every call, closes our pages and locks the wallet, so it waits until nothing is under way.
import browser from 'webextension-polyfill';
import { MINUTE, sleep } from '../../common/time.ts';
import { countDeliveries } from './activity/outbox.ts';
import { listRequests } from './queue.ts';
import { isAnyCallRunning } from './routers/pages.ts';
import { sessionValue } from './storage/session.ts';

export const UPDATE_ALARM = 'update';

/** Looking this often also keeps Chromium's worker awake. It would install the update as soon as that stopped. */
const LOOK_INTERVAL = 1000;
/** A forgotten tab, or a node that is gone for good, must not keep a fix out for ever. The outbox outlasts an update. */
const PATIENCE = 24 * 60 * MINUTE;

const update = sessionValue<{ offeredAt?: number }>('update', {});
let isWatching = false;

/** Without a listener for this, Firefox installs an update at once. */
export async function holdUpdate(): Promise<void> {
  await update.updateRegardless(({ offeredAt = Date.now() }) => ({ offeredAt }));
  await browser.alarms.create(UPDATE_ALARM, { periodInMinutes: 0.5 });
  await applyUpdateWhenIdle();
}

/** The alarm brings a stopped worker back to this. */
export async function applyUpdateWhenIdle(): Promise<void> {
  const { offeredAt } = await update.read();
  if (offeredAt === undefined) return void (await browser.alarms.clear(UPDATE_ALARM));
  if (isWatching) return;
  isWatching = true;
  try {
    // Twice in a row, which gives the last answer time to reach its page.
    for (let idleLooks = 0; idleLooks < 2; idleLooks = (await isBusy(offeredAt)) ? 0 : idleLooks + 1) {
      await sleep(LOOK_INTERVAL);
    }
    browser.runtime.reload();
  } finally {
    isWatching = false;
  }
}

async function isBusy(offeredAt: number): Promise<boolean> {
  if (Date.now() - offeredAt > PATIENCE) return (await listRequests()).some(({ stage }) => stage === 'signing');
  const [requests, deliveries, contexts] = await Promise.all([
    listRequests(),
    // The update may be what mends a database that cannot be read.
    countDeliveries().catch(() => 0),
    browser.runtime.getContexts({}),
  ]);
  const isInUse = contexts.some(
    ({ contextType, documentUrl = '' }) => contextType === 'POPUP' || /\/(tab|approval)\.html/.test(documentUrl),
  );
  return isAnyCallRunning() || requests.length > 0 || deliveries > 0 || isInUse;
}
