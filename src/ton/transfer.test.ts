// The whole path of a transfer, judged by the real wallet and token contracts on the local node.
import { ed25519 } from '@noble/curves/ed25519.js';
import { beginCell, toNano } from '@ton/core';
import { afterAll, expect, test, vi } from 'vitest';
import { API_KEY } from '../../e2e/devnet/ton/gateway.ts';
import { startTonNode } from '../../e2e/devnet/ton/node.ts';
import { commentBody, nftBody } from './bodies.ts';
import { toBase64 } from './cells.ts';
import { signTransfer, WALLET_VERSIONS, walletAddress } from './contracts.ts';
import { toTokenMessage } from './messages.ts';
import { planTransfer, toTrial } from './plan.ts';
import { fetchState } from './toncenter/accounts.ts';
import { createToncenter } from './toncenter/client.ts';
import { broadcast, fetchFate } from './toncenter/delivery.ts';
import { fetchHistory } from './toncenter/history.ts';
import { listJettons, listNfts } from './toncenter/holdings.ts';
import { resolveName } from './toncenter/names.ts';
import { estimateFee, simulateTransfer } from './toncenter/preview.ts';

const devnet = await startTonNode({ port: 0, indexDelay: 0 });
const node = createToncenter({ url: devnet.url, apiKey: API_KEY, isTestnet: true });
afterAll(() => devnet.close());

const coins = (to, amount, fields) => ({ type: 'ton', to, amount: String(toNano(amount)), bounce: false, ...fields });
const memo = (text) => toBase64(commentBody(text));
let accounts = 0;

async function openAccount(balance, version = 'v5r1') {
  const seed = new Uint8Array(32).fill(++accounts);
  const wallet = { publicKey: ed25519.getPublicKey(seed), version, isTestnet: true };
  const address = walletAddress(wallet).toRawString();
  if (balance) await devnet.fund(address, toNano(balance));
  async function plan(items, options) {
    const planned = await planTransfer(node, wallet, { items, ...options });
    return { ...planned, preview: await simulateTransfer(node, wallet, toTrial(planned, planned)) };
  }
  async function sign({ messages, isSendAll }) {
    const { seqno, status } = await fetchState(node, address);
    const transfer = { messages, isSendAll, seqno, validUntil: (await node.fetchChainTime()) + 60 };
    const signer = async (hash) => ed25519.sign(hash, seed);
    const signed = await signTransfer(wallet, { ...transfer, shouldDeploy: status !== 'active' }, signer);
    return { ...signed, ...transfer, account: address, messageCount: messages.length };
  }
  async function send(planned) {
    const sent = await sign(planned);
    await broadcast(node, sent);
    return vi.waitUntil(async () => (await fetchFate(node, sent, false)).effects, 20_000);
  }
  return { wallet, address, plan, sign, send, balance: () => devnet.ledger.balance(address) };
}

test.each(WALLET_VERSIONS)('%s deploys on its first send, and costs what the preview said', async (version) => {
  const [alice, bob] = [await openAccount('5', version), await openAccount()];
  const comment = 'Спасибо! 谢谢 🎉 '.repeat(40);
  const plan = await alice.plan([coins(bob.address, '1', { payload: memo(comment) })]);
  expect(plan).toMatchObject({ isDeployed: false, preview: { verdict: 'delivered' } });

  const before = alice.balance();
  const { verdict, fee } = await alice.send(plan);
  expect([verdict, bob.balance()]).toEqual(['delivered', toNano('1')]);
  expect(alice.balance()).toBe(before - toNano('1') - fee);
  // Only the storage fee of the seconds between them can differ.
  expect(Number(plan.preview.fee)).toBeCloseTo(Number(fee), -3);
  expect(plan.preview.changes).toEqual([{ asset: { type: 'ton' }, amount: '-1000000000' }]);
  expect(plan.preview.coinChange).toBe(-toNano('1') - plan.preview.fee);
  const { deeds } = await fetchHistory(node, bob.address, 10);
  expect(deeds).toMatchObject([{ counterparty: alice.address, comment, movements: [{ amount: '1000000000' }] }]);
});

test('a bounceable message to an undeployed address is reported as bounced, unless the flag is adapted', async () => {
  const [alice, bob] = [await openAccount('5'), await openAccount()];
  const items = [coins(bob.address, '1', { bounce: true })];
  const plan = await alice.plan(items);
  expect([plan.preview.verdict, (await alice.send(plan)).verdict]).toEqual(['bounced', 'bounced']);

  const bounces = async (to, bounce) =>
    (await alice.plan([coins(to, '1', { bounce })], { shouldAdaptBounce: true })).messages[0].bounce;
  expect([await bounces(bob.address, true), await bounces(alice.address, false)]).toEqual([false, false]);
  expect(await bounces(alice.address, true)).toBe(true);
});

