import { readFileSync } from 'node:fs';
import { startUledgerNode } from '../../devnet/uledger/node.ts';
import { inspect } from '../../support/inspect.ts';
import { ask, originOf } from '../../support/site.ts';
import { expect, test } from '../../support/test.ts';
import { editUledgerNetwork, sendUledger } from '../../support/uledger.ts';

const [TOKEN, ALICE] = ['ab'.repeat(32), 'cd'.repeat(32)];
const SEND = 'uledger_sendTransaction';

async function connectSite(wallet, url) {
  const site = await wallet.site(url);
  const connecting = ask(site, 'uledger_connect');
  await wallet.approve();
  const { result: account } = await connecting;
  async function send(payloadType, payload, to) {
    const text = typeof payload === 'string' ? payload : JSON.stringify(payload);
    const asking = ask(site, SEND, { payloadType, payload: text, to });
    return { shown: await wallet.approve(), ...(await asking) };
  }
  return { site, account, send };
}

test('the example dApp connects, and its first transaction brings the registration with it', async ({
  wallet,
  uledger,
  example,
}) => {
  const { address } = (await wallet.home()).uledger;
  const site = await wallet.site(example.url);
  await site.getByRole('button', { name: 'Write data' }).click();
  await expect(site.locator('body')).toContainText('not connected', { useInnerText: true });
  await expect(site.getByText('4100')).toBeVisible();
  await site.getByRole('button', { name: 'Connect ULedger' }).click();
  const connecting = await wallet.approval();
  await expect(connecting.getByText(address)).toBeVisible();
  await expect(connecting.getByRole('main')).toContainText('Chain local', { useInnerText: true });
  await inspect(connecting, 'uledger-connect');
  await wallet.approve();
  await expect(site.getByText(`The public key gives the address ${address}`)).toBeVisible();
  const { result } = await ask(site, 'uledger_connect');
  expect(result).toEqual({
    address,
    publicKey: expect.stringMatching(/^04[0-9A-F]{128}$/),
    keyType: 'secp256k1',
    blockchainId: 'local',
  });

  await site.getByRole('button', { name: 'Write data' }).click();
  const review = await wallet.approval();
  await expect(review.getByText('Hello from the example dApp')).toBeVisible();
  await expect(review.getByText('Register it first')).toBeVisible();
  await inspect(review, 'uledger-site-data');
  await wallet.approve();
  await expect(site.getByText('The node took transaction')).toBeVisible();
  expect(uledger.ledger.transactions.map(({ payloadType, output }) => [payloadType, output])).toEqual([
    ['CREATE_WALLET', 'SUCCESS'],
    ['DATA', 'SUCCESS'],
  ]);
  await expect(site.getByText(uledger.ledger.transactions[1].transactionId).visible()).toBeVisible();
  expect(await wallet.call('approvals.log')).toMatchObject([
    { origin: originOf(site), signer: address, summary: 'Register account. Write data: Hello from the example dApp' },
  ]);
  expect((await wallet.call('activity.list', { count: 9 })).map(({ status }) => status)).toEqual([
    'confirmed',
    'confirmed',
  ]);
});

