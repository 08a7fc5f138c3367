// Seeded sends on both chains under random faults. `npm run test:faults` runs the long form.
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { failStore } from '../../support/failing-store.ts';
import { openPayingSite } from '../../support/paying-site.ts';
import { openPayments } from '../../support/payments.ts';
import { expect, PASSWORD, test } from '../../support/test.ts';
import { dapp } from '../../support/ton-connect.ts';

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
  /** Otherwise the upset is timed from when the send is in the outbox, or has failed. */
  isUpsetEarly: rarely(2),
  /** Milliseconds until the upset, and for which a page stays away or a store fails. */
  upsetAfter: fc.nat(400),
  upsetLasts: fc.nat(1500),
  killsBrowser: rarely(25),
});

/** Who asks, and what else happens. Every twelve sends are dealt all of these, so the short run meets each too. */
const DECK = [
  ['form', 'nothing'],
  ['form', 'nothing'],
  ['form', 'stop'],
  ['form', 'stop'],
  ['form', 'local'],
  ['form', 'database'],
  ['site', 'nothing'],
  ['site', 'stop'],
  ['site', 'leave'],
  ['site', 'leave'],
  ['site', 'update'],
  ['site', 'database'],
];

function drawPlans(sends) {
  const Dozen = fc.shuffledSubarray(DECK, { minLength: DECK.length });
  const cards = fc.sample(fc.noBias(Dozen), { seed: SEED, numRuns: Math.ceil(sends / DECK.length) }).flat();
  return fc
    .sample(fc.noBias(Plan), { seed: SEED, numRuns: sends })
    .map((plan, index) => ({ ...plan, asker: cards[index][0], upset: cards[index][1], label: `send ${index}` }));
}

async function sendUnderFaults(sends, { wallet, ton, uledger, serveSite }) {
  test.setTimeout(60_000 + sends * 30_000);
  const payments = await openPayments({ wallet, ton, uledger });
  const site = await openPayingSite(wallet, await serveSite(dapp()));
  const elsewhere = await serveSite();
  const unlock = () => wallet.call('wallet.unlock', { password: PASSWORD });

  /** Each begins an upset, and may give the function that ends it. */
  const upsets = {
    nothing: async () => undefined,
    stop: () => wallet.stopWorker().then(() => undefined),
    leave: () => site.leave(elsewhere),
    update: () => wallet.update().then(() => unlock),
    local: () => failStore(wallet, 'local'),
    database: () => failStore(wallet, 'database'),
  };

  /** Gives what the caller was told. A popup whose worker or browser has gone is told nothing, and shows the entry. */
  async function attempt(plan, id): Promise<string> {
    const node = { ton, uledger }[plan.chain];
    // The early fault strikes what is asked before signing; the late one, the broadcast or what follows it.
    node.setFaults([plan.isFaultEarly ? plan.fault : { ...plan.fault, match: 'POST' }]);
    if (plan.chain === 'ton' && plan.isMessageLost) ton.loseMessages(1);
    const approving = Promise.allSettled(
      Array.from({ length: plan.isApprovedTwice ? 2 : 1 }, () => wallet.confirm(id)),
    );
    if (!plan.isUpsetEarly) await approving;
    await sleep(plan.upsetAfter);
    const endUpset = await upsets[plan.upset]();
    if (endUpset) await sleep(plan.upsetLasts).then(endUpset);
    const approvals = await approving;
    expect(approvals.filter(({ status }) => status === 'fulfilled').length).toBeLessThan(2);
    if (plan.fault.match !== 'POST' && !plan.isFaultEarly) node.setFaults([plan.fault]);
    // The upset may have come before the approval, and have left the request waiting.
    await wallet.call('approvals.rejectAll');
    if (plan.killsBrowser) await wallet.restart({ isKilled: true }).then(unlock);
    await payments.untilSent();
    node.setFaults([]);

    if (plan.asker === 'site') return plan.killsBrowser ? 'nothing' : site.told();
    if (approvals.some(({ status }) => status === 'fulfilled')) return 'success';
    return approvals.every(({ reason }) => reason.kind) ? 'failure' : 'nothing';
  }

  const counts = { success: 0, failure: 0, unknown: 0, nothing: 0, redone: 0 };
  for (const plan of drawPlans(sends)) {
    const { chain, label } = plan;
    const id = await (plan.asker === 'site' ? site : payments).ask(chain, label);
    const told = await attempt(plan, id);
    counts[told] += 1;
    if (plan.killsBrowser || plan.upset === 'update') await site.reopen();

    const hasRun = payments.carriedOut().includes(`<${label}>`);
    const { status = 'unsent' } = await wallet.call('activity.get', { id }).catch(() => ({}));
    const story = JSON.stringify({ ...plan, told, status });
    expect(told, story).not.toBe(hasRun ? 'failure' : 'success');
    expect(hasRun ? ['confirmed', 'submitted'] : ['unsent'], story).toContain(status);
    if (told === 'unknown') expect(['update', 'database'], story).toContain(plan.upset);
    if (hasRun) continue;
    // Whoever finds that it was not sent sends again, and that must be safe.
    counts.redone += 1;
    await wallet.confirm(await payments.ask(chain, label));
    await payments.untilSent();
  }

  const { confirmed, submitted, failed } = await payments.reconcile();
  expect([payments.carriedOut().length, failed]).toEqual([sends, []]);
  const { success, failure, unknown, nothing, redone } = counts;
  console.log(
    `Seed ${SEED}: each of ${sends} sends ran once, ${redone} of them at the second attempt; ` +
      `${confirmed.length} confirmed and ${submitted.length} submitted. Callers were told: ` +
      `success ${success}, failure ${failure}, outcome unknown ${unknown}, nothing ${nothing}.`,
  );
}

test('12 sends under random faults agree with the nodes’ ledgers', ({ wallet, ton, uledger, serveSite }) =>
  sendUnderFaults(12, { wallet, ton, uledger, serveSite }));

test(
  '200 sends under random faults agree with the nodes’ ledgers',
  { tag: '@long' },
  ({ wallet, ton, uledger, serveSite }) => sendUnderFaults(200, { wallet, ton, uledger, serveSite }),
);
