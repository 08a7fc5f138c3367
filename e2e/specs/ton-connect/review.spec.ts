// What a site's request does is on the screen. The decoders' own tests hold the rest, mainnet's contracts among them.
import { DEX } from '@ston-fi/sdk';
import { Address, toNano } from '@ton/core';
import { jettonBody } from '../../../src/ton/bodies.ts';
import { inspect } from '../../support/inspect.ts';
import { expect, test } from '../../support/test.ts';
import { friendly, newAddress } from '../../support/ton.ts';
import { dapp, sdkOf } from '../../support/ton-connect.ts';

test('a swap shows what leaves, the least asked for and who gets it; coins sent with a token are no fee', async ({
  wallet,
  serveSite,
  ton,
}) => {
  const sdk = await sdkOf(await wallet.site(await serveSite(dapp())));
  const connecting = sdk.connect();
  await wallet.approve();
  const { address: me } = (await connecting).account;
  const [router, stranger] = [newAddress(), newAddress()];
  await ton.fund(me, toNano(100));
  const dollar = await ton.mintJetton(me, 90_000_000n, { symbol: 'DUSD', decimals: 6 });
  const glass = await ton.mintJetton(router, toNano(9000), { symbol: 'GLASS', decimals: 9 });
  const myWallet = ton.ledger.jettonWallet(me, dollar);

  async function review({ to, value, body }, check) {
    const message = { address: friendly(to.toRawString(), true), amount: `${value}` };
    const messages = [{ ...message, payload: body.toBoc().toString('base64') }];
    const sending = sdk.ask('sendTransaction', { validUntil: Math.floor(Date.now() / 1000) + 300, messages });
    const page = await wallet.approval();
    await expect(page.getByText('Network fee')).toBeVisible();
    await check(page, (text) => expect(page.getByRole('main')).toContainText(text, { useInnerText: true }));
    await wallet.reject();
    await sending;
  }
  const swap = (receiverAddress) =>
    DEX.v2_2.Router.CPI.create(router).getSwapJettonToJettonTxParams(null, {
      userWalletAddress: me,
      receiverAddress,
      offerJettonWalletAddress: myWallet,
      offerAmount: 25_000_000n,
      askJettonWalletAddress: ton.ledger.jettonWallet(router, glass),
      minAskAmount: toNano(4321),
    });

  await review(await swap(me), async (page, shows) => {
    await expect(page.getByRole('heading', { name: 'Swap', exact: true })).toBeVisible();
    await shows(/You pay\s+−25 DUSD.*You ask for at least\s+\+4,321 GLASS/s);
    await shows('only has the form');
    await expect(page.getByText('not yours')).toBeHidden();
    await inspect(page, 'ton-connect-swap');
  });

  await review(await swap(stranger), async (page, shows) => {
    await shows(new RegExp(`Someone else gets at least\\s+4,321 GLASS.*Goes to\\s+${stranger}`, 's'));
    await shows('address that is not yours');
    await expect(page.getByText('nothing else left')).toBeHidden();
    await inspect(page, 'ton-connect-swap-for-stranger');
  });

  const recipient = Address.parse(stranger).toRawString();
  const body = jettonBody(1_000_000n, { queryId: 0n, recipient, refundTo: me, forwardAmount: toNano(50) });
  await review({ to: Address.parse(myWallet), value: toNano('50.05'), body }, async (page, shows) => {
    await shows(/You pay\s+−1 DUSD.*You pay\s+−50 GRAM/s);
    await shows(/Network fee\s+about 0\.0/);
    await inspect(page, 'ton-connect-forwarded-coins');
  });
  expect(ton.ledger.transfers(me)).toEqual([]);
});