test('a transfer beyond the balance is refused, and if signed anyway is reported as not sent', async () => {
  const [alice, bob] = [await openAccount('1'), await openAccount()];
  await expect(alice.plan([coins(bob.address, '2')])).rejects.toThrow('Not enough GRAM');
  await expect(alice.plan([coins(bob.address, '0.9999')])).rejects.toThrow('with the fee');
  expect((await alice.send({ messages: [coins(bob.address, '2')] })).verdict).toBe('nothingSent');
  const messages = [coins(bob.address, '0.1'), coins(bob.address, '2')];
  expect((await alice.send({ messages })).verdict).toBe('partlySent');
});

test('send-all empties the account', async () => {
  const [alice, bob] = [await openAccount('3'), await openAccount()];
  const { fee } = await alice.send(await alice.plan([coins(bob.address, '0')], { isSendAll: true }));
  expect([alice.balance(), bob.balance()]).toEqual([0n, toNano('3') - fee]);
});

test.each([0, 6, 9])('a jetton with %i decimals arrives with its comment', async (decimals) => {
  const [alice, bob] = [await openAccount('5'), await openAccount()];
  const master = (await devnet.mintJetton(alice.address, 900n, { symbol: `D${decimals}`, decimals })).toLowerCase();
  expect(await listJettons(node, alice.address)).toMatchObject([{ balance: '900', jetton: { master, decimals } }]);
  const comment = decimals === 0 ? 'я'.repeat(8000) : 'memo 42';
  const item = { type: 'jetton', master, amount: '250', recipient: bob.address, forwardPayload: memo(comment) };
  await expect(alice.plan([item, item, item, item])).rejects.toThrow('Not enough of this token');

  const plan = await alice.plan([item]);
  expect(plan.preview.changes[0]).toMatchObject({ asset: { jetton: { master } }, amount: '-250' });
  expect((await alice.send(plan)).verdict).toBe('delivered');
  expect(devnet.ledger.jettonBalance(bob.address, master)).toBe(250n);
  const { deeds } = await fetchHistory(node, bob.address, 10);
  expect(deeds).toMatchObject([{ comment, movements: [{ amount: '250', asset: { jetton: { decimals } } }] }]);
  expect((await alice.send(await alice.plan([{ ...item, attachAmount: '10000000' }]))).verdict).not.toBe('delivered');
});

test.each([{ isIndexed: false }, { isDead: true }])(
  'a jetton whose decimals are unknown can be sent: %j',
  async (more) => {
    const [alice, bob] = [await openAccount('5'), await openAccount()];
    const master = (
      await devnet.mintJetton(alice.address, 9n, { symbol: Object.keys(more)[0], ...more })
    ).toLowerCase();
    const item = { type: 'jetton', master, amount: '9', recipient: bob.address };
    await expect(alice.plan([item, item])).rejects.toThrow('holds 9 base units');
    await alice.send(await alice.plan([item]));
    expect(devnet.ledger.jettonBalance(bob.address, master)).toBe(9n);
  },
);

test('someone who holds only tokens is told that sending them takes a little of the coin', async () => {
  const alice = await openAccount('0.04');
  const master = (await devnet.mintJetton(alice.address, 9n, { symbol: 'ONLY' })).toLowerCase();
  const item = { type: 'jetton', master, amount: '1', recipient: alice.address };
  await expect(alice.plan([item])).rejects.toThrow("Moving a token costs a little GRAM, the network's own coin");
  const tether = { ...item, master: '0:b113a994b5024a16719f69139328eb759596c38a25f59028b146fecdc3621dfe' };
  expect(toTokenMessage(tether, alice.address, alice.address).amount).toBe(String(toNano('0.018')));
});

test('coins typed for a frozen account bounce back', async () => {
  const [alice, bob] = [await openAccount('5'), await openAccount('1')];
  devnet.freeze(bob.address);
  await devnet.fund(alice.address, 1n);
  const plan = await alice.plan([coins(bob.address, '1')], { shouldAdaptBounce: true });
  expect([plan.accounts[bob.address].status, (await alice.send(plan)).verdict]).toEqual(['frozen', 'bounced']);
});

