// What sites ask to send, judged by the real contracts on the local node.
import {
  Address,
  beginCell,
  Cell,
  comment,
  external,
  internal,
  loadMessage,
  storeMessage,
  storeStateInit,
  toNano,
} from '@ton/core';
import { mnemonicToPrivateKey, sign } from '@ton/crypto';
import { WalletContractV4, WalletContractV5R1 } from '@ton/ton';
import { API_KEY } from '../../devnet/ton/gateway.ts';
import { inspect } from '../../support/inspect.ts';
import { originOf } from '../../support/site.ts';
import { expect, PHRASE, test } from '../../support/test.ts';
import { dapp, openConnected, sdkOf } from '../../support/ton-connect.ts';

const FRIEND = new Address(0, Buffer.alloc(32, 7)).toString({ bounceable: false });
const PAYMENT = { address: FRIEND, amount: '10000000' };

const base64 = (cell) => cell.toBoc().toString('base64');
const inSeconds = (seconds) => Math.floor(Date.now() / 1000) + seconds;

async function lastOutcome(wallet) {
  const [{ id }] = await wallet.call('activity.list', { count: 1 });
  return wallet.settled(id);
}

test('the SDK sends a batch, structured items and 255 messages, all shown', async ({ wallet, serveSite, ton }) => {
  const site = await wallet.site(await serveSite(dapp()));
  const sdk = await sdkOf(site);
  const connecting = sdk.connect();
  await wallet.approve();
  const { address } = (await connecting).account;
  const send = (request) => sdk.ask('sendTransaction', { validUntil: inSeconds(300), ...request });
  expect((await send({ messages: [PAYMENT] })).error).toContain('Not enough');

  await ton.fund(address, toNano(20));
  const declined = send({ messages: [PAYMENT] });
  await wallet.reject();
  expect((await declined).error).toContain('UserRejectsError');

  const contract = WalletContractV4.create({ workchain: 0, publicKey: Buffer.alloc(32, 1) });
  const stateInit = base64(beginCell().store(storeStateInit(contract.init)).endCell());
  const batch = send({
    messages: [
      { ...PAYMENT, payload: base64(comment('Order \u202e21')) },
      { address: contract.address.toString(), amount: '50000000', stateInit },
      { ...PAYMENT, payload: base64(beginCell().storeUint(0xdeadbeef, 32).endCell()) },
    ],
  });
  const review = await wallet.approval();
  await expect(review.getByText('Order ⟨U+202E⟩21')).toBeVisible();
  await expect(review.getByText('Deploy a contract')).toBeVisible();
  await expect(review.getByText('0xdeadbeef')).toBeVisible();
  await expect(review.getByText('cannot read')).toBeVisible();
  await expect(review.getByText('Network fee')).toBeVisible();
  await inspect(review, 'ton-connect-batch');
  await wallet.approve();
  expect(loadMessage(Cell.fromBase64((await batch).boc).beginParse()).info.dest.toRawString()).toBe(address);
  expect(await lastOutcome(wallet)).toMatchObject({ status: 'confirmed', origin: originOf(site) });
  expect(ton.ledger.status(contract.address.toString())).toBe('active');

  const friendly = (raw) => Address.parse(raw).toString();
  const master = friendly(await ton.mintJetton(address, 9_000_000n, { symbol: 'DUSD', decimals: 6 }));
  const nftAddress = friendly(await ton.mintNft(address));
  const items = send({
    items: [
      { type: 'ton', ...PAYMENT },
      { type: 'jetton', master, destination: FRIEND, amount: '2500000' },
      { type: 'nft', nftAddress, newOwner: FRIEND },
    ],
  });
  const itemised = await wallet.approval();
  await expect(itemised.getByRole('main')).toContainText('2.5 DUSD', { useInnerText: true });
  await expect(itemised.getByRole('main')).toContainText('Tile', { useInnerText: true });
  await wallet.approve();
  expect(await items).toHaveProperty('boc');
  await lastOutcome(wallet);
  expect(ton.ledger.jettonBalance(FRIEND, master)).toBe(2_500_000n);
  expect(friendly(ton.ledger.nftOwner(nftAddress))).toBe(friendly(FRIEND));

  const amounts = Array.from({ length: 255 }, (_, index) => 1_000_000n + BigInt(index));
  const many = send({ messages: amounts.map((amount) => ({ ...PAYMENT, amount: String(amount) })) });
  expect(await wallet.approve()).toContain('255 of 255');
  expect(await many).toHaveProperty('boc');
  const paid = ton.ledger.transfers(address).slice(-255);
  expect(paid.map(({ amount }) => amount)).toEqual(amounts);
});

