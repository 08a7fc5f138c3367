// What a site and home are told of an approved request, whatever fails around it.
import { afterEach, describe, expect, test, vi } from 'vitest';
import { fakeBrowser } from '../../../../e2e/support/fake-browser.ts';
import { carryOut, openTonForm, openUledgerPage, settled } from '../../../../e2e/support/sends.ts';
import {
  approve,
  call,
  openPage,
  restartWorker,
  show,
  ton,
  uledger,
  whileNetworkWaits,
} from '../../../../e2e/support/site-worker.ts';
import { friendly } from '../../../../e2e/support/ton.ts';
import { failing, mendStores } from '../../../../e2e/support/vault-stores.ts';
import { database } from '../storage/database.ts';
import { awaitReply } from './entries.ts';

const { session } = fakeBrowser.storage;
const FORM = { to: friendly(`0:${'5a'.repeat(32)}`), amount: '1' };

const postsOf = (text) => uledger.calls.filter(({ body }) => body.includes(text));
const storedQueue = async () => (await session.get('approvals')).approvals;
const plainly = (text) => ({ failure: { kind: 'failed', message: expect.stringContaining(text) } });
const unknown = { failure: { kind: 'failed', message: expect.any(String), isOutcomeUnknown: true } };

/** The page asks again by id on a new port, as its relay does. */
async function askAgain({ origin }, callId) {
  const page = openPage({ origin });
  await page.post({ callId });
  return { ...page, ending: () => vi.waitUntil(() => page.replies.find(({ outcome }) => outcome), 30_000) };
}

afterEach(() => {
  mendStores();
  vi.useRealTimers();
});

test.each([
  [{ status: 'failed' }, 'WalletError'],
  [{ status: 'unsent' }, 'WalletError'],
  [{ status: 'failed', isInDoubt: true }, 'UnknownOutcome'],
  [{ status: 'submitted' }, 'UnknownOutcome'],
])('with no reply, an entry of %j ends in %s', async (state, name) => {
  await (await database()).put('activity', { id: 'entry', note: 'A note.', ...state });
  await expect(awaitReply('entry')).rejects.toMatchObject({ name, message: 'A note.' });
});

test('the page hears that signing begins before it hears the answer, and never of what it was refused', async () => {
  const page = openPage();
  await call('approvals.reject', { id: (await page.ask('did_connect')).id });
  await page.get('did_connect');
  expect(page.replies).toMatchObject([{ outcome: { failure: {} } }, { isSigning: true }, { outcome: { result: {} } }]);
});

describe('a page that comes back', () => {
  test('gets the answer that came ten minutes earlier, whatever was answered since', async () => {
    const page = await openUledgerPage();
    const { id } = await page.write('left', 'call');
    uledger.setFaults([{ kind: 'down', match: 'POST' }]);
    await approve(id);
    await page.close();
    const early = await askAgain(page, 'call');
    expect(early.replies).toEqual([{ callId: 'call', isSigning: true }]);
    await early.close();
    uledger.setFaults([]);
    await vi.waitUntil(async () => (await storedQueue()).requests.length === 0, 30_000);
    vi.setSystemTime(Date.now() + 600_000);
    await openPage().get('did_connect');
    expect(await (await askAgain(page, 'call')).ending()).toMatchObject({ outcome: { result: { output: 'SUCCESS' } } });
    expect(await (await askAgain(page, 'never made')).ending()).toMatchObject({ isLost: true });
  });

  test('after leaving while its request was prepared hears that nothing was done', async () => {
    const page = await openUledgerPage();
    await whileNetworkWaits(() => page.write('unprepared', 'call'), page.close);
    expect(await (await askAgain(page, 'call')).ending()).toEqual({ callId: 'call', outcome: plainly('left') });
  });

  test('before its request is prepared goes on waiting for it', async () => {
    const page = await openUledgerPage();
    let back: Promise<unknown>;
    const { id } = await whileNetworkWaits(
      () => page.write('quick', 'call'),
      async () => {
        await page.close();
        back = askAgain(page, 'call');
      },
    );
    await approve(id);
    expect(await (await back).ending()).toMatchObject({ outcome: { result: { output: 'SUCCESS' } } });
  });
});

describe('a send that is not made', () => {
  const unsentIds = async () => (await call('activity.unsent')).map(({ id }) => id);

  async function fail(asking): Promise<string> {
    const id = await asking;
    ton.setFaults([{ kind: 'nonsense' }]);
    await expect(approve(id)).rejects.toThrow();
    ton.setFaults([]);
    return id;
  }

  test('is on home until it is seen or made, and never among the account’s history', async () => {
    const { ask, scope } = await openTonForm();
    const { id: made } = await carryOut(await ask({ ...FORM, comment: 'made' }));
    const [seen, retried] = [await fail(ask({ ...FORM, comment: 'seen' })), await fail(ask(FORM))];
    expect(await unsentIds()).toEqual([retried, seen]);
    expect(await call('activity.list', { count: 1 })).toMatchObject([
      {
        id: retried,
        status: 'unsent',
        verb: 'Send GRAM',
        note: expect.stringMatching(/^127\.0.* Nothing was sent or paid\.$/),
      },
    ]);
    expect((await call('wallet.state')).home).toMatchObject({ sending: 0, lastSendId: made });
    expect((await call('ton.latest', scope)).entry.id).toBe(made);
    expect(JSON.stringify([await call('ton.history', scope), await call('ton.historyCsv', scope)])).not.toContain(
      'seen',
    );

    await call('activity.markSeen', { id: seen });
    expect(await unsentIds()).toEqual([retried]);
    await carryOut(await ask(FORM));
    expect(await unsentIds()).toEqual([]);
  });

  test('is not called so while it is signed, and leaves nothing if the user cancels', async () => {
    const id = await (await openTonForm()).ask(FORM);
    const approving = whileNetworkWaits(
      () => approve(id),
      async () => {
        expect(await unsentIds()).not.toContain(id);
        expect((await call('activity.get', { id })).status).toBe('pending');
        await call('approvals.reject', { id });
      },
    );
    await expect(approving).rejects.toThrow('rejected');
    await expect(call('activity.get', { id })).rejects.toThrow('no record');
  });
});