test('the same bytes again count as accepted', async () => {
  const alice = await openAccount('5');
  const sent = await alice.sign({ messages: [coins(alice.address, '1')] });
  await broadcast(node, sent);
  await expect(broadcast(node, sent)).resolves.toBeUndefined();
});

test('an NFT changes hands once', async () => {
  const [alice, bob] = [await openAccount('5'), await openAccount()];
  const address = (await devnet.mintNft(alice.address, { name: 'Tile 7' })).toLowerCase();
  const item = { type: 'nft', address, recipient: bob.address, forwardPayload: memo('gift') };
  const plan = await alice.plan([item]);
  expect(plan.preview.changes[0]).toEqual({ asset: { type: 'nft', address, name: 'Tile 7' }, amount: '-1' });
  expect((await alice.send(plan)).verdict).toBe('delivered');
  expect((await listNfts(node, bob.address)).nfts).toMatchObject([{ address, name: 'Tile 7' }]);
  await expect(alice.plan([item])).rejects.toThrow('does not hold that NFT');

  const payload = toBase64(nftBody({ queryId: 0n, recipient: alice.address, forwardAmount: 0n }));
  expect((await alice.send(await alice.plan([coins(address, '0.05', { payload })]))).verdict).toBe('refused');
});

test('v5r1 carries 255 messages', async () => {
  const [alice, bob] = [await openAccount('9'), await openAccount()];
  const items = Array.from({ length: 255 }, (_, index) => coins(bob.address, '0.01', { payload: memo(`${index}`) }));
  expect((await alice.send(await alice.plan(items))).verdict).toBe('delivered');
  expect(bob.balance()).toBe(toNano('2.55'));
});

test('the node is never shown a real signature before approval', async () => {
  const alice = await openAccount('5', 'v4r2');
  await alice.plan([coins(alice.address, '1', { payload: toBase64(beginCell().storeUint(7, 32).endCell()) })]);
  const { boc } = JSON.parse(devnet.calls.at(-1).body);
  await expect(broadcast(node, { boc })).rejects.toThrow('signature is wrong');
});

test('the simple estimate agrees with the preview on the fee', async () => {
  const alice = await openAccount('5');
  const plan = await alice.plan([coins(alice.address, '1')]);
  const fee = await estimateFee(node, alice.wallet, toTrial(plan, plan));
  expect(Number(plan.preview.fee) / Number(fee)).toBeCloseTo(1, 1);
});

test('a name gives the wallet it points to, not its owner', async () => {
  const [alice, bob] = [await openAccount(), await openAccount()];
  devnet.registerName('alice.ton', alice.address, bob.address);
  devnet.registerName('parked.ton', null, bob.address);
  expect(await resolveName(node, 'alice.ton')).toBe(alice.address);
  await expect(resolveName(node, 'parked.ton')).rejects.toThrow('points to no wallet');
  await expect(resolveName(node, 'nobody.ton')).rejects.toThrow('not registered');
});

test("a subdomain is followed through its parents' resolvers", async () => {
  const [alice, bob] = [await openAccount(), await openAccount()];
  devnet.registerName('pay.shop.ton', alice.address);
  devnet.registerName('tips.team.shop.t.me', bob.address);
  expect([await resolveName(node, 'pay.shop.ton'), await resolveName(node, 'tips.team.shop.t.me')]).toEqual([
    alice.address,
    bob.address,
  ]);
  await expect(resolveName(node, 'other.shop.ton')).rejects.toThrow(
    'shop.ton is registered, but other.shop.ton points to no wallet',
  );
  await expect(resolveName(node, 'pay.alice.ton')).rejects.toThrow('has no subdomains');
  await expect(resolveName(node, 'pay.nobody.ton')).rejects.toThrow('nobody.ton is not registered');
});

test("a lost transfer ends only by the chain's clock: expired, or replaced if its number was used", async () => {
  const [alice, bob] = [await openAccount('5'), await openAccount('5')];
  const lost = await alice.sign({ messages: [coins(bob.address, '1')] });
  const overtaken = await bob.sign({ messages: [coins(alice.address, '1')] });
  await bob.send({ messages: [coins(alice.address, '2')] });
  const states = async () => [
    (await fetchFate(node, lost, true)).state,
    (await fetchFate(node, overtaken, true)).state,
  ];
  expect(await states()).toEqual(['unseen', 'unseen']);
  devnet.advanceTime(200);
  expect(await states()).toEqual(['expired', 'replaced']);
  await expect(broadcast(node, lost)).rejects.toThrow('expired');
});
