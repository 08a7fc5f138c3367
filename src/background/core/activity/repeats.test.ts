import { Address, comment } from '@ton/core';
import { describe, expect, test } from 'vitest';
import { askUledger, carryOut, openTonForm, openUledgerPage, settled } from '../../../../e2e/support/sends.ts';
import {
  approve,
  call,
  editNetwork,
  openTonPage,
  show,
  ton,
  uledger,
  whileNetworkWaits,
} from '../../../../e2e/support/site-worker.ts';
import { friendly } from '../../../../e2e/support/ton.ts';
import { database } from '../storage/database.ts';

const HOUR = 3_600_000;
const [SHOP, OTHER] = ['5a', '6b'].map((byte) => `0:${byte.repeat(32)}`);

async function repeatsIn(asking): Promise<string[]> {
  const asked = await asking;
  const id = asked.id ?? asked;
  const { warnings } = (await show(id)).review;
  await call('approvals.reject', { id });
  return warnings.flatMap(({ level, text }) => (level === 'caution' && text.includes('You already') ? text : []));
}

async function editEntry(id: string, change: object): Promise<void> {
  const opened = await database();
  await opened.put('activity', { ...(await opened.get('activity', id)), ...change });
}

const request = (page, transaction) =>
  page.ask('tonConnect_send', { id: '1', method: 'sendTransaction', params: [JSON.stringify(transaction)] });
const message = (raw, amount, text) => ({
  address: friendly(raw),
  amount,
  payload: comment(text).toBoc().toString('base64'),
});

describe('on TON', () => {
  test('the same recipient, amount and comment get a warning, however they are written and whoever asks', async () => {
    const [{ ask }, page] = [await openTonForm(), await openTonPage()];
    const link = `ton://transfer/${friendly(SHOP)}?amount=2000000000&text=order-1001`;
    expect(await repeatsIn(ask({ to: link }))).toEqual([]);
    await carryOut(await ask({ to: link }));

    const warning = expect.stringMatching(/^You already paid this .+ ago: “Send GRAM · to 0QBa….+”\. It was confirmed/);
    const same = { to: friendly(SHOP, true), amount: '2.0', comment: 'order-1001' };
    const paid = message(SHOP, '2000000000', 'order-1001');
    expect(await repeatsIn(ask({ to: link }))).toEqual([warning]);
    expect(await repeatsIn(ask(same))).toEqual([warning]);
    expect(await repeatsIn(request(page, { messages: [paid] }))).toEqual([warning]);
    expect(await repeatsIn(request(page, { messages: [message(OTHER, '1', ''), paid] }))).toEqual([
      expect.stringMatching(/^Message 2: You already paid this/),
    ]);
    for (const other of [{ comment: 'order-1002' }, { comment: '' }, { amount: '2.1' }, { to: friendly(OTHER) }]) {
      expect(await repeatsIn(ask({ ...same, ...other }))).toEqual([]);
    }
    await editNetwork('ton', { id: 'another' });
    expect(await repeatsIn(ask({ ...same, networkId: 'another' }))).toEqual([]);
  });

  test('a message of an earlier batch counts, and its site is named', async () => {
    const [{ ask }, page] = [await openTonForm(), await openTonPage()];
    await carryOut((await request(page, { messages: [message(SHOP, '1000', 'a'), message(OTHER, '2000', 'b')] })).id);
    expect(await repeatsIn(ask({ to: friendly(OTHER), amount: '0.000002', comment: 'b' }))).toEqual([
      expect.stringContaining(`“Send 2 messages · in all”, asked by ${page.origin}`),
    ]);
    expect(await repeatsIn(ask({ to: friendly(OTHER), amount: '0.000002', comment: 'a' }))).toEqual([]);
  });

  test('a token counts whatever goes along with it, and an NFT while it is on its way', async () => {
    const [{ ask, raw }, page] = [await openTonForm(), await openTonPage()];
    const [asset, another] = [
      await ton.mintJetton(raw, 9n, { symbol: 'ONE', decimals: 0 }),
      await ton.mintJetton(raw, 9n, { symbol: 'TWO', decimals: 0 }),
    ];
    const form = { to: friendly(SHOP), amount: '3', asset };
    await carryOut(await ask(form));
    const item = {
      type: 'jetton',
      master: friendly(asset),
      destination: form.to,
      amount: '3',
      queryId: '7',
      forwardAmount: '1000',
    };
    expect(await repeatsIn(request(page, { items: [item] }))).toEqual([expect.stringContaining('“Send token')]);
    expect(await repeatsIn(ask({ ...form, asset: another }))).toEqual([]);

    const nfts = [await ton.mintNft(raw, { domain: 'one.ton' }), await ton.mintNft(raw, { domain: 'two.ton' })];
    const give = (nft) =>
      request(page, { items: [{ type: 'nft', nftAddress: Address.parse(nft).toString(), newOwner: form.to }] });
    const { id } = await give(nfts[0]);
    ton.setFaults([{ kind: 'down', match: 'POST /api/v3/message' }]);
    await approve(id);
    expect(await repeatsIn(give(nfts[0]))).toEqual([expect.stringMatching(/“Send NFT.*still on its way/)]);
    expect(await repeatsIn(give(nfts[1]))).toEqual([]);
    ton.setFaults([]);
    await settled(id);
  });

  test('a transfer that bounced does not count, but a batch of which a part went through does', async () => {
    const page = await openTonPage();
    const bouncing = { address: friendly(`0:${'7c'.repeat(32)}`, true), amount: '50000000' };
    expect((await carryOut((await request(page, { messages: [bouncing] })).id)).status).toBe('failed');
    expect(await repeatsIn(request(page, { messages: [bouncing] }))).toEqual([]);

    const arriving = message(SHOP, '50000000', 'half');
    expect((await carryOut((await request(page, { messages: [bouncing, arriving] })).id)).status).toBe('failed');
    expect(await repeatsIn(request(page, { messages: [arriving] }))).toEqual([
      expect.stringContaining('may have gone through'),
    ]);
  });
});