test('a v4r2 connection takes four messages, and signs no later than valid_until', async ({
  wallet,
  serveSite,
  ton,
}) => {
  const { wallet: first, ton: v5 } = await wallet.home();
  await wallet.call('ton.addAccounts', {
    walletId: first.id,
    choices: [{ version: 'v4r2', derivation: v5.derivation }],
  });
  const { bridge, account } = await openConnected(wallet, await serveSite(dapp()));
  await ton.fund(account.address, toNano(5));
  await wallet.call('wallet.selectAccount', { accountId: v5.id });
  expect((await bridge.restore()).payload.device.features).toContainEqual(expect.objectContaining({ maxMessages: 4 }));
  const send = (count, validUntil) =>
    bridge.send('sendTransaction', { valid_until: validUntil, messages: Array(count).fill(PAYMENT) });
  expect((await send(5)).error).toEqual({ code: 1, message: expect.stringContaining('at most 4') });

  const validUntil = inSeconds(120);
  const sending = send(4, validUntil);
  await expect((await wallet.approval()).getByText('Network fee')).toBeVisible();
  await wallet.stopWorker();
  await wallet.approve();
  const { body } = loadMessage(Cell.fromBase64((await sending).result).beginParse());
  const signatureAndWalletId = 512 + 32;
  expect(body.beginParse().skip(signatureAndWalletId).loadUint(32)).toBe(validUntil);
  await lastOutcome(wallet);
  expect(ton.ledger.transfers(account.address)).toHaveLength(4);

  // It expires while it is open: first by the computer's clock, then by the chain's alone.
  const ignored = await send(1, inSeconds(5));
  expect(ignored.error).toEqual({ code: 1, message: 'The request expired before it was approved.' });
  const late = send(1, inSeconds(120));
  await wallet.approval();
  ton.advanceTime(200);
  await wallet.approve();
  expect((await late).error).toEqual({ code: 1, message: expect.stringContaining('expired') });
  expect(await wallet.call('activity.list', { count: 9 })).toMatchObject([
    { status: 'unsent' },
    { status: 'confirmed' },
  ]);
});

test('a transfer signed as data is no transfer', async ({ wallet, serveSite, ton }) => {
  const { bridge, account } = await openConnected(wallet, await serveSite(dapp()));
  await ton.fund(account.address, toNano(5));
  const { publicKey, secretKey } = await mnemonicToPrivateKey(PHRASE.split(' '));
  const contract = WalletContractV5R1.create({ publicKey, walletId: { networkGlobalId: -3 } });

  async function isAccepted(signer) {
    const messages = [internal({ to: FRIEND, value: toNano(1), bounce: false })];
    const body = await contract.createTransfer({ seqno: 0, messages, sendMode: 3, signer });
    const message = external({ to: contract.address, init: contract.init, body });
    const boc = base64(beginCell().store(storeMessage(message)).endCell());
    // With the key, so that a refusal is the contract's and not the rate limit's.
    const request = { method: 'POST', headers: { 'x-api-key': API_KEY }, body: JSON.stringify({ boc }) };
    return (await fetch(`${ton.url}/api/v3/message`, request)).ok;
  }
  async function signAsData(payload) {
    const signing = bridge.send('signData', payload);
    await wallet.approve();
    return Buffer.from((await signing).result.signature, 'base64');
  }

  expect(await isAccepted((cell) => signAsData({ type: 'binary', bytes: cell.hash().toString('base64') }))).toBe(false);
  expect(await isAccepted((cell) => signAsData({ type: 'cell', schema: '', cell: base64(cell) }))).toBe(false);
  expect(await isAccepted(async (cell) => sign(cell.hash(), secretKey))).toBe(true);
});
