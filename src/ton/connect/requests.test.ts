import { Address, beginCell, comment, contractAddress, storeStateInit } from '@ton/core';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { WalletError } from '../../common/errors.ts';
import { toConnectFailure } from './codes.ts';
import { parseAppRequest, parseConnectRequest } from './handshake.ts';
import { parseSignData } from './sign-data.ts';
import { parseTransaction } from './transaction.ts';

const NOW = 1_800_000_000;
const [own, other, token] = [1, 2, 3].map((byte) => new Address(0, Buffer.alloc(32, byte)));
const account = { address: own.toRawString(), isTestnet: false, version: 'v4r2' };
const base64 = (cell) => cell.toBoc().toString('base64');
const init = { code: comment('code'), data: comment('data') };
const stateInit = base64(beginCell().store(storeStateInit(init)).endCell());
const message = { address: other.toString(), amount: '5' };
const jetton = { type: 'jetton', master: token.toString(), destination: other.toRawString(), amount: '7' };
const nft = { type: 'nft', nftAddress: token.toRawString(), newOwner: other.toString() };
const send = (request) => parseTransaction(request, account);
const one = (fields) => ({ messages: [{ ...message, ...fields }] });

function failureOf(run) {
  try {
    run();
  } catch (error) {
    return toConnectFailure(error);
  }
}
const refusal = (code, text) => ({ code, message: expect.stringContaining(text) });

describe('sendTransaction', () => {
  test('keeps the order, the amounts and the bounce flag of each address', () => {
    const entry = fc.record({ amount: fc.bigInt(0n, 2n ** 120n - 1n).map(String), bounce: fc.boolean() });
    const check = (entries) => {
      const messages = entries.map(({ amount, bounce }) => ({
        amount,
        address: other.toString({ bounceable: bounce }),
      }));
      expect(send({ messages }).items).toEqual(
        entries.map((sent) => ({ type: 'ton', to: other.toRawString(), ...sent })),
      );
    };
    fc.assert(fc.property(fc.array(entry, { minLength: 1, maxLength: 4 }), check));
  });

  test('carries a payload, a state init and every option of a structured item', () => {
    const payload = base64(comment('hello'));
    const options = {
      attachAmount: '9',
      queryId: '8',
      forwardAmount: '2',
      customPayload: payload,
      forwardPayload: payload,
    };
    const deploy = { type: 'ton', address: contractAddress(0, init).toString(), amount: '1', payload, stateInit };
    const refund = { responseDestination: own.toString() };
    const ends = { recipient: other.toRawString(), refundTo: own.toRawString() };
    expect(
      send({ items: [deploy, { ...jetton, ...options, ...refund }, { ...nft, ...options, ...refund }] }).items,
    ).toEqual([
      { type: 'ton', to: contractAddress(0, init).toRawString(), bounce: true, amount: '1', payload, stateInit },
      { type: 'jetton', master: token.toRawString(), amount: '7', ...ends, ...options },
      { type: 'nft', address: token.toRawString(), ...ends, ...options },
    ]);
  });

  test('reads requests as dApps really write them', () => {
    const untidy = one({ amount: 5, payload: '', stateInit: null, extra_currency: {} });
    expect(send({ ...untidy, network: -239, from: own.toString({ bounceable: false }) })).toEqual(send(one()));
    expect(send({ ...one(), valid_until: (NOW + 60) * 1000 + 5 }).validUntil).toBe(NOW + 60);
    expect(send({ ...one(), valid_until: NOW + 60.7 }).validUntil).toBe(NOW + 60);
  });

  test('takes 255 messages from v5r1, and no more', () => {
    const many = (length) => () =>
      parseTransaction({ messages: Array(length).fill(message) }, { ...account, version: 'v5r1' });
    expect(many(255)().items).toHaveLength(255);
    expect(failureOf(many(256))).toEqual(refusal(1, 'at most 255'));
  });

  test.each([
    ['a negative amount', one({ amount: '-1' }), 1, 'messages.0: amount must be a whole number'],
    ['a fractional amount', one({ amount: '1.5' }), 1, 'amount must be a whole number'],
    ['an exponent', one({ amount: '1e9' }), 1, 'amount must be a whole number'],
    ['an inexact number', one({ amount: 2 ** 53 }), 1, 'amount must be a whole number'],
    ['too large an amount', one({ amount: String(2n ** 120n) }), 1, 'larger than TON can hold'],
    ['a malformed payload', one({ payload: 'te6ccgEB' }), 1, 'payload is not a base64 bag of cells'],
    ['a cell that is no state init', one({ stateInit: base64(comment('x')) }), 1, 'stateInit is not'],
    ['the state init of another address', one({ stateInit }), 1, 'belongs to another address'],
    ['a raw address', one({ address: other.toRawString() }), 1, 'friendly form'],
    ['a test-only address on mainnet', one({ address: other.toString({ testOnly: true }) }), 1, 'testnet only'],
    ['an unknown field of a message', one({ mode: 128 }), 1, 'mode is not a supported field'],
    ['an unknown field', { ...one(), validUntil: NOW }, 1, 'validUntil is not a supported field'],
    ['an extra currency', one({ extra_currency: { 100: '1' } }), 400, 'extra_currency is not supported'],
    ['another network', { ...one(), network: '-3' }, 1, 'TON testnet'],
    ['another sender', { ...one(), from: other.toRawString() }, 1, 'from is not the account'],
    ['no messages', { messages: [] }, 1, 'must not be empty'],
    ['five messages from v4r2', { messages: Array(5).fill(message) }, 1, 'at most 4'],
    ['messages and items', { ...one(), items: [jetton] }, 1, 'either messages or items'],
    ['an unknown type of item', { items: [{ ...nft, type: 'sbt' }] }, 1, 'items.0: type must be'],
    ['a fractional jetton amount', { items: [nft, { ...jetton, amount: '0.5' }] }, 1, 'items.1: amount'],
    ['a malformed forward payload', { items: [{ ...nft, forwardPayload: '!' }] }, 1, 'forwardPayload is not'],
    ['a query id over 64 bits', { items: [{ ...nft, queryId: String(2n ** 64n) }] }, 1, 'queryId'],
  ])('refuses %s', (_, request, code, text) => {
    expect(failureOf(() => send(request))).toEqual(refusal(code, text));
  });
});

