// What is checked between a request's arrival and its signature. Each case gets past every check but one.
import { describe, expect, onTestFinished, test } from 'vitest';
import {
  approve,
  call,
  openedWindows,
  openPage,
  openTonPage,
  restartWorker,
  show,
  ton,
  tonConnection,
  tonPayment,
  uledger,
  whileNetworkWaits,
} from '../../../../e2e/support/site-worker.ts';
import { friendly } from '../../../../e2e/support/ton.ts';

const NONCE = { nonce: 'a challenge' };
const countSignatures = async () => (await call('approvals.log')).length;
const countPosts = (node, path) =>
  node.calls.filter(({ method, url }) => method === 'POST' && url.pathname.endsWith(path)).length;

/** Picks the main identity in place of the site's own. */
async function chooseShared(id) {
  const [{ name, options }] = (await show(id)).choices;
  const { value } = options.find(({ label }) => label === 'Main identity');
  return call('approvals.choose', { id, name, picked: [value] });
}

describe('an approval', () => {
  test('of a request that was never shown is refused', async () => {
    const page = openPage();
    await page.get('did_connect');
    const { id } = await page.ask('did_signMessage', { message: 'Unseen' });
    await expect(call('approvals.approve', { id, revision: 0 })).rejects.toThrow('Review it again');
    expect(await call('approvals.waiting')).toMatchObject([{ id }]);
  });

  test('of an earlier revision is refused, and the request can still be approved as it now is', async () => {
    const { id, answer } = await openPage().ask('did_signIn', NONCE);
    const { revision } = await show(id);
    const { review } = await chooseShared(id);
    await expect(call('approvals.approve', { id, revision })).rejects.toThrow('changed since it was shown');
    await approve(id);
    expect(JSON.stringify(review)).toContain((await answer()).result.did);
  });

  test('signs as the identity that was shown, though another wallet is in use by then', async () => {
    const walletId = (await call('wallet.state')).home.wallet.id;
    onTestFinished(() => call('wallet.switch', { walletId }));
    const { id, answer } = await openPage().ask('did_signIn', NONCE);
    const { revision, review } = await show(id);
    await call('wallet.create');
    await call('approvals.approve', { id, revision });
    expect(JSON.stringify(review)).toContain((await answer()).result.did);
  });

  test('cannot pick what was not offered', async () => {
    const [own, other] = [await openPage().ask('did_signIn', NONCE), await openPage().ask('did_signIn', NONCE)];
    const [{ name, picked }] = (await show(other.id)).choices;
    await expect(call('approvals.choose', { id: own.id, name, picked })).rejects.toThrow('not one of the options');
  });

  test('names a random id, which no later request gets', async () => {
    const { id } = await openPage().ask('did_signIn', NONCE);
    expect(id).toMatch(/^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[\da-f]{4}-[\da-f]{12}$/);
    await call('approvals.reject', { id });
    await restartWorker();
    expect((await openPage().ask('did_signIn', NONCE)).id).not.toBe(id);
  });
});

describe('the page', () => {
  test('that is blocked while its request is prepared gets no window', async () => {
    const page = openPage();
    const { id, answer } = await whileNetworkWaits(
      () => page.ask('tonConnect_connect', tonConnection(page.origin)),
      () => call('sites.block', { origin: page.origin }),
    );
    expect(id).toBeUndefined();
    expect(await answer()).toMatchObject({ failure: { kind: 'rejected' } });
    expect(openedWindows).not.toHaveBeenCalled();
  });

  test('that went while the worker was stopped gets no signature', async () => {
    const signatures = await countSignatures();
    const { id } = await openPage().ask('did_signIn', NONCE);
    await restartWorker();
    await expect(approve(id)).rejects.toThrow('has been closed');
    expect(await countSignatures()).toBe(signatures);
  });

  test('that goes while its request is prepared gets no window', async () => {
    const page = openPage();
    const { id } = await whileNetworkWaits(
      () => page.ask('tonConnect_connect', tonConnection(page.origin)),
      page.close,
    );
    expect(id).toBeUndefined();
    expect(openedWindows).not.toHaveBeenCalled();
  });
});

test('a site that was connected to another identity after it asked gets no signature', async () => {
  const page = openPage();
  await page.get('did_connect');
  const message = await page.ask('did_signMessage', { message: 'As the first' });
  const signIn = await page.ask('did_signIn', NONCE);
  await chooseShared(signIn.id);
  await approve(signIn.id);
  await expect(approve(message.id)).rejects.toThrow('connected to another account');
  expect(await message.answer()).toMatchObject({ failure: { kind: 'notConnected' } });
});

describe.each([
  {
    chain: 'TON',
    open: openTonPage,
    request: ['tonConnect_send', tonPayment(friendly(`0:${'07'.repeat(32)}`))],
    countSent: () => countPosts(ton, '/message'),
  },
  {
    chain: 'ULedger',
    async open() {
      const page = openPage();
      await page.get('uledger_connect');
      return page;
    },
    request: ['uledger_sendTransaction', { payloadType: 'DATA', payload: 'Too late' }],
    countSent: () => countPosts(uledger, ''),
  },
])('a $chain send is not made if its site is disconnected', ({ open, request, countSent }) => {
  const disconnect = ({ origin }) => call('sites.revoke', { origin });

  test('while it is prepared, when there is no request yet to withdraw', async () => {
    const page = await open();
    const { id, answer } = await whileNetworkWaits(
      () => page.ask(...request),
      () => disconnect(page),
    );
    await expect(approve(id)).rejects.toThrow('not connected');
    expect([await answer(), countSent()]).toMatchObject([{ failure: { kind: 'notConnected' } }, 0]);
  });

  test('after Approve, while the node is asked what to sign from', async () => {
    const page = await open();
    const { id, answer } = await page.ask(...request);
    const approving = whileNetworkWaits(
      () => approve(id),
      () => disconnect(page),
    );
    await expect(approving).rejects.toThrow('disconnected');
    expect([await answer(), countSent()]).toMatchObject([{ failure: { kind: 'notConnected' } }, 0]);
  });
});
