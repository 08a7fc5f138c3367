// Seeded sends on both chains under random faults. `npm run test:faults` runs the long form.
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { openPayments } from '../../support/payments.ts';
import { expect, PASSWORD, test } from '../../support/test.ts';

const SEED = Number(process.env.SEED ?? 607);

const rarely = (oneIn) => fc.nat(oneIn - 1).map((draw) => draw === 0);

const Plan = fc.record({
  chain: fc.constantFrom('ton', 'uledger'),
  fault: fc.record({
    kind: fc.constantFrom('429', '500', 'drop', 'down', 'html', 'nonsense', 'delay'),
    match: fc.constantFrom('', 'GET', 'POST', 'POST'),
    times: fc.integer({ min: 1, max: 2 }),
    milliseconds: fc.nat(1500),
  }),
  /** Otherwise the fault comes only after the approval. */
  isFaultEarly: rarely(4),
  isMessageLost: rarely(12),
  isApprovedTwice: rarely(4),
  stopsWorkerAfter: fc.option(fc.nat(400), { freq: 2, nil: undefined }),
  killsBrowser: rarely(25),
});

async function sendUnderFaults(sends, { wallet, ton, uledger }) {
  test.setTimeout(sends * 20_000);
  const payments = await openPayments({ wallet, ton, uledger });
  let retries = 0;
  for (const [index, plan] of fc.sample(fc.noBias(Plan), { seed: SEED, numRuns: sends }).entries()) {
    const node = { ton, uledger }[plan.chain];
    const id = await payments.ask(plan.chain, `send ${index}`);
    // The early fault strikes what is asked before signing; the late one, the broadcast or what follows it.
    node.setFaults([plan.isFaultEarly ? plan.fault : { ...plan.fault, match: 'POST' }]);
    if (plan.chain === 'ton' && plan.isMessageLost) ton.loseMessages(1);
    const approving = Promise.allSettled(
      Array.from({ length: plan.isApprovedTwice ? 2 : 1 }, () => wallet.confirm(id)),
    );
    if (plan.stopsWorkerAfter !== undefined) await sleep(plan.stopsWorkerAfter).then(wallet.stopWorker);
    const accepted = (await approving).filter(({ status }) => status === 'fulfilled');
    expect(accepted.length).toBeLessThan(2);
    if (plan.fault.match !== 'POST' && !plan.isFaultEarly) node.setFaults([plan.fault]);
    if (plan.killsBrowser) {
      await wallet.restart({ isKilled: true });
      await wallet.call('wallet.unlock', { password: PASSWORD });
    }
    await payments.untilSent();
    node.setFaults([]);
    // Whoever sees an error and nothing in the activity sends again, and that must be safe.
    const { status = 'unsent' } = await wallet.call('activity.get', { id }).catch(() => ({}));
    if (status !== 'unsent') continue;
    expect(accepted).toEqual([]);
    retries += 1;
    await wallet.confirm(await payments.ask(plan.chain, `send ${index}`));
    await payments.untilSent();
  }

  const { confirmed, submitted, failed } = await payments.reconcile();
  expect([payments.carriedOut().length, failed]).toEqual([sends, []]);
  const outcomes = `${confirmed.length} confirmed and ${submitted.length} submitted`;
  console.log(
    `Seed ${SEED}: each of ${sends} sends ran once; ${outcomes}; ${retries} stopped unsigned and were redone.`,
  );
}

test('12 sends under random faults agree with the nodes’ ledgers', ({ wallet, ton, uledger }) =>
  sendUnderFaults(12, { wallet, ton, uledger }));

test('200 sends under random faults agree with the nodes’ ledgers', { tag: '@long' }, ({ wallet, ton, uledger }) =>
  sendUnderFaults(200, { wallet, ton, uledger }),
);