describe('signData', () => {
  test.each([
    { type: 'text', text: 'Привет\n' },
    { type: 'binary', bytes: '-_8', network: '-239' },
    { type: 'cell', schema: 'a#_ = A;', cell: stateInit, from: own.toString() },
  ])('gives back a $type payload as it came', (payload) => {
    expect(parseSignData(payload, account)).toEqual(payload);
  });

  test.each([
    [{ type: 'hash', bytes: '' }, 'type must be'],
    [{ type: 'text', text: '\ud800' }, 'not valid Unicode'],
    [{ type: 'text', text: 'é'.repeat(32_769) }, 'limit of 65536 bytes'],
    [{ type: 'text', text: '', bytes: '' }, 'bytes is not a supported field'],
    [{ type: 'text', text: '', network: '-3' }, 'TON testnet'],
    [{ type: 'text', text: '', from: other.toString() }, 'from is not the account'],
    [{ type: 'binary', bytes: 'a b' }, 'bytes is not base64'],
    [{ type: 'binary', bytes: Buffer.alloc(65_537).toString('base64') }, 'limit of 65536 bytes'],
    [{ type: 'cell', schema: '', cell: 'AAAA' }, 'cell is not a base64 bag of cells'],
  ])('refuses bad input %#', (payload, text) => {
    expect(failureOf(() => parseSignData(payload, account))).toEqual(refusal(1, text));
  });
});

describe('connect', () => {
  const address = { name: 'ton_addr' };
  const connect = (...items) => parseConnectRequest(2, { manifestUrl: 'https://a.example/m.json', items });

  test('reads the network and the proof payload, and lists unknown items', () => {
    const request = connect({ name: 'ton_proof', payload: 'n' }, { ...address, network: '-3' }, { name: 'email' });
    expect(request).toMatchObject({ network: '-3', proofPayload: 'n', unknownItems: ['email'] });
  });

  test.each([
    [() => parseConnectRequest(3, {}), 1, 'version 2'],
    [() => connect(), 1, 'must include ton_addr'],
    [() => connect(address, address), 1, 'twice'],
    [() => connect(address, { name: 'ton_proof' }), 1, 'ton_proof.payload is missing'],
    [() => connect(address, { name: 'ton_proof', payload: 'x'.repeat(4097) }), 1, 'limit of 4096 bytes'],
    [() => parseAppRequest({ id: '1', method: 'signMessage', params: ['{}'] }), 400, 'supports'],
    [() => parseAppRequest({ id: '1', method: 'signData', params: [{}] }), 1, 'params.0 must be of type string'],
    [() => parseAppRequest({ id: '1', method: 'signData', params: ['{'] }), 1, 'not valid JSON'],
    [() => parseAppRequest({ method: 'disconnect', params: [] }), 1, 'id is missing'],
  ])('refuses bad input %#', (run, code, text) => {
    expect(failureOf(run)).toEqual(refusal(code, text));
  });
});

test('any value in any field ends in a request or a named error', () => {
  const top = ['valid_until', 'network', 'from', 'messages', 'items'];
  const inner = [
    ...Object.keys({ ...message, ...jetton, ...nft }),
    'payload',
    'stateInit',
    'extra_currency',
    'queryId',
  ];
  const names = [
    ...top,
    ...inner,
    'text',
    'bytes',
    'cell',
    'schema',
    'method',
    'params',
    'name',
    'constructor',
    '__proto__',
  ];
  const check = (name, value) => {
    const patch = { [name]: value };
    const runs = [
      () => send(value),
      () => send({ ...one(), ...patch }),
      () => send(one(patch)),
      () => send({ items: [{ ...jetton, ...patch }] }),
      () => send({ items: [{ ...nft, ...patch }] }),
      () => parseSignData({ type: 'binary', bytes: '', ...patch }, account),
      () => parseSignData({ type: 'cell', schema: '', cell: stateInit, ...patch }, account),
      () => parseConnectRequest(2, { manifestUrl: '', items: [{ name: 'ton_addr', ...patch }] }),
      () => parseAppRequest({ id: '0', method: 'signData', params: ['{}'], ...patch }),
    ];
    for (const run of runs) {
      try {
        expect(run()).toBeTypeOf('object');
      } catch (error) {
        expect(error).toBeInstanceOf(WalletError);
      }
    }
  };
  fc.assert(fc.property(fc.constantFrom(...names), fc.oneof(fc.jsonValue(), fc.base64String()), check), {
    numRuns: 400,
  });
});
