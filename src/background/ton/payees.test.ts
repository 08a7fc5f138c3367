import { Address, toNano } from '@ton/core';
import { expect, test } from 'vitest';
import { lookAlikeOf } from '../../../e2e/support/ton.ts';
import { startTonWorker } from '../../../e2e/support/ton-worker.ts';

const { ton, openAccount } = await startTonWorker();

test('a look-alike is no acquaintance because a forged token says that it was paid', async () => {
  const { raw, history } = await openAccount();
  const [friend, token] = ['f1', '70'].map((byte) => `0:${byte.repeat(32)}`);
  const forged = Address.parse(lookAlikeOf(friend)).toRawString();
  for (const [type, details] of [
    ['ton_transfer', { source: raw, destination: friend, value: String(toNano(1)) }],
    ['jetton_transfer', { sender: raw, receiver: forged, asset: token, amount: '5' }],
  ]) {
    ton.replay(raw, { actions: [{ type, details }] });
  }
  expect((await history()).items[0].warning).toContain('looks like one you know');
});
