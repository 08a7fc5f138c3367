import { Address, beginCell, comment, storeStateInit } from '@ton/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { WalletError } from '../common/errors.ts';
import { commentBody, decodeBody, decodePayload, jettonBody, nftBody } from './bodies.ts';
import { parseCell, toBase64 } from './cells.ts';
import { signTransfer, signWithZeros } from './contracts.ts';
import { toInternalMessage } from './messages.ts';

const ALICE = `0:${'a1'.repeat(32)}`;
const coins = fc.bigInt({ min: 0n, max: 2n ** 120n - 1n });
const message = (fields) => ({ to: ALICE, amount: '1', bounce: false, ...fields });
const chain = (depth) =>
  Array.from({ length: depth }).reduce((cell) => beginCell().storeRef(cell).endCell(), comment(''));

test('comments of any length and script round-trip, as the reference library writes them', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'binary', maxLength: 900, size: 'max' }), (text) => {
      expect(commentBody(text).equals(comment(text))).toBe(true);
      expect(decodeBody(commentBody(text))).toEqual({ type: 'comment', text });
    }),
  );
  expect(() => commentBody('я'.repeat(8001))).toThrow('at most 16000 bytes');
});

test('jetton and NFT transfers round-trip', () => {
  fc.assert(
    fc.property(coins, coins, fc.string(), (amount, forwardAmount, text) => {
      const fields = { queryId: 7n, recipient: ALICE, refundTo: ALICE, forwardAmount };
      const transfer = { ...fields, forwardPayload: comment(text) };
      const jetton = decodeBody(jettonBody(amount, transfer));
      expect(jetton).toMatchObject({ type: 'jetton', amount, ...fields });
      expect(decodePayload(jetton.forwardPayload)).toEqual({ type: 'comment', text });
      expect(decodeBody(nftBody(transfer))).toMatchObject({ type: 'nft', ...fields });
    }),
  );
});

test('a forward payload is read in line too', () => {
  const head = beginCell().storeUint(0x0f8a7ea5, 32).storeUint(0, 64).storeCoins(5).storeAddress(Address.parse(ALICE));
  const body = head.storeAddress(null).storeBit(0).storeCoins(1).storeBit(0).storeSlice(comment('memo').asSlice());
  expect(decodePayload(decodeBody(body.endCell()).forwardPayload)).toEqual({ type: 'comment', text: 'memo' });
});

test('what does not parse to its end is unknown, never half read', () => {
  const transfer = jettonBody(1n, { queryId: 0n, recipient: ALICE, forwardAmount: 0n, forwardPayload: comment('a') });
  const cells = [
    transfer.asBuilder().storeUint(1, 8),
    beginCell().storeUint(0x0f8a7ea5, 32).storeUint(0, 64),
    beginCell().storeUint(0, 32).storeUint(0xff, 8),
    comment('shown').asBuilder().storeRef(comment('one')).storeRef(comment('hidden')),
    beginCell().storeRef(comment('in a reference')),
  ];
  for (const cell of cells) expect(decodeBody(cell.endCell()).type).toBe('unknown');
});

test('any cell decodes, and any damaged bag of cells ends in a cell or a named error', () => {
  const opcode = fc.constantFrom(0, 0x0f8a7ea5, 0x5fcc3d14, 0x595f07bc, 1);
  fc.assert(
    fc.property(
      opcode,
      fc.uint8Array({ maxLength: 120, size: 'max' }),
      fc.nat(),
      fc.nat(255),
      (op, bytes, at, byte) => {
        const cell = beginCell().storeUint(op, 32).storeBuffer(Buffer.from(bytes)).storeRef(comment('x')).endCell();
        expect(decodeBody(cell).type).toBeTypeOf('string');
        const boc = cell.toBoc({ crc32: false });
        boc[at % Math.min(boc.length, 16)] = byte;
        try {
          decodeBody(parseCell(boc.toString('base64'), 'payload'));
        } catch (error) {
          expect(error).toBeInstanceOf(WalletError);
        }
      },
    ),
  );
});

test.each([
  [{ amount: '-1' }, 'amount must be a whole number'],
  [{ amount: '1.5' }, 'amount must be a whole number'],
  [{ amount: '0x10' }, 'amount must be a whole number'],
  [{ amount: String(2n ** 120n) }, 'larger than TON can hold'],
  [{ payload: '' }, 'payload is not a base64 bag of cells'],
  [{ payload: 'A'.repeat(100_000) }, '64 KiB'],
  [{ payload: toBase64(chain(600)) }, '512 cells of depth'],
  [{ stateInit: toBase64(comment('no')) }, "not a contract's StateInit"],
  [
    {
      stateInit: toBase64(
        beginCell()
          .store(storeStateInit({ code: comment('') }))
          .endCell(),
      ),
    },
    'another address',
  ],
])('refuses a message %#', (fields, cause) => {
  expect(() => toInternalMessage(message(fields))).toThrow(cause);
});

test('refuses a transfer that the contract or the network could not carry', async () => {
  const sign = (version, messages) => {
    const wallet = { publicKey: new Uint8Array(32), version, isTestnet: false };
    return signTransfer(wallet, { messages, seqno: 0, validUntil: 1, shouldDeploy: true }, signWithZeros);
  };
  await expect(sign('v4r2', Array(5).fill(message()))).rejects.toThrow('at most 4 messages');
  await expect(sign('v5r1', Array(256).fill(message()))).rejects.toThrow('at most 255 messages');
  const long = (_, index) => message({ payload: toBase64(commentBody(`${'x'.repeat(15_000)}${index}`)) });
  await expect(sign('v5r1', Array.from({ length: 5 }, long))).rejects.toThrow('64 KiB');
});
