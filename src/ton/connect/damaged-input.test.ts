// Valid requests with parts of them changed.
import { Address, beginCell, comment, contractAddress, storeStateInit } from '@ton/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { assertValueOrRefusal, listLongTexts, mutatedJson } from '../../../e2e/support/mutations.ts';
import { toBase64 } from '../cells.ts';
import { parseAppRequest, parseConnectRequest } from './handshake.ts';
import { parseManifest } from './manifest.ts';
import { parseSignData } from './sign-data.ts';
import { parseTransaction } from './transaction.ts';

const NOW = 1_800_000_000;
const [own, other] = [1, 2].map((byte) => new Address(0, Buffer.alloc(32, byte)).toString());
const account = { address: Address.parse(own).toRawString(), isTestnet: false, version: 'v4r2' };
const init = { code: comment('code'), data: comment('data') };
const [payload, stateInit] = [comment('hello'), beginCell().store(storeStateInit(init)).endCell()].map(toBase64);
const target = { network: '-239', from: own };
const options = {
  attachAmount: '9',
  queryId: '1',
  responseDestination: own,
  forwardAmount: '1',
  forwardPayload: payload,
};
const send = (request) => parseTransaction(request, account, NOW);
const sign = (request) => parseSignData(request, account);

const REQUESTS = [
  [
    'messages',
    send,
    {
      ...target,
      valid_until: NOW + 1,
      messages: [{ address: contractAddress(0, init).toString(), amount: '5', payload, stateInit }],
    },
  ],
  [
    'a jetton',
    send,
    { items: [{ type: 'jetton', master: other, destination: other, amount: '7', customPayload: payload, ...options }] },
  ],
  ['an NFT', send, { items: [{ type: 'nft', nftAddress: other, newOwner: other, ...options }] }],
  ['text', sign, { ...target, type: 'text', text: 'I agree' }],
  ['bytes', sign, { type: 'binary', bytes: payload }],
  ['a cell', sign, { type: 'cell', schema: 'a#_ = A;', cell: payload }],
  [
    'a connection',
    (request) => parseConnectRequest(2, request),
    {
      manifestUrl: 'https://a.example/m.json',
      items: [
        { name: 'ton_addr', network: '-239' },
        { name: 'ton_proof', payload: 'nonce' },
      ],
    },
  ],
  ['an envelope', parseAppRequest, { id: '1', method: 'signData', params: ['{"type":"text"}'] }],
  [
    'a manifest',
    (manifest) => parseManifest(JSON.stringify(manifest)),
    { url: 'https://a.example', name: 'Shop', iconUrl: 'https://a.example/i.png' },
  ],
];

test.each(REQUESTS)('damaged, %s gives a request or a refusal', (_, read, request) => {
  expect(read(request)).toBeTypeOf('object');
  return fc.assert(
    fc.asyncProperty(mutatedJson(request), async (damaged) => {
      const { value, refusal } = await assertValueOrRefusal(() => read(damaged));
      for (const { amount = '0' } of value?.items ?? []) expect(BigInt(amount)).toBeLessThan(2n ** 120n);
      expect(refusal?.message.length ?? 0).toBeLessThan(400);
    }),
    { numRuns: 200 },
  );
});

test.each(REQUESTS)('with any one text as long as a request can be, so does %s', async (_, read, request) => {
  const texts = listLongTexts(500_000);
  const count = JSON.stringify(request).match(/[:[]"/g).length;
  for (let place = 0; place < count; place++) {
    for (const text of texts) {
      let seen = 0;
      const long = JSON.parse(JSON.stringify(request), (_key, value) =>
        typeof value === 'string' && seen++ === place ? text : value,
      );
      expect((await assertValueOrRefusal(() => read(long))).refusal?.message.length ?? 0).toBeLessThan(400);
    }
  }
});
