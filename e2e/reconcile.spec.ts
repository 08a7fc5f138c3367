// Seeded sends on both chains under random faults. `npm run test:faults` runs the long form.
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { inject } from 'vitest';
import { openPayments } from './support/payments.ts';
import { expect, PASSWORD, test } from './support/test.ts';

const SENDS = inject('isLong') ? 200 : 14;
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

test(`${SENDS} sends under random faults agree with the nodes’ ledgers`, { timeout: SENDS * 20_000 }, async ({
  wallet,
  ton,
  uledger,
}) => {
  const payments = await openPayments({ wallet, ton, uledger });
  const approved = [];
  for (const [index, plan] of fc.sample(fc.noBias(Plan), { seed: SEED, numRuns: SENDS }).entries()) {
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
    if (accepted.length > 0) approved.push(`<send ${index}>`);
    if (plan.fault.match !== 'POST' && !plan.isFaultEarly) node.setFaults([plan.fault]);
    if (plan.killsBrowser) {
      await wallet.restart({ isKilled: true });
      await wallet.call('wallet.unlock', { password: PASSWORD });
    }
    await payments.untilSent();
    node.setFaults([]);
  }

  const { confirmed, submitted, failed } = await payments.reconcile();
  expect(payments.carriedOut()).toEqual(expect.arrayContaining(approved));
  expect(approved.length).toBeGreaterThan(SENDS / 2);
  const unsigned = SENDS - confirmed.length - submitted.length - failed.length;
  console.log(
    `Seed ${SEED}: ${confirmed.length} confirmed, ${submitted.length} submitted, ${failed.length} failed, ${unsigned} never signed, none twice.`,
  );
});