describe('a database that refuses every call', () => {
  test('at Approve ends a send and a signature before anything is signed', async () => {
    const page = await openUledgerPage();
    await page.get('did_connect');
    const logged = await call('approvals.log');
    for (const { id, answer } of [
      await page.write('refused'),
      await page.ask('did_signMessage', { message: 'a' }),
      await page.ask('did_signIn', { nonce: 'a' }),
    ]) {
      const { revision } = await show(id);
      failing.database = 'all';
      await expect(call('approvals.approve', { id, revision })).rejects.toThrow();
      expect(await answer()).toEqual(plainly(''));
      mendStores();
    }
    expect([(await storedQueue()).requests, postsOf('refused'), await call('approvals.log')]).toEqual([[], [], logged]);
  });

  test('just before the outbox keeps the signed bytes from every node', async () => {
    const { id, answer } = await (await openUledgerPage()).write('unstored');
    const approving = whileNetworkWaits(
      () => approve(id),
      () => Object.assign(failing, { database: 'all' }),
    );
    await expect(approving).rejects.toThrow('store this send');
    expect(await answer()).toEqual(plainly('store this send'));
    mendStores();
    expect([(await settled(id)).status, postsOf('unstored')]).toEqual(['unsent', []]);
  });

  test('for a moment after the outbox only delays the true answer', async () => {
    const { id, answer } = await (await openUledgerPage()).write('delayed');
    uledger.setFaults([{ kind: 'down', match: 'POST' }]);
    await approve(id);
    const { transaction } = IDBDatabase.prototype;
    const asked = vi.spyOn(IDBDatabase.prototype, 'transaction').mockImplementation(transaction);
    failing.database = 'all';
    uledger.setFaults([]);
    await vi.waitUntil(
      () => asked.mock.calls.some(([stores]) => stores.includes('outbox')) && asked.mock.calls.length > 4,
      30_000,
    );
    mendStores();
    expect(await answer()).toMatchObject({ result: { output: 'SUCCESS' } });
  });

  test('for good ends the wait for a send as unknown', async () => {
    vi.useFakeTimers({ toFake: ['setTimeout'] });
    failing.database = 'all';
    const waiting = expect(awaitReply('entry')).rejects.toMatchObject({ name: 'UnknownOutcome' });
    await vi.advanceTimersByTimeAsync(15_000);
    await waiting;
  });
});

describe('kept answers', () => {
  test.each(['a', '€'])(
    'of large messages of “%s” stay within the session’s 10 MB, and each page is answered',
    async (letter) => {
      const page = openPage();
      await page.get('did_connect');
      const message = letter.repeat(900_000 / Buffer.byteLength(letter));
      for (let count = 0; count < 6; count += 1) {
        expect((await page.get('did_signMessage', { message })).signature).toMatch(/^0x/);
        expect(Buffer.byteLength(session.items.get('approvals'))).toBeLessThan(7_100_000);
      }
    },
  );

  test('share their budget with requests, which are counted in bytes', async () => {
    const pages = [openPage(), openPage()];
    for (const page of pages) await page.get('did_connect');
    const message = '€'.repeat(330_000);
    const asked = [];
    for (let count = 0; count < 8; count += 1) asked.push(await pages[count % 2].ask('did_signMessage', { message }));
    expect(asked.map(({ id }) => Boolean(id))).toEqual([...Array(7).fill(true), false]);
    expect(await asked[7].answer()).toMatchObject({ failure: { kind: 'limit' } });
    expect(Buffer.byteLength(session.items.get('approvals'))).toBeLessThan(7_100_000);
  });

  test('that cannot be stored still reach their page, and hold up no later request', async () => {
    const page = openPage();
    await page.get('did_connect');
    const { set } = session;
    vi.spyOn(session, 'set').mockImplementation(async (items) => {
      if (JSON.stringify(items).includes('signedBytes')) throw new Error('Session storage quota bytes exceeded.');
      return set(items);
    });
    for (const message of ['first', 'second'])
      expect((await page.get('did_signMessage', { message })).signature).toMatch(/^0x/);
  });
});

test('a new worker calls a send that it finds unsent failed, and any other interrupted signing unknown', async () => {
  const page = await openUledgerPage();
  await page.get('did_connect');
  const { id } = await page.write('unsent', 'unsent');
  await page.write('erased', 'erased');
  await page.ask('did_signMessage', { message: 'a' }, 'message');
  await (await database()).put('activity', { id, status: 'unsent', note: 'Interrupted.' });
  const { requests } = await storedQueue();
  await session.set({ approvals: { answered: [], requests: requests.map((each) => ({ ...each, stage: 'signing' })) } });

  await restartWorker();
  await (await import('../approvals/decide.ts')).finishInterrupted();
  const outcomes = [];
  for (const callId of ['unsent', 'erased', 'message'])
    outcomes.push((await (await askAgain(page, callId)).ending()).outcome);
  expect(outcomes).toEqual([plainly('Interrupted.'), unknown, unknown]);
});
