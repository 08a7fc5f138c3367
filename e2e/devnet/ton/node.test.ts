import { randomBytes } from 'node:crypto';
import { Address, beginCell, Cell, comment, external, internal, storeMessage, toNano } from '@ton/core';
import { keyPairFromSeed } from '@ton/crypto';
import { JettonMaster, TonClient, WalletContractV3R2, WalletContractV4, WalletContractV5R1 } from '@ton/ton';
import { afterAll, beforeAll, beforeEach, describe, expect, test, vi } from 'vitest';
import { API_KEY, MAINNET_API_KEY } from './gateway.ts';
import { startTonNode, type TonNode } from './node.ts';

let node: TonNode;
let client: TonClient;
beforeAll(async () => {
  node = await startTonNode();
  client = new TonClient({ endpoint: `${node.url}/api/v2/jsonRPC`, apiKey: API_KEY });
});
beforeEach(() => node.setIndexDelay(0));
afterAll(() => node.close());

const raw = (address: Address) => address.toRawString().toUpperCase();
const stranger = () => new Address(0, randomBytes(32));
const headers = { 'x-api-key': API_KEY };
const get = async (path, query) =>
  (await fetch(`${node.url}/api/v3/${path}?${new URLSearchParams(query)}`, { headers })).json();
async function post(path, body, more) {
  const response = await fetch(node.url + path, {
    method: 'POST',
    headers: { ...headers, ...more },
    body: JSON.stringify(body),
  });
  return { status: response.status, ...(await response.json()) };
}

async function newWallet(funds = toNano(10)) {
  const { publicKey, secretKey } = keyPairFromSeed(randomBytes(32));
  const contract = WalletContractV4.create({ workchain: 0, publicKey });
  const address = raw(contract.address);
  if (funds) await node.fund(address, funds);
  function sign(message, options = {}) {
    const seqno = node.ledger.seqno(address);
    const body = contract.createTransfer({ seqno, secretKey, sendMode: 3, messages: [internal(message)], ...options });
    const signed = external({ to: contract.address, init: seqno === 0 ? contract.init : undefined, body });
    return beginCell().store(storeMessage(signed)).endCell().toBoc().toString('base64');
  }
  return { contract, address, sign, send: (...given) => post('/api/v3/message', { boc: sign(...given) }) };
}

describe('an unmodified TonClient', () => {
  test.each([
    ['v3r2', (publicKey) => WalletContractV3R2.create({ workchain: 0, publicKey })],
    ['v4r2', (publicKey) => WalletContractV4.create({ workchain: 0, publicKey })],
    ['v5r1', (publicKey) => WalletContractV5R1.create({ publicKey, walletId: { networkGlobalId: -3 } })],
  ])('deploys a %s wallet and spends from it', async (_, create) => {
    const { publicKey, secretKey } = keyPairFromSeed(randomBytes(32));
    const wallet = client.open(create(publicKey));
    const to = stranger();
    await post('/devnet/faucet', { address: wallet.address.toString() });
    expect(await wallet.getBalance()).toBe(toNano(100));
    for (const seqno of [0, 1]) {
      expect(await wallet.getSeqno()).toBe(seqno);
      const messages = [internal({ to, value: toNano(2), bounce: false, body: 'rent' })];
      await wallet.sendTransfer({ seqno, secretKey, messages, sendMode: 3 });
    }
    expect(await client.isContractDeployed(wallet.address)).toBe(true);
    expect(await client.getBalance(to)).toBeGreaterThan(toNano('3.999'));
    expect(await client.getTransactions(wallet.address, { limit: 10 })).toHaveLength(3);
    const sent = { asset: 'TON', to: raw(to), amount: toNano(2), comment: 'rent', success: true };
    expect(node.ledger.transfers(raw(wallet.address))).toMatchObject([sent, sent]);
  });

  test('gets a fee estimate equal to what is then paid', async () => {
    const wallet = await newWallet();
    const message = { to: stranger(), value: toNano(1), bounce: false };
    await wallet.send(message);
    const body = wallet.contract.createTransfer({
      seqno: 1,
      secretKey: keyPairFromSeed(randomBytes(32)).secretKey,
      sendMode: 3,
      messages: [internal(message)],
    });
    const options = { body, initCode: null, initData: null, ignoreSignature: true };
    const fees = (await client.estimateExternalMessageFee(wallet.contract.address, options)).source_fees;
    const before = node.ledger.balance(wallet.address);
    await wallet.send(message);
    const paid = Number(before - node.ledger.balance(wallet.address) - toNano(1));
    // Storage is charged by the second.
    expect(Math.abs(paid - fees.in_fwd_fee - fees.storage_fee - fees.gas_fee - fees.fwd_fee)).toBeLessThan(10);
  });
});