describe('on ULedger', () => {
  test('a transfer counts by what its payload means, and not if the chain rejected it', async () => {
    const page = await openUledgerPage();
    await carryOut(
      await askUledger('CREATE_TOKEN', { tokenType: 'ERC20', name: 'Gold', symbol: 'GLD', initialSupply: '10' }),
    );
    const [[tokenAddress], to] = [uledger.ledger.tokens.keys(), 'ab'.repeat(32)];
    const pay = (amount) => askUledger('TRANSFER_TOKEN', { tokenAddress, to, amount });
    expect((await carryOut(await pay('4'))).status).toBe('confirmed');

    const payload = JSON.stringify({ amount: 4, tokenId: 0, to, tokenAddress }, null, 1);
    expect(await repeatsIn(page.ask('uledger_sendTransaction', { payloadType: 'TRANSFER_TOKEN', payload }))).toEqual([
      expect.stringMatching(/^You already paid this .+ ago: “.*4 GLD/),
    ]);
    expect(await repeatsIn(pay('5'))).toEqual([]);
    expect((await carryOut(await pay('99'))).status).toBe('failed');
    expect(await repeatsIn(pay('99'))).toEqual([]);
    for (const change of [{ blockchainId: 'scratch' }, { id: 'another-uledger' }]) {
      await editNetwork('uledger', change);
      await call('networks.select', { id: change.id ?? 'own-uledger' });
      expect(await repeatsIn(pay('4'))).toEqual([]);
    }
  });

  test('it counts for a day, and for as long as it is pending', async () => {
    const { write } = await openUledgerPage();
    const { id } = await carryOut((await write('aged')).id);
    const after = async (age, change = {}) => {
      await editEntry(id, { createdAt: Date.now() - age, ...change });
      return repeatsIn(write('aged'));
    };
    expect(await after(HOUR / 2)).toEqual([expect.stringMatching(/this 3\d minutes ago/)]);
    expect(await after(23.5 * HOUR)).toEqual([expect.stringContaining('23 hours ago')]);
    expect(await after(-HOUR)).toEqual([expect.stringContaining('less than a minute ago')]);
    expect(await after(24.1 * HOUR)).toEqual([]);

    uledger.setFaults([{ kind: 'down', match: 'POST' }]);
    const { activityId } = await approve((await write('stuck')).id);
    await editEntry(activityId, { createdAt: Date.now() - 80 * HOUR });
    expect(await repeatsIn(write('stuck'))).toEqual([expect.stringMatching(/3 days ago.*still on its way/)]);
    uledger.setFaults([]);
    await settled(activityId);
  });

  test('one that is being signed counts, and one that was then not sent does not', async () => {
    const { write } = await openUledgerPage();
    const [first, second] = [await write('twice'), await write('twice')];
    const approving = whileNetworkWaits(
      () => approve(first.id),
      async () => {
        expect(await repeatsIn(second)).toEqual([expect.stringContaining('still on its way')]);
        uledger.setFaults([{ kind: '500' }]);
      },
    );
    await expect(approving).rejects.toThrow('HTTP 500');
    uledger.setFaults([]);
    expect(await repeatsIn(write('twice'))).toEqual([]);
  });
});

test('an entry from before there were fingerprints is known by what it shows', async () => {
  const [{ ask }, { write }] = [await openTonForm(), await openUledgerPage()];
  for (const send of [write, (text) => ask({ to: friendly(SHOP), amount: '1', comment: text })]) {
    const asked = await send('old');
    await editEntry((await carryOut(asked.id ?? asked)).id, { payments: undefined });
    expect([(await repeatsIn(send('old'))).length, await repeatsIn(send('new'))]).toEqual([1, []]);
  }
});