test('what a site sends is decoded in full, or refused before any window opens', async ({
  wallet,
  uledger,
  serveSite,
}) => {
  await sendUledger(wallet, 'CREATE_WALLET');
  const { site, account, send } = await connectSite(wallet, await serveSite());
  const transfer = `{"tokenAddress":"${TOKEN}","to":"${ALICE}","amount":1}`;
  for (const [params, code, words] of [
    [{ payloadType: 'data', payload: '' }, -32602, 'payloadType'],
    [{ payloadType: 'DATA', payload: { text: 1 } }, -32602, 'payload'],
    [{ payloadType: 'DATA', payload: 'é'.repeat(513) }, -32005, '1,026 bytes, over the limit of 1,024'],
    [{ payloadType: 'DATA', payload: 'a\0' }, -32602, 'NUL'],
    [{ payloadType: 'DATA', payload: 'a\ud800' }, -32602, 'lone surrogate'],
    [{ payloadType: 'DATA', payload: 'a', to: 'bob' }, -32602, '(to)'],
    [{ payloadType: 'DATA', payload: transfer }, -32602, 'also reads as TRANSFER_TOKEN'],
    [{ payloadType: 'DEPLOY_SMART_CONTRACT', payload: '{"Target":"x"}' }, -32602, 'also reads as ALTER_WALLET'],
    [{ payloadType: 'TRANSFER_TOKEN', payload: transfer, to: TOKEN }, -32602, 'to must be left out'],
    [{ payloadType: 'TRANSFER_TOKEN', payload: transfer.replace('}', ',"AMOUNT":9}') }, -32602, 'payload.AMOUNT'],
    [{ payloadType: 'CREATE_WALLET', payload: '{"publicKey":"04","keyType":"ed25519"}' }, -32602, 'payload.publicKey'],
  ]) {
    expect(await ask(site, SEND, params)).toEqual({ code, message: expect.stringContaining(words) });
  }
  expect(wallet.pagesAt('approval.html')).toEqual([]);

  const made = await send(
    'CREATE_TOKEN',
    `{"tokenType":"ERC20","name":"<b>Gold\\u202e","symbol":"AU","initialSupply":18446744073709551615}`,
  );
  expect(made.shown).toContain('<b>Gold⟨U+202E⟩');
  expect(made.shown).toContain('18,446,744,073,709,551,615 AU');
  expect(made.result).toMatchObject({ status: 'ACCEPTED', output: 'SUCCESS', from: account.address });
  const tokenAddress = made.result.transactionId;
  expect(uledger.ledger.balance(tokenAddress, account.address)).toBe(2n ** 64n - 1n);

  const minted = await send('MINT_TOKEN', { tokenAddress, to: ALICE, amount: 5 });
  expect(minted.shown).toMatch(/could submit this one as: Send tokens.*is not registered on this chain/);
  expect(minted).toMatchObject({ code: -32603, message: expect.stringContaining('not allowed') });

  const [, documented] = /```js\n(.*?)```/s.exec(readFileSync('docs/uledger.md', 'utf8'));
  const running = site.evaluate(`(async () => { ${documented} return answer; })()`);
  await wallet.approve();
  expect(await running).toMatchObject({ payload: `Hello from ${account.address}`, output: 'SUCCESS' });

  // A root or a commitment from the caller would be a blind signature.
  const asking = ask(site, SEND, { payloadType: 'DATA', payload: 'seen', payloadRoot: '00', from: ALICE });
  await wallet.approve();
  expect((await asking).result).toMatchObject({ payload: 'seen', from: account.address, output: 'SUCCESS' });
});

test('a site keeps the account and chain it was told of, and a lost reply pays once', async ({
  wallet,
  uledger,
  serveSite,
}) => {
  await sendUledger(wallet, 'CREATE_WALLET');
  const { site, account, send } = await connectSite(wallet, await serveSite());
  const written = () => uledger.ledger.transactions.filter(({ payloadType }) => payloadType === 'DATA');

  const asking = ask(site, SEND, { payloadType: 'DATA', payload: 'frozen' });
  await wallet.approval();
  await wallet.call('uledger.addAccount', { keyType: 'ed25519' });
  await editUledgerNetwork(wallet, { blockchainId: 'scratch' });
  uledger.setFaults([{ kind: 'drop', match: 'POST', times: 1 }]);
  await wallet.approve();
  expect((await asking).result).toMatchObject({ from: account.address, blockchainId: 'local', status: 'ACCEPTED' });
  const posts = uledger.calls.filter(({ body }) => body.includes('frozen')).map(({ body }) => body);
  expect(posts).toEqual([posts[0], posts[0]]);
  expect(written()).toHaveLength(1);

  // A node that cannot be asked calls the second copy a duplicate, which the site must not take for a failure.
  const minimal = await startUledgerNode({ isMinimal: true, ledgers: uledger.ledgers });
  await editUledgerNetwork(wallet, { urls: [minimal.url] });
  minimal.setFaults([{ kind: 'drop', match: 'POST', times: 1 }]);
  await editUledgerNetwork(wallet, { blockchainId: 'local' });
  expect((await send('DATA', 'unheard')).result).toMatchObject({ status: 'SUBMITTED', output: 'TO_BE_PROCESSED' });
  await expect.poll(written).toHaveLength(2);
  await minimal.close();
  expect(await ask(site, SEND, { payloadType: 'DATA', payload: '' })).toEqual({
    code: -32603,
    message: expect.stringContaining('could not be reached'),
  });
});