test('refuses what the real network would, with the exit code and no transaction', async () => {
  const message = { to: stranger(), value: 1n };
  expect(await (await newWallet(0n)).send(message)).toMatchObject({
    status: 500,
    error: expect.stringContaining('exitcode=0'),
  });
  const wallet = await newWallet();
  const boc = wallet.sign(message);
  expect((await post('/api/v3/message', { boc })).status).toBe(200);
  const balance = node.ledger.balance(wallet.address);
  const { secretKey } = keyPairFromSeed(randomBytes(32));
  expect(await post('/api/v3/message', { boc })).toMatchObject({
    status: 500,
    error: expect.stringContaining('duplicate message'),
  });
  expect((await wallet.send(message, { seqno: 0, timeout: 2 ** 32 - 2 })).error).toContain('exitcode=33');
  expect((await wallet.send(message, { secretKey })).error).toContain('exitcode=35');
  expect((await wallet.send(message, { timeout: 1000 })).error).toContain('exitcode=36');
  expect((await post('/api/v3/message', { boc: 'AAAA' })).status).toBe(500);
  expect(node.ledger.balance(wallet.address)).toBe(balance);
});

test('has no state for an unused address, and its getter leaves the method id', async () => {
  const address = raw(stranger());
  expect((await get('walletStates', { address })).wallets).toEqual([]);
  expect(await get('walletInformation', { address })).toMatchObject({ status: 'uninit', balance: '0' });
  const getter = await post('/api/v3/runGetMethod', { address, method: 'seqno', stack: [] });
  expect(getter).toMatchObject({ exit_code: -13, stack: [{ type: 'num', value: '0x14c97' }] });
});

test('indexes the first transaction late, the rest of the trace later, and its actions last', async () => {
  const wallet = await newWallet();
  node.setIndexDelay(60_000);
  const { message_hash_norm: msg_hash } = await wallet.send({ to: stranger(), value: toNano(1), bounce: true });
  const look = async () => (await get('traces', { msg_hash, include_actions: 'true' })).traces;
  expect(await look()).toEqual([]);
  expect((await get('walletStates', { address: wallet.address })).wallets[0].status).toBe('uninit');
  const start = Date.now();
  try {
    vi.setSystemTime(start + 31_000);
    expect(await look()).toMatchObject([{ is_incomplete: false, trace_info: { pending_messages: 1 }, actions: [] }]);
    expect((await get('walletStates', { address: wallet.address })).wallets[0].seqno).toBe(1);
    vi.setSystemTime(start + 61_000);
    expect(await look()).toMatchObject([{ trace_info: { pending_messages: 0 }, actions: [] }]);
    vi.setSystemTime(start + 121_000);
    const [trace] = await look();
    expect(trace.trace_info).toMatchObject({ trace_state: 'complete', pending_messages: 0 });
    expect(trace.actions).toMatchObject([
      { type: 'contract_deploy' },
      { type: 'ton_transfer', success: false },
      { type: 'call_contract', success: true, details: { opcode: '0xffffffff' } },
    ]);
    expect(trace.transactions[trace.transactions_order[2]].in_msg.bounced).toBe(true);
  } finally {
    vi.useRealTimers();
  }
});

test('shows a skipped message when the amount is above the balance', async () => {
  const wallet = await newWallet();
  const { message_hash_norm: msg_hash } = await wallet.send({ to: stranger(), value: toNano(11) });
  const { transactions } = await get('transactionsByMessage', { msg_hash, direction: 'in' });
  expect(transactions).toMatchObject([{ description: { action: { skipped_actions: 1 } }, out_msgs: [] }]);
  const [action] = (await get('actions', { account: wallet.address })).actions;
  expect(action).toMatchObject({ type: 'ton_transfer', success: false, details: { value: String(toNano(11)) } });
});

