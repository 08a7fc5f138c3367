// The nodes and the app keep one time, and the wallet another.
import { verifySignIn, verifyTonProof } from '../../../src/dapp/index.ts';
import { inspect } from '../../support/inspect.ts';
import { ask, originOf } from '../../support/site.ts';
import { expect, test } from '../../support/test.ts';
import { newAddress, openTonAccount } from '../../support/ton.ts';
import { dapp, sdkOf } from '../../support/ton-connect.ts';

const inSeconds = (seconds) => Math.floor(Date.now() / 1000) + seconds;
const paymentUntil = (validUntil) => ({ validUntil, messages: [{ address: newAddress(), amount: '10000000' }] });

test('a slow clock is named on home and on reviews, and sign-ins bear the true time', async ({
  wallet,
  ton,
  serveSite,
}) => {
  await openTonAccount(wallet, ton, '10');
  ton.advanceTime(600);
  const site = await wallet.site(await serveSite(dapp()));
  const onServer = () => ({ origin: originOf(site), now: inSeconds(600), clockTolerance: 60 });

  // No node has been asked yet, as when the browser has just started.
  await wallet.stopWorker();
  const signingIn = ask(site, 'did_signIn', { nonce: 'n' });
  await wallet.approve();
  const { result } = await signingIn;
  expect(verifySignIn(result, { ...onServer(), nonce: 'n' }).did).toBe(result.did);

  const popup = await wallet.popup();
  const notice = popup.getByRole('button', { name: "Your computer's clock is 10 minutes slow" });
  await expect(notice).toBeVisible();
  await inspect(popup, 'clock-home');
  await notice.click();
  await expect(popup.getByText('Turn on automatic date and time')).toBeVisible();
  await inspect(popup, 'clock-advice');
  await popup.getByRole('button', { name: 'Done' }).click();

  const sdk = await sdkOf(site);
  await wallet.call('ton.balance', (await openTonAccount(wallet, ton)).scope);
  const connecting = sdk.connect('tessera', 'p');
  await expect((await wallet.approval()).getByText('clock is 10 minutes slow')).toBeVisible();
  await inspect(await wallet.approval(), 'clock-review');
  await wallet.approve();
  const { account, connectItems } = await connecting;
  const { proof } = connectItems.tonProof;
  expect(verifyTonProof({ account, proof }, { ...onServer(), payload: 'p' }).address).toBe(account.address);

  // The page takes its deadline from the same slow clock.
  const { error } = await sdk.ask('sendTransaction', paymentUntil(inSeconds(300)));
  expect(error).toContain("expired. Your computer's clock is 10 minutes slow");
});

test('on a fast clock, a DID Connect login and a ULedger record go through with the true time', async ({
  wallet,
  uledger,
  startApp,
}) => {
  const app = await startApp();
  const site = await wallet.site(app.url);
  const { uledger: account } = await wallet.home();
  await wallet.inWorker(() => {
    const { now } = Date;
    Date.now = () => now() + 600_000;
  });

  await site.getByRole('button', { name: 'Log in' }).click();
  expect(await wallet.approve()).toContain("Your computer's clock is 10 minutes fast");
  await expect(site.getByText('login: succeed')).toBeVisible();

  const id = await wallet.call('uledger.send', { accountId: account.id, payloadType: 'CREATE_WALLET', form: {} });
  expect(JSON.stringify(await wallet.call('approvals.show', { id }))).toContain('clock is 10 minutes fast');
  await wallet.settled((await wallet.confirm(id)).activityId);
  const [{ unixSeconds }] = uledger.ledger.transactions;
  expect(Math.abs(unixSeconds - inSeconds(0))).toBeLessThan(300);
});
