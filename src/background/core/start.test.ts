// What the browser's own events do to a worker that has just started.
import { afterAll, afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import browser from 'webextension-polyfill';
import { failing, mendStores } from '../../../e2e/support/vault-stores.ts';
import { database } from './storage/database.ts';

vi.mock('webextension-polyfill', async () => {
  const { fakeBrowser } = await import('../../../e2e/support/fake-browser.ts');
  const event = () => ({
    addListener(listener) {
      this.fire = listener;
    },
  });
  const events = (...names) => Object.fromEntries(names.map((name) => [name, event()]));
  return {
    default: {
      ...fakeBrowser,
      action: { setBadgeText: async () => undefined },
      alarms: { create: vi.fn(), clear: vi.fn(), ...events('onAlarm') },
      runtime: {
        ...fakeBrowser.runtime,
        reload: vi.fn(),
        getContexts: vi.fn(),
        ...events('onConnect', 'onMessage', 'onInstalled', 'onStartup', 'onUpdateAvailable'),
      },
      windows: events('onRemoved'),
    },
  };
});

const { runtime, alarms, storage } = browser;
const courier = vi.fn();
const stored = await database();

async function startWorker(): Promise<void> {
  // The last worker's loops end here.
  vi.clearAllTimers();
  vi.resetModules();
  const { startCore } = await import('./start.ts');
  startCore([{ prefixes: ['chain'], load: async () => ({ feature: { couriers: { chain: courier } } }) }]);
}

async function storeSend(): Promise<void> {
  await stored.put('activity', { id: 'send', status: 'pending', rows: [] });
  await stored.put('outbox', { id: 'send', chain: 'chain', job: 'bytes' });
}

async function passSeconds(count: number): Promise<void> {
  for (let second = 0; second < count; second += 1) {
    await vi.advanceTimersByTimeAsync(1000);
    // The database works between turns of the real event loop.
    for (let turn = 0; turn < 20; turn += 1) await new Promise(setImmediate);
  }
}

const statusOfSend = async () => (await stored.get('activity', 'send')).status;

vi.useFakeTimers({ toFake: ['setTimeout', 'Date'] });
afterAll(() => vi.useRealTimers());
afterEach(mendStores);
beforeEach(async () => {
  await Promise.all([stored.clear('outbox'), stored.clear('activity'), storage.session.clear()]);
  vi.clearAllMocks();
  courier.mockResolvedValue({ status: 'confirmed' });
  runtime.getContexts.mockResolvedValue([]);
});

test('the browser’s start resumes the outbox, and sets the alarm that it has lost', async () => {
  await startWorker();
  await passSeconds(1);
  await storeSend();
  await runtime.onStartup.fire();
  await passSeconds(1);
  expect([courier.mock.calls, await statusOfSend()]).toEqual([[['bytes']], 'confirmed']);
  expect(alarms.create).toHaveBeenCalledWith('outbox', expect.anything());
});

test('the lock’s alarm drops a key that is past its deadline, with nobody asking for it', async () => {
  await startWorker();
  await passSeconds(1);
  await storage.session.set({ masterKey: 'AAAA', unlockedSpan: { from: Date.now() - 1000, until: Date.now() } });
  await alarms.onAlarm.fire({ name: 'lock' });
  expect(await storage.session.get()).not.toHaveProperty('masterKey');
});

test('a worker that starts on a failing database keeps its alarm, and sends once that works again', async () => {
  await storeSend();
  failing.database = 'all';
  await startWorker();
  await alarms.onAlarm.fire({ name: 'outbox' });
  await passSeconds(5);
  expect([courier.mock.calls, alarms.clear.mock.calls]).toEqual([[], []]);
  mendStores();
  await passSeconds(20);
  expect(await statusOfSend()).toBe('confirmed');
});

test('an outcome that cannot be stored at once is stored later, and not asked for again', async () => {
  await storeSend();
  failing.database = 'writes';
  await startWorker();
  await passSeconds(5);
  mendStores();
  await passSeconds(20);
  expect([courier.mock.calls.length, await statusOfSend()]).toEqual([1, 'confirmed']);
});

describe('an update', () => {
  const showing = (context) => ({
    begin: () => runtime.getContexts.mockResolvedValue([context]),
    end: () => runtime.getContexts.mockResolvedValue([{ contextType: 'BACKGROUND' }]),
  });
  const SET_UP = showing({ contextType: 'TAB', documentUrl: 'moz-extension://id/src/ui/tab.html' });

  test.each(
    Object.entries({
      'a request': {
        begin: () => storage.session.set({ approvals: { requests: [{ id: 'a', stage: 'shown' }], answered: [] } }),
        end: async () => (await import('./approvals/decide.ts')).reject('a'),
      },
      'a send': {
        begin: () => courier.mockResolvedValue({}) && storeSend(),
        end: () => courier.mockResolvedValue({ status: 'confirmed' }),
      },
      'set-up': SET_UP,
      'the popup': showing({ contextType: 'POPUP' }),
    }),
  )('waits for %s, across a stop of the worker, and is applied afterwards', async (_, { begin, end }) => {
    await begin();
    await startWorker();
    void runtime.onUpdateAvailable.fire({ version: '2.0' });
    await passSeconds(10);
    expect(alarms.create).toHaveBeenCalledWith('update', expect.anything());
    await startWorker();
    void alarms.onAlarm.fire({ name: 'update' });
    await passSeconds(10);
    expect(runtime.reload).not.toHaveBeenCalled();
    await end();
    await passSeconds(10);
    expect(runtime.reload).toHaveBeenCalledOnce();
  });

  test('waits a day at most for a forgotten tab', async () => {
    SET_UP.begin();
    await startWorker();
    void runtime.onUpdateAvailable.fire({ version: '2.0' });
    await passSeconds(5);
    vi.setSystemTime(Date.now() + 25 * 3_600_000);
    await passSeconds(5);
    expect(runtime.reload).toHaveBeenCalledOnce();
  });

  test('whose alarm outlived it reloads nothing', async () => {
    await startWorker();
    void alarms.onAlarm.fire({ name: 'update' });
    await passSeconds(5);
    expect([runtime.reload.mock.calls, alarms.clear.mock.calls]).toEqual([[], [['update']]]);
  });
});