test('emulates a jetton transfer without applying it, then applies and lists it', async () => {
  const wallet = await newWallet(0n);
  const { jettons } = await post('/devnet/faucet', { address: wallet.address, tokens: true });
  const list = await get('jetton/wallets', { owner_address: wallet.address });
  expect(jettons.map((master) => list.metadata[master].token_info[0].extra.decimals)).toEqual(['6', '9', '0']);
  const own = await client
    .open(JettonMaster.create(Address.parse(jettons[0])))
    .getWalletAddress(wallet.contract.address);
  expect(list.jetton_wallets[0]).toMatchObject({ address: raw(own), balance: '1000000000' });

  const to = stranger();
  const body = beginCell().storeUint(0x0f8a7ea5, 32).storeUint(7, 64).storeCoins(25).storeAddress(to);
  body.storeAddress(wallet.contract.address).storeBit(false).storeCoins(1).storeMaybeRef(comment('чай'));
  const message = { to: own, value: toNano('0.05'), body: body.endCell() };
  const details = { asset: jettons[0], sender: wallet.address, receiver: raw(to), amount: '25', comment: 'чай' };
  const boc = wallet.sign(message, { secretKey: keyPairFromSeed(randomBytes(32)).secretKey });
  expect(await post('/api/emulate/v1/emulateTrace', { boc })).toMatchObject({ status: 500, error: expect.any(String) });
  const preview = await post('/api/emulate/v1/emulateTrace', { boc, ignore_chksig: true, with_actions: true });
  expect(preview.actions.at(-1)).toMatchObject({ type: 'jetton_transfer', success: true, details });
  expect(node.ledger.jettonBalance(raw(to), jettons[0])).toBe(0n);

  await wallet.send(message);
  expect(node.ledger.jettonBalance(raw(to), jettons[0])).toBe(25n);
  expect((await get('actions', { account: raw(to) })).actions).toMatchObject([{ type: 'jetton_transfer', details }]);
});

test('mints an NFT that only its owner can transfer', async () => {
  const [owner, other] = [await newWallet(), await newWallet()];
  const item = await node.mintNft(owner.address, { name: 'Blue tile' });
  const list = await get('nft/items', { owner_address: owner.address });
  const [mint] = (await get('actions', { account: item })).actions;
  expect(mint).toMatchObject({ type: 'nft_mint', details: { owner: list.nft_items[0].collection_address } });
  expect(list.metadata[list.nft_items[0].address].token_info).toMatchObject([{ type: 'nft_items', name: 'Blue tile' }]);
  const body = beginCell().storeUint(0x5fcc3d14, 32).storeUint(0, 64).storeAddress(other.contract.address);
  body.storeAddress(null).storeBit(false).storeCoins(0).storeBit(false);
  const message = { to: Address.parse(item), value: toNano('0.05'), body: body.endCell() };
  await other.send(message);
  expect(node.ledger.nftOwner(item)).toBe(owner.address);
  await owner.send(message);
  expect(node.ledger.nftOwner(item)).toBe(other.address);
  const getter = await post('/api/v3/runGetMethod', { address: item, method: 'get_nft_data', stack: [] });
  expect(raw(Cell.fromBase64(getter.stack[3].value).beginParse().loadAddress())).toBe(other.address);
});

test('pages actions newest first, with an inclusive end', async () => {
  const account = raw(stranger());
  for (const text of ['a', 'b', 'c']) await node.fund(account, toNano(1), text);
  const comments = ({ actions }) => actions.map(({ details }) => details.comment);
  const first = await get('actions', { account, limit: 2 });
  expect(comments(first)).toEqual(['c', 'b']);
  expect(comments(await get('actions', { account, end_lt: first.actions[1].trace_end_lt }))).toEqual(['b', 'a']);
  expect((await get('actions', { account, limit: 1001 })).error).toContain('limit');
});

