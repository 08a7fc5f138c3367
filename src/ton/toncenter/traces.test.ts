import { expect, test } from 'vitest';
import { judgeTrace } from './traces.ts';

const sent = (destination) => ({ destination });
const root = { account: 'me', description: {}, out_msgs: [sent('shop')] };
const failed = (source, opcode, bounce = 'ok') => ({
  in_msg: { source, opcode, bounce: true },
  description: { aborted: true, bounce: { type: bounce } },
});
const judge = (transactions, from = root) =>
  judgeTrace({ transactions: [from, ...transactions] }, from, from.out_msgs.length);

test.each([
  ['its own message bounces', failed('me', '0x12345678'), 'bounced'],
  ['its own message is refused and kept', failed('me', '0x12345678', 'nofunds'), 'refused'],
  ["its token does not reach the recipient's wallet", failed('shop', '0x178d4519'), 'bounced'],
  ['its burn is refused by the master', failed('shop', '0x7bdd97de'), 'bounced'],
])('a transfer fails if %s', (_, transaction, verdict) => {
  expect(judge([transaction])).toEqual({ verdict, hasHitch: false });
});

test.each([
  ['a refund of one nano fails further on', failed('shop', '0x65448ff4', 'nofunds')],
  ['a referral bounces between two other contracts', failed('agent', '0x55c35b40')],
  ["someone else's token hop fails", failed('agent', '0x178d4519')],
])('a transfer has gone through although %s', (_, transaction) => {
  expect(judge([transaction])).toEqual({ verdict: 'delivered', hasHitch: true });
});

test('a batch in which one message bounces is not said to have failed as a whole', () => {
  const batch = { ...root, out_msgs: [sent('shop'), sent('friend')] };
  expect(judge([failed('me', null)], batch).verdict).toBe('partlyFailed');
});
