// A signed transfer is paid once, and its outcome is the chain's.

import { beginCell, toNano } from '@ton/core';
import { API_KEY } from '../../devnet/ton/gateway.ts';
import { expect, PASSWORD, test } from '../../support/test.ts';
import { friendly, newAddress, openTonAccount } from '../../support/ton.ts';

const noteOf = async (wallet, id) => (await wallet.call('activity.get', { id })).note;
const broadcasts = (ton) => ton.calls.filter(({ url }) => url.pathname === '/api/v3/message').map(({ body }) => body);

test('a dropped reply, a lost message and a killed browser each end in one payment', async ({ wallet, ton }) => {
  const { raw, start, send } = await openTonAccount(wallet, ton, '10');
  const to = newAddress();
  ton.setFaults([{ kind: 'drop', match: 'POST /api/v3/message', times: 1 }]);
  expect((await send({ to, amount: '1' })).status).toBe('confirmed');

  // The next transfer is approved while the lost one is in flight, and waits for it.
  ton.loseMessages(1);
  const lost = await start({ to, amount: '2' });
  expect((await send({ to, amount: '0.5' })).status).toBe('confirmed');
  expect((await wallet.settled(lost)).status).toBe('confirmed');

  ton.setFaults([{ kind: 'down', match: 'POST /api/v3/message' }]);
  const interrupted = await start({ to, amount: '3' });
  await expect.poll(() => noteOf(wallet, interrupted)).toContain('keeps trying');
  await wallet.restart({ isKilled: true, meanwhile: async () => ton.setFaults([]) });
  expect((await wallet.call('wallet.state')).status).toBe('locked');
  await expect.poll(() => ton.ledger.seqno(raw), 'the transfer to be sent while locked').toBe(4);
  await wallet.call('wallet.unlock', { password: PASSWORD });
  expect((await wallet.settled(interrupted)).status).toBe('confirmed');

  expect(ton.ledger.transfers(raw).map(({ amount }) => amount)).toEqual(
    ['1', '2', '0.5', '3'].map((each) => toNano(each)),
  );
  expect(broadcasts(ton).length).toBeGreaterThanOrEqual(6);
  expect(new Set(broadcasts(ton)).size).toBe(4);
});

test('an alarm wakes a stopped worker to finish a transfer, and then ends', async ({ wallet, ton }) => {
  const { raw, start } = await openTonAccount(wallet, ton, '10');
  const findAlarm = () => wallet.control.evaluate(() => chrome.alarms.get('outbox'));
  const ringNow = ({ name, periodInMinutes }) =>
    chrome.alarms.create(name, { when: Date.now() + 100, periodInMinutes });
  ton.setFaults([{ kind: 'down', match: 'POST /api/v3/message' }]);
  const id = await start({ to: newAddress(), amount: '1' });
  const alarm = await findAlarm();
  await wallet.stopWorker();
  ton.setFaults([]);
  await wallet.control.evaluate(ringNow, alarm);
  await expect.poll(() => ton.ledger.seqno(raw)).toBe(1);
  expect((await wallet.settled(id)).status).toBe('confirmed');
  await wallet.control.evaluate(ringNow, alarm);
  await expect.poll(findAlarm).toBeFalsy();
});

test('a transfer whose node is lost for good goes on through another', async ({ wallet, ton, serveSite }) => {
  const network = { id: 'own', chain: 'ton', name: 'Own', urls: [ton.url], isTestnet: true, apiKey: API_KEY };
  await wallet.call('networks.save', { network });
  const { raw, start } = await openTonAccount(wallet, ton, '10');
  ton.setFaults([{ kind: 'down', match: 'POST /api/v3/message' }]);
  const id = await start({ networkId: network.id, to: newAddress(), amount: '1' });
  await wallet.call('networks.save', { network: { ...network, urls: [await serveSite()] } });
  await expect.poll(() => noteOf(wallet, id)).toContain('cannot read');
  ton.setFaults([]);
  await wallet.call('networks.remove', { id: network.id });
  expect([(await wallet.settled(id)).status, ton.ledger.transfers(raw).length]).toEqual(['confirmed', 1]);
});

test('a transfer that expires, bounces or only pays its fee is shown as failed', async ({ wallet, ton }) => {
  const { raw, ask, start, send } = await openTonAccount(wallet, ton, '10');
  const to = newAddress();
  ton.setFaults([{ kind: '500', match: 'POST /api/v3/message' }]);
  const id = await start({ to, amount: '1' });
  ton.advanceTime(300);
  ton.setFaults([]);
  expect(await wallet.settled(id)).toMatchObject({ status: 'failed', note: expect.stringContaining('expired') });
  expect(ton.ledger.balance(raw)).toBe(toNano(10));

  const contract = friendly(await ton.mintJetton(to, 1n, { symbol: 'ANY' }), true);
  const bin = beginCell().storeUint(0xdeadbeef, 32).storeUint(0, 64).endCell().toBoc().toString('base64url');
  const call = await ask({ to: `ton://transfer/${contract}?amount=1000000000&bin=${bin}` });
  const { warnings } = await wallet.call('approvals.preview', { id: call });
  expect(warnings).toEqual([{ level: 'danger', text: expect.stringContaining('bounced back') }]);
  const bounced = await wallet.settled((await wallet.confirm(call)).activityId);
  expect(bounced).toMatchObject({ status: 'failed', note: expect.stringContaining('It bounced') });

  // With no estimate, nothing tells the wallet that the fee tips this one over the balance.
  ton.setFaults([{ kind: '500', match: 'estimateFee' }]);
  const unpaid = await send({ to: `ton://transfer/${to}?amount=${ton.ledger.balance(raw) - 1n}` });
  expect(unpaid).toMatchObject({
    status: 'failed',
    note: expect.stringContaining('fee was paid but nothing was sent'),
  });
  expect([ton.ledger.seqno(raw), ton.ledger.balance(to)]).toEqual([2, 0n]);

  // Nothing is signed from a state that could not be read, or for more than was shown.
  const signed = broadcasts(ton).length;
  const unread = await ask({ to, amount: '1' });
  ton.setFaults([{ kind: 'nonsense', match: 'walletStates' }]);
  await expect(wallet.confirm(unread)).rejects.toThrow('cannot read');
  ton.setFaults([]);
  const everything = await ask({ to, isSendAll: true });
  await ton.fund(raw, toNano(50));
  await expect(wallet.confirm(everything)).rejects.toThrow('balance has grown');
  const brief = await ask({ to: `ton://transfer/${to}?amount=1&exp=${Math.floor(Date.now() / 1000) + 400}` });
  ton.advanceTime(200);
  await expect(wallet.confirm(brief)).rejects.toThrow('expired');
  expect(broadcasts(ton)).toHaveLength(signed);
});