test('resolves a name to its wallet record, which need not be its owner', async () => {
  const wallet = raw(stranger());
  node.registerName('alice.ton', wallet);
  const { records } = await get('dns/records', { domain: 'alice.ton' });
  expect(records).toMatchObject([{ dns_wallet: wallet, nft_item_owner: node.faucetAddress }]);
  node.registerName('pay.alice.ton', wallet);
  for (const domain of ['bob.ton', 'pay.alice.ton']) expect((await get('dns/records', { domain })).records).toEqual([]);
});

test('can lose a message that it acknowledged, and let it expire', async () => {
  const wallet = await newWallet();
  const now = async () => Number((await get('masterchainInfo', {})).last.gen_utime);
  const timeout = (await now()) + 20;
  const boc = wallet.sign({ to: stranger(), value: 1n }, { timeout });
  node.loseMessages(1);
  expect((await post('/api/v3/message', { boc })).status).toBe(200);
  expect(node.ledger.seqno(wallet.address)).toBe(0);
  node.advanceTime(21);
  expect(await now()).toBeGreaterThan(timeout);
  expect((await post('/api/v3/message', { boc })).error).toContain('exitcode=36');
});

test('holds callers without a key to one request a second, and refuses keys that are not its own', async () => {
  const statusWith = async (key) =>
    (await fetch(`${node.url}/api/v3/transactions`, key && { headers: { 'x-api-key': key } })).status;
  expect((await Promise.all([statusWith(), statusWith()])).sort()).toEqual([200, 429]);
  expect(await Promise.all([API_KEY, 'any', MAINNET_API_KEY].map(statusWith))).toEqual([200, 401, 403]);
});

test('the emulator gives its newest action types unless a header asks for older ones', async () => {
  const wallet = await newWallet();
  await node.mintJetton(wallet.address, 9n, { symbol: 'LEND' });
  const [own] = (await get('jetton/wallets', { owner_address: wallet.address })).jetton_wallets;
  const body = beginCell().storeUint(0x0f8a7ea5, 32).storeUint(0, 64).storeCoins(9).storeAddress(stranger());
  body.storeAddress(null).storeBit(false).storeCoins(1).storeMaybeRef(beginCell().storeUint(1, 32));
  const boc = wallet.sign({ to: own.address, value: toNano('0.05'), body: body.endCell() });
  const typeWith = async (more) =>
    (await post('/api/emulate/v1/emulateTrace', { boc, with_actions: true }, more)).actions.at(-1).type;
  expect([await typeWith(), await typeWith({ 'x-actions-version': 'v1' })]).toEqual(['evaa_supply', 'jetton_transfer']);
});

test('lists extra currencies, unclaimed airdrops, names without a name and dead metadata', async () => {
  const account = raw(stranger());
  await node.forgeTransfer(raw(stranger()), account, toNano(5), { currencies: { 100: 7n } });
  expect((await get('actions', { account })).actions).toMatchObject([
    { type: 'extra_currency_transfer', details: { value: '5000000000', value_extra_currencies: { 100: '7' } } },
  ]);
  const master = await node.mintJetton(node.faucetAddress, 1n, { symbol: 'GONE', isDead: true });
  node.airdrop(account, master, 50n);
  const { jetton_wallets, metadata } = await get('jetton/wallets', {
    owner_address: account,
    exclude_zero_balance: true,
  });
  expect(jetton_wallets).toMatchObject([{ balance: '0', mintless_info: { amount: '50' } }]);
  expect(metadata[master].token_info).toEqual([{ valid: false, type: 'jetton_masters' }]);
  const item = await node.mintNft(account, { domain: 'mine.ton' });
  const [info] = (await get('nft/items', { owner_address: account })).metadata[item].token_info;
  expect([info.name, info.extra]).toEqual([undefined, { domain: 'mine.ton' }]);
});

test('charges a sixth of the fees of 2025', async () => {
  const wallet = await newWallet();
  const message = { to: stranger(), value: toNano(1), bounce: false };
  await wallet.send(message);
  const before = node.ledger.balance(wallet.address);
  await wallet.send(message);
  // A later transfer from a v4r2 wallet then cost 2,358,400 nano.
  expect(Number(before - node.ledger.balance(wallet.address) - toNano(1)) / 2_358_400).toBeCloseTo(1 / 6, 2);
});
