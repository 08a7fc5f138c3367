// The worker is stopped, and the browser killed, at exact points.

import { setTimeout as sleep } from 'node:timers/promises';
import { haltWorkerAt, isWorkerHalted } from '../../support/halt.ts';
import { openPayments } from '../../support/payments.ts';
import { ask } from '../../support/site.ts';
import { expect, PASSWORD, PHRASE, test } from '../../support/test.ts';
import { OFTEN } from '../../support/wallet.ts';

/** Starts `flow` and waits until the worker has halted at `step` (true) or the flow has ended first (false). */
async function haltsDuring(wallet, step, flow): Promise<boolean> {
  await haltWorkerAt(wallet, step);
  let isOver = false;
  flow().then(
    () => (isOver = true),
    () => undefined,
  );
  await expect
    .poll(async () => isOver || (await isWorkerHalted(wallet)), { ...OFTEN, message: `step ${step}` })
    .toBe(true);
  return isWorkerHalted(wallet);
}

test('stopped before any write or request of a TON send, the wallet pays at most once and says so', async ({
  wallet,
  ton,
  uledger,
}) => {
  ton.setIndexDelay(0);
  const payments = await openPayments({ wallet, ton, uledger });
  let step = 0;
  for (let isHalted = true; isHalted; ) {
    step += 1;
    isHalted = await haltsDuring(wallet, step, async () => {
      const { activityId } = await wallet.confirm(await payments.ask('ton', `step ${step}`));
      await wallet.settled(activityId);
    });
    await wallet.stopWorker();
    await payments.untilSent();
  }
  const { confirmed, unsent, ...others } = await payments.reconcile();
  expect(others).toEqual({ submitted: [], failed: [] });
  // Stopped early nothing is signed, and from the outbox on every send goes through.
  const steps = Array.from({ length: step }, (_, index) => `<step ${step - index}>`);
  expect(confirmed).toEqual(steps.slice(0, confirmed.length));
  expect([confirmed.length > 5, step - confirmed.length > 3]).toEqual([true, true]);
  // Between the two, from the first write after Approve on, the activity says that it was not sent.
  expect(unsent).toEqual(steps.slice(confirmed.length, confirmed.length + Math.max(unsent.length, 2)));
});

test('stopped at any step of a site’s ULedger send, the page is told the truth', async ({
  wallet,
  ton,
  uledger,
  serveSite,
}) => {
  const payments = await openPayments({ wallet, ton, uledger });
  const site = await wallet.site(await serveSite());
  const connecting = ask(site, 'uledger_connect');
  await wallet.approve();
  await connecting;
  // A second request keeps the window open and uninvolved, so that the steps are those of the send alone.
  void ask(site, 'did_connect');
  await expect((await wallet.approval()).getByText('You appear as')).toBeVisible();
  const [{ id: keeper }] = await wallet.call('approvals.waiting');
  const findWaiting = async () => (await wallet.call('approvals.waiting')).find(({ id }) => id !== keeper);

  const answers = new Map();
  for (let step = 1, isHalted = true; isHalted; step += 1) {
    const payload = `<step ${step}>`;
    let asking: Promise<unknown>;
    let isStopped = false;
    isHalted = await haltsDuring(wallet, step, async () => {
      asking = ask(site, 'uledger_sendTransaction', { payloadType: 'DATA', payload }).then((answer) =>
        answers.set(payload, answer),
      );
      let request: { id: string };
      while (!isStopped && !request) request = await sleep(50).then(findWaiting);
      await wallet.confirm(request.id);
      await asking;
    });
    isStopped = true;
    await wallet.stopWorker();
    // A request that outlived the worker is still the user's to approve.
    const waiting = await findWaiting();
    if (waiting) await wallet.confirm(waiting.id);
    await asking;
    await payments.untilSent();
  }
  const { failed } = await payments.reconcile();
  expect(failed).toEqual([]);
  const toldYes = [...answers].flatMap(([payload, { result }]) => (result ? payload : []));
  expect(toldYes).toEqual(payments.carriedOut());
  expect([toldYes.length > 5, answers.size > toldYes.length]).toEqual([true, true]);
});

test('killed during a vault write or a password change, the browser loses no key', async ({ wallet }) => {
  const walletId = (await wallet.home()).wallet.id;
  async function killAt(step, name, params) {
    await haltWorkerAt(wallet, step);
    wallet.call(name, params).catch(() => undefined);
    await expect.poll(() => isWorkerHalted(wallet), `step ${step} of ${name}`).toBe(true);
    await wallet.restart({ isKilled: true });
  }

  // The first step writes the database and the second the other copy.
  await killAt(2, 'wallet.rename', { walletId, name: 'Half written' });
  await wallet.call('wallet.unlock', { password: PASSWORD });
  expect((await wallet.home()).wallet.name).toBe('Half written');

  const change = { password: PASSWORD, newPassword: 'another password' };
  await killAt(1, 'wallet.changePassword', change);
  await wallet.call('wallet.unlock', { password: PASSWORD });
  await killAt(2, 'wallet.changePassword', change);
  await wallet.call('wallet.unlock', { password: change.newPassword });
  const { words } = await wallet.call('wallet.revealPhrase', { walletId, password: change.newPassword });
  expect(words.join(' ')).toBe(PHRASE);

  // The copy that still had the old password is gone too.
  await wallet.call('wallet.lock');
  await wallet.control.evaluate(() => void indexedDB.deleteDatabase('tessera-vault'));
  await expect(wallet.call('wallet.unlock', { password: PASSWORD })).rejects.toThrow('not right');
});

test('killed during a broadcast, it finishes both sends while locked; and a wrong clock changes nothing', async ({
  wallet,
  ton,
  uledger,
}) => {
  const payments = await openPayments({ wallet, ton, uledger });
  const postsTo = (node, path) =>
    node.calls.filter(({ method, url }) => method === 'POST' && url.pathname.includes(path));
  ton.setFaults([{ kind: 'down', match: 'POST /api/v3/message' }]);
  uledger.setFaults([{ kind: 'drop', match: 'POST' }]);
  const registrations = postsTo(uledger, '').length;
  for (const chain of ['ton', 'uledger']) await wallet.confirm(await payments.ask(chain, `killed ${chain}`));
  await expect.poll(() => postsTo(ton, 'message')).not.toEqual([]);
  await expect.poll(() => postsTo(uledger, '').length).toBeGreaterThan(registrations);
  await wallet.restart({ isKilled: true, meanwhile: async () => [ton, uledger].map((node) => node.setFaults([])) });
  await expect.poll(payments.carriedOut).toHaveLength(2);
  for (const posts of [postsTo(ton, 'message'), postsTo(uledger, '').slice(registrations)]) {
    expect(new Set(posts.map(({ body }) => body)).size).toBe(1);
  }

  for (const hours of [-3, 6]) {
    await wallet.call('wallet.lock');
    await wallet.inWorker((lead) => {
      const { now } = Date;
      Date.now = () => now() + lead;
    }, hours * 3_600_000);
    await wallet.call('wallet.unlock', { password: PASSWORD });
    for (const chain of ['ton', 'uledger']) await wallet.confirm(await payments.ask(chain, `skewed ${hours} ${chain}`));
    await payments.untilSent();
  }
  expect((await payments.reconcile()).failed).toEqual([]);
  expect(payments.carriedOut()).toHaveLength(6);
});
