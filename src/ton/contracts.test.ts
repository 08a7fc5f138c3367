// Against @ton/ton, which the wallet does not ship.
import { Cell, loadMessage } from '@ton/core';
import { WalletContractV3R2, WalletContractV4, WalletContractV5R1 } from '@ton/ton';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { signTransfer, WALLET_VERSIONS, walletAddress, walletStateInit } from './contracts.ts';
import { toInternalMessage } from './messages.ts';

const bytes = (length) => fc.uint8Array({ minLength: length, maxLength: length });
const uint32 = fc.integer({ min: 1, max: 2 ** 32 - 1 });
const message = fc.record({
  to: bytes(32).map((hash) => `0:${Buffer.from(hash).toString('hex')}`),
  amount: fc.bigInt(0n, 2n ** 100n).map(String),
  bounce: fc.boolean(),
});

function referenceOf({ publicKey, version, isTestnet }) {
  const key = { workchain: 0, publicKey: Buffer.from(publicKey) };
  if (version === 'v5r1')
    return WalletContractV5R1.create({ ...key, walletId: { networkGlobalId: isTestnet ? -3 : -239 } });
  return (version === 'v4r2' ? WalletContractV4 : WalletContractV3R2).create(key);
}

test.each(WALLET_VERSIONS)('a %s account has the reference library’s address, state and transfers', async (version) => {
  const wallets = fc.record({ publicKey: bytes(32), version: fc.constant(version), isTestnet: fc.boolean() });
  const transfers = fc.record({
    messages: fc.array(message, { maxLength: version === 'v5r1' ? 12 : 4 }),
    seqno: fc.oneof(fc.constant(0), uint32),
    validUntil: uint32,
    shouldDeploy: fc.boolean(),
    isSendAll: fc.boolean(),
  });
  const sign = async (hash) => Buffer.concat([hash, hash]);
  await fc.assert(
    fc.asyncProperty(wallets, transfers, async (wallet, transfer) => {
      const reference = referenceOf(wallet);
      expect(walletAddress(wallet).toRawString()).toBe(reference.address.toRawString());
      expect(walletStateInit(wallet).data.equals(reference.init.data)).toBe(true);
      const expected = await reference.createTransfer({
        messages: transfer.messages.map(toInternalMessage),
        seqno: transfer.seqno,
        timeout: transfer.validUntil,
        sendMode: transfer.isSendAll ? 130 : 3,
        signer: (cell) => sign(cell.hash()),
      });
      const sent = loadMessage(Cell.fromBase64((await signTransfer(wallet, transfer, sign)).boc).beginParse());
      expect(sent.body.hash()).toEqual(expected.hash());
      expect(Boolean(sent.init)).toBe(transfer.shouldDeploy);
    }),
    { numRuns: 30 },
  );
});
