// There is one approval window, however many requests wait.
import browser from 'webextension-polyfill';
import { createQueue } from '../../../common/queue.ts';
import { listWaiting } from '../queue.ts';
import { sessionValue } from '../storage/session.ts';

/** The popup's 380 x 600, and room for the window's frame. */
const SIZE = { width: 396, height: 640 };

const current = sessionValue<{ id?: number }>('approvalWindow', {});
const inTurn = createQueue();

export function openApprovalWindow(): Promise<void> {
  return inTurn(async () => {
    const { id } = await current.read();
    if (id !== undefined && (await browser.windows.update(id, { focused: true }).catch(() => false))) return;
    const created = await browser.windows.create({ url: '/src/ui/approval.html', type: 'popup', ...SIZE });
    await current.update(() => ({ id: created.id }));
  });
}

/** The window asks this instead of closing itself, so that a request arriving just then is not taken as rejected. */
export function closeApprovalWindow(): Promise<void> {
  return inTurn(async () => {
    const { id } = await current.read();
    if (id === undefined || (await listWaiting()).length > 0) return;
    await current.update(() => ({}));
    await browser.windows.remove(id).catch(() => undefined);
  });
}

export function isApprovalWindow(windowId: number): Promise<boolean> {
  return inTurn(async () => (await current.read()).id === windowId);
}
