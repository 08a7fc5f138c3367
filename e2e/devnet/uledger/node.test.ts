import { describe, expect, onTestFinished, test } from 'vitest';
import { KEY_TYPES } from '../../../src/uledger/key-types.ts';
import { readVectors } from '../../support/vectors.ts';
import { openAccount } from './account.ts';
import { isSignedBy, provesPossession, readBody } from './check.ts';
import { startUledgerNode } from './node.ts';

const merkle = readVectors('uledger/transactions.json');
const digest = readVectors('uledger/digest-dialect.json');

describe('the checker', () => {
  const check = (body, { wallets }, dialect) => {
    const posted = readBody(body, dialect);
    return isSignedBy(posted, dialect, wallets[posted.keyType].publicKeyHex);
  };

  test.each(merkle.cases)('accepts the SDK’s request: $name', async ({ body }) => {
    expect(await check(body, merkle, 'merkle')).toBe(true);
  });

  test.each(merkle.edits)('judges as the SDK does an edit of $field in $base', async (edit) => {
    const { body } = merkle.cases.find(({ name }) => name === edit.base);
    const edited = JSON.stringify({ ...JSON.parse(body), [edit.field]: edit.value });
    expect(await check(edited, merkle, 'merkle')).toBe(edit.stillVerifies);
  });

  test.each(digest.transactions)('accepts in the digest dialect, with its type alone: $name', async (vector) => {
    const posted = readBody(vector.body, 'digest');
    expect(await check(vector.body, digest, 'digest')).toBe(true);
    const retyped = { ...JSON.parse(vector.body), payloadType: posted.payloadType === 'DATA' ? 'MINT_NFT' : 'DATA' };
    expect(await check(JSON.stringify(retyped), digest, 'digest')).toBe(false);
    if (posted.payloadType !== 'CREATE_WALLET') return;
    const { publicKey, proofOfPossession } = JSON.parse(posted.payload);
    expect(provesPossession(posted, 'digest', publicKey, proofOfPossession)).toBe(proofOfPossession !== undefined);
  });
});

describe.each(['merkle', 'digest'])('a %s node', (dialect) => {
  async function start() {
    const node = await startUledgerNode({ dialect, blockDelay: 0 });
    onTestFinished(node.close);
    const open = (name, options) => openAccount([node.url], name, { dialect, ...options });
    const [alice, bob] = [await open('alice'), await open('bob')];
    await alice.register();
    await bob.register(alice.address);
    return { ...node, open, alice, bob };
  }

  const succeeds = async (sent) => expect((await sent).state).toBe('confirmed');
  const fails = async (sent, cause) =>
    expect(await sent).toMatchObject({ state: 'failed', sentence: expect.stringContaining(cause) });

  test.each(KEY_TYPES)('takes data from a %s key once it is registered, and from no other', async (keyType) => {
    const { open, ledger } = await start();
    const [carol, mallory] = [await open('carol', { keyType }), await open('mallory', { keyType })];
    await fails(carol.send('DATA', 'early'), 'not registered');
    await succeeds(carol.register());
    await succeeds(carol.send('DATA', 'hello'));
    await fails(mallory.send('DATA', 'forged', { from: carol.address }), 'signature invalid');
    expect(ledger.transactions.at(-1)).toMatchObject({ payload: 'hello', from: carol.address, keyType });
  });

  test('rejects the other dialect, and the wallet suggests this one', async () => {
    const { open } = await start();
    const alice = await open('alice', { dialect: dialect === 'merkle' ? 'digest' : 'merkle' });
    await fails(alice.send('DATA', 'hello'), `choose “${dialect}”`);
  });

  test('applies the rules of wallets', async () => {
    const { alice, bob, open } = await start();
    const alter = (by, { address }, enabled) => by.send('ALTER_WALLET', { target: address, enabled }, { to: address });
    await fails(alice.register(), 'already has');
    await fails((await open('carol', { keyType: 'ed25519' })).send('DATA', '', { from: bob.address }), 'key type');
    await fails(alter(bob, alice, false), 'not allowed');
    await fails(alter(bob, bob, false), 'not allowed');
    await succeeds(alter(alice, bob, false));
    await fails(bob.send('DATA', 'hello'), 'disabled');
    await succeeds(alter(alice, bob, true));
    await succeeds(bob.send('DATA', 'hello'));
  });

  test('applies the rules of contracts', async () => {
    const { alice, bob, ledger } = await start();
    const { id: to } = await alice.send('DEPLOY_SMART_CONTRACT', '(module (func (export "one")))');
    const call = () => bob.send('INVOKE_SMART_CONTRACT', { functionName: 'one', args: [], gasLimit: 1 }, { to });
    await fails(bob.send('UPGRADE_SMART_CONTRACT', { newSourceCode: '(module)' }, { to }), 'not allowed');
    await succeeds(alice.send('UPGRADE_SMART_CONTRACT', { newSourceCode: '(module)' }, { to }));
    await fails(call(), 'could not carry');
    await fails(alice.send('ROLLBACK_SMART_CONTRACT', { targetVersion: 3 }, { to }), 'could not carry');
    await succeeds(alice.send('ROLLBACK_SMART_CONTRACT', { targetVersion: 1 }, { to }));
    await succeeds(call());
    expect(ledger.contracts.get(to).calls).toHaveLength(1);
  });

  test('refuses an overdrawn or unauthorised movement of tokens', async () => {
    const { alice, bob, ledger } = await start();
    const supply = 2n ** 64n - 1n;
    const { id } = await alice.send('CREATE_TOKEN', {
      tokenType: 'ERC20',
      name: 'A',
      initialSupply: supply,
      mintable: true,
    });
    const toBob = { tokenAddress: id, to: bob.address };
    await fails(bob.send('TRANSFER_TOKEN', { ...toBob, amount: 1 }), 'could not carry');
    await fails(bob.send('MINT_TOKEN', { ...toBob, amount: 1 }), 'not allowed');
    await fails(alice.send('MINT_TOKEN', { ...toBob, amount: 1 }), 'could not carry');
    await fails(alice.send('BURN_TOKEN', { tokenAddress: id, amount: 1 }), 'not allowed');
    await succeeds(alice.send('APPROVE_TOKEN', { tokenAddress: id, spender: bob.address, amount: 5 }));
    await succeeds(bob.send('TRANSFER_TOKEN', { ...toBob, from: alice.address, amount: 3 }));
    await fails(bob.send('TRANSFER_TOKEN', { ...toBob, from: alice.address, amount: 3 }), 'not allowed');
    expect([alice, bob].map(({ address }) => ledger.balance(id, address))).toEqual([supply - 3n, 3n]);
  });

  test('moves a batch whole or not at all', async () => {
    const { alice, bob, ledger } = await start();
    const { id } = await alice.send('CREATE_TOKEN', { tokenType: 'ERC1155', name: 'A', mintable: true });
    await succeeds(alice.send('MINT_MULTI_TOKEN', { tokenAddress: id, to: alice.address, tokenId: 1, amount: 9 }));
    const batch = { tokenAddress: id, to: bob.address, tokenIds: [1, 2], amounts: [4, 4] };
    await fails(alice.send('TRANSFER_MULTI_TOKEN', batch), 'could not carry');
    expect(ledger.balance(id, alice.address, 1n)).toBe(9n);
  });
});
