// Each warning appears with its cause, and not for the same transfer without it.
import { Address, toNano } from '@ton/core';
import { expect, test } from 'vitest';
import { lookAlikeOf } from '../../../../e2e/support/ton.ts';
import { contract, EVE, jetton, ME, MY_WALLET, raw, review } from '../../../../e2e/support/ton-review.ts';
import { commentBody, jettonBody } from '../../../ton/bodies.ts';
import { describeSimulation } from './simulation.ts';

const coins = { to: EVE, value: toNano(1), bounce: false };
const body = jettonBody(5n, { queryId: 0n, recipient: EVE, refundTo: ME, forwardAmount: 1n });
const tokens = { to: MY_WALLET, value: toNano('0.05'), body };
const token = (metadata) => ({ held: jetton(raw('c3'), { name: 'Tile', symbol: 'TILE', ...metadata }) });
const paid = (address, comment) => ({
  recipients: [{ raw: Address.parse(address).toRawString(), isTyped: true, comment }],
});
const oldSender = { sender: { version: 'v4r2' } };

test.each([
  ['dangers', 'imitates a well-known one', [tokens, token({ symbol: 'USDT', decimals: 6 })], [tokens]],
  ['dangers', 'looks like', [coins, paid(lookAlikeOf(EVE))], [coins, paid(EVE)]],
  ['dangers', 'is frozen', [coins, { accounts: { [EVE]: { status: 'frozen' } } }], [coins]],
  [
    'cautions',
    'invisible characters',
    [{ ...coins, body: commentBody('a\u200b') }],
    [{ ...coins, body: commentBody('a') }],
  ],
  ['cautions', 'still on its way', [coins, { facts: { isLaneBusy: true } }], [coins]],
  ['cautions', 'empties the account', [coins, { isSendAll: true }], [coins]],
  ['cautions', 'names no network', [coins, { ...oldSender, facts: { isPublicTestnet: true } }], [coins, oldSender]],
  [
    'cautions',
    'last time you sent "42"',
    [coins, paid(EVE, '42')],
    [{ ...coins, body: commentBody('43') }, paid(EVE, '42')],
  ],
  [
    'cautions',
    'will bounce back',
    [{ ...coins, bounce: true }, { accounts: { [EVE]: { status: 'undeployed' } } }],
    [{ ...coins, bounce: true }],
  ],
  [
    'cautions',
    'they do not come back',
    [coins, { accounts: { [EVE]: contract() } }],
    [{ ...coins, bounce: true }, { accounts: { [EVE]: contract() } }],
  ],
  ['notices', 'does not know this token', [tokens, token({ decimals: 2 })], [tokens]],
  ['notices', 'shown in base units', [tokens, { held: { ...token().held, decimals: undefined } }], [tokens]],
  ['notices', 'also deploys your account', [coins, { isDeployed: false }], [coins]],
  ['notices', 'this same account', [{ ...coins, to: ME }], [coins]],
])('among the %s: %s', (level, text, withCause, without) => {
  expect(review(...withCause)[level].join()).toContain(text);
  expect(review(...without)[level].join()).not.toContain(text);
});

test.each([
  [[coins], 'The recipient is frozen'],
  [[{ ...coins, to: ME }, coins], 'Message 2: The recipient is frozen'],
  [[coins, { ...coins, to: ME }, coins], 'Messages 1, 3: The recipient is frozen'],
  [Array(9).fill(coins), 'Messages 1, 2, 3 and 6 more: The recipient is frozen'],
])('a warning says which messages of a batch it means: %#', (messages, start) => {
  const { dangers } = review(messages, { accounts: { [EVE]: { status: 'frozen' } } });
  expect(dangers.map((text) => text.slice(0, start.length))).toEqual([start]);
});

test.each([
  ['danger', 'refused and bounced back', { verdict: 'bounced' }],
  ['danger', 'send more than these messages', { paysAgain: true }],
  ['caution', 'turned part of this down', { deeds: [{ isFailed: true, isOutgoing: true, movements: [] }] }],
  ['caution', 'stopped early', { isIncomplete: true }],
  ['notice', 'a later step', { hasHitch: true }],
])('a simulation gives a %s: %s', (level, text, cause) => {
  const { transfer, parts } = review(coins);
  const smooth = { verdict: 'delivered', deeds: [], changes: [], fee: 5n, coinChange: -toNano(1) - 5n };
  const { warnings, changes } = describeSimulation({ ...smooth, ...cause }, transfer, parts);
  expect(warnings).toEqual([{ level, text: expect.stringContaining(text) }]);
  // An empty list is what lets the screen say that nothing else left the wallet.
  expect(changes).toEqual(level === 'notice' ? [] : undefined);
  expect(describeSimulation(smooth, transfer, parts)).toMatchObject({ warnings: [], changes: [] });
});
