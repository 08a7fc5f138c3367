// What the site and the user are told of an approved send, when something comes between.
import { inspect } from '../../support/inspect.ts';
import { openPayments } from '../../support/payments.ts';
import { answerTo, ask, begin, leave } from '../../support/site.ts';
import { expect, PASSWORD, PHRASE, test } from '../../support/test.ts';
import { friendly, openTonAccount } from '../../support/ton.ts';
import { dapp, openConnected } from '../../support/ton-connect.ts';

const FRIEND = friendly(`0:${'07'.repeat(32)}`);
const UNKNOWN = { message: expect.stringMatching(/^Outcome unknown: do not retry/), data: { outcome: 'unknown' } };

const data = (label) => ({ payloadType: 'DATA', payload: `<${label}>` });

async function connectUledger(wallet, site) {
  const connecting = ask(site, 'uledger_connect');
  await wallet.approve();
  await connecting;
}

test('a page that was left gets the true answer on coming back, and the same again gets a warning', async ({
  wallet,
  ton,
  uledger,
  serveSite,
}) => {
  const payments = await openPayments({ wallet, ton, uledger });
  const site = await wallet.site(await serveSite());
  await connectUledger(wallet, site);
  uledger.setFaults([{ kind: 'down', match: 'POST' }]);
  await begin(site, 'uledger_sendTransaction', data('order 1'));
  expect(await wallet.approve()).not.toContain('already');
  await expect.poll(wallet.home).toMatchObject({ sending: 1 });
  const comeBack = await leave(site, await serveSite());
  uledger.setFaults([]);
  await payments.untilSent();
  await wallet.stopWorker();
  await comeBack();
  const { transactionId } = uledger.ledger.transactions.at(-1);
  expect(await answerTo(site)).toMatchObject({ result: { transactionId, output: 'SUCCESS' } });

  void ask(site, 'uledger_sendTransaction', data('order 1'));
  await expect((await wallet.approval()).getByText(/You already sent this .* ago: “Write data/)).toBeVisible();
  await wallet.reject();
  expect(payments.carriedOut()).toEqual(['<order 1>']);
});

test('a send that fails after its popup has closed is on home, and an open review learns of an equal payment', async ({
  wallet,
  ton,
  serveSite,
}) => {
  const account = await openTonAccount(wallet, ton, '10');
  const form = { to: FRIEND, amount: '2' };
  const id = await account.ask(form);
  ton.setFaults([{ kind: '500' }]);
  await expect(wallet.confirm(id)).rejects.toThrow();
  ton.setFaults([]);

  const popup = await wallet.popup();
  const banner = popup.getByRole('button', { name: 'Not sent' });
  await expect(banner).toContainText('Send GRAM');
  await expect(popup.getByText('10 GRAM', { exact: true })).toBeVisible();
  await inspect(popup, 'home-not-sent');
  await banner.click();
  await expect(popup.getByText(/500.* Nothing was sent or paid/)).toBeVisible();
  await inspect(popup, 'activity-not-sent');
  await popup.getByRole('button', { name: 'Done' }).click();
  await expect(popup.getByRole('button', { name: 'Activity' })).toBeVisible();
  await expect(banner).toBeHidden();

  const { bridge } = await openConnected(wallet, await serveSite(dapp()));
  void bridge.send('sendTransaction', { messages: [{ address: FRIEND, amount: '2000000000' }] });
  const review = await wallet.approval();
  await expect(review.getByText('Network fee')).toBeVisible();
  await expect(review.getByText('You already')).toBeHidden();
  await account.send(form);
  await expect(review.getByText(/You already paid this .* ago: “Send GRAM/)).toBeVisible();
  await inspect(review, 'review-repeat');
});

test('a popup whose worker stops after storing the send follows it, and shows no error', async ({ wallet, ton }) => {
  const { raw } = await openTonAccount(wallet, ton, '10');
  const popup = await wallet.popup();
  await popup.getByRole('region', { name: 'TON' }).getByRole('button', { name: 'Send' }).click();
  await popup.getByRole('textbox', { name: 'To' }).fill(FRIEND);
  await popup.getByLabel('Amount').fill('1');
  await popup.getByRole('button', { name: 'Review' }).click();
  await expect(popup.getByText('Network fee')).toBeVisible();
  // The signing log is written between the outbox and the answer to the popup, which therefore never comes.
  await wallet.inWorker(() => {
    chrome.storage.local.set = () => new Promise(() => undefined);
  });
  await popup.getByRole('button', { name: 'Approve' }).click();
  await expect.poll(() => ton.ledger.transfers(raw)).toHaveLength(1);
  await wallet.stopWorker();
  await expect(popup.getByText('Confirmed', { exact: true })).toBeVisible();
});

test('after a reset, an update or a removal, an approved call ends as unknown and any other as failed', async ({
  inNewBrowser,
  ton,
  uledger,
  serveSite,
}) => {
  const wallet = await inNewBrowser();
  const url = await serveSite(dapp());
  const interruptions = {
    reset: () => wallet.call('wallet.reset'),
    update: () => wallet.update(),
    removal: () => wallet.browser.uninstall(wallet.origin),
  };
  for (const [name, interrupt] of Object.entries(interruptions)) {
    for (const node of [ton, uledger]) node.setFaults([]);
    await wallet.call('wallet.reset');
    await wallet.call('wallet.import', { phrase: PHRASE, password: PASSWORD });
    await wallet.useNodes({ ton: ton.url, uledger: uledger.url });
    await openTonAccount(wallet, ton, '10');
    const { site, bridge } = await openConnected(wallet, url);
    await connectUledger(wallet, site);

    ton.setFaults([{ kind: 'down', match: 'POST /api/v3/message' }]);
    const overTon = bridge.send('sendTransaction', { messages: [{ address: FRIEND, amount: '1' }] });
    await wallet.approve();
    uledger.setFaults([{ kind: 'down', match: 'POST' }]);
    const approved = ask(site, 'uledger_sendTransaction', data(name));
    await wallet.approve();
    await expect.poll(async () => (await wallet.call('approvals.log')).length).toBe(2);
    const unapproved = ask(site, 'did_connect');
    await wallet.approval();

    await interrupt();
    expect(await approved, name).toEqual({ code: -32603, ...UNKNOWN });
    expect(await overTon, name).toEqual({ id: '7', error: { code: 0, ...UNKNOWN } });
    const plain =
      name === 'reset'
        ? { code: 4001, message: expect.any(String) }
        : { code: -32603, message: expect.stringMatching(/^Tessera .* Reload the page/) };
    expect(await unapproved, name).toEqual(plain);
    if (name === 'removal') expect(await ask(site, 'wallet_getConnection')).toEqual(plain);
  }
});
