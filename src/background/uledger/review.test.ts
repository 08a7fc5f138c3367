import { hexToBytes } from '@noble/hashes/utils.js';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readVectors } from '../../../e2e/support/vectors.ts';
import { WalletError } from '../../common/errors.ts';
import { addressOf } from '../../uledger/address.ts';
import { PAYLOAD_TYPES, PAYLOADS } from '../../uledger/payloads.ts';
import { findChanges } from './changes.ts';
import { makeDraft } from './draft.ts';
import { describePayload, summarise } from './rows.ts';
import { checkDraft } from './rules.ts';

const [OWN, TOKEN, BOB] = ['aa', 'bb', 'cc'].map((pair) => pair.repeat(32));
const GOLD = { kind: 'token', id: TOKEN, token: { name: 'Gold', symbol: 'AU', decimals: 2 } };

function review(payloadType, content, { to, dialect = 'merkle', account = { address: OWN }, ...facts } = {}) {
  const payload = typeof content === 'string' ? content : JSON.stringify(content);
  const sender = { account, network: { id: 'a', name: 'Net', dialect } };
  const draft = makeDraft(sender, { payloadType, payload, to }, [GOLD]);
  const checked = { ...draft, standing: { isRegistered: true }, ...facts };
  return {
    ...draft,
    rows: describePayload(draft).map(({ label, value }) => `${label}: ${value}`),
    changes: findChanges(draft),
    summary: summarise(draft),
    warnings: checkDraft(checked, { familiar: [OWN, BOB], currentNetworkId: 'a', ...facts }).map(({ text }) => text),
  };
}

test.each(readVectors('uledger/transactions.json').cases)('routes as the SDK does, and decodes: $name', ({ body }) => {
  const { payloadType, payload, from, to, keyType } = JSON.parse(body);
  const { publicKey } = payloadType === 'CREATE_WALLET' ? JSON.parse(payload) : {};
  const account = { address: publicKey ? addressOf(hexToBytes(publicKey)) : from, publicKey, keyType };
  const shown = review(payloadType, payload, { account, to: PAYLOADS[payloadType].toLabel && to, dialect: 'digest' });
  expect(shown).toMatchObject({ from, to: to.toLowerCase() });
  const named = PAYLOADS[payloadType].isText ? [payload] : (payload.match(/(?<=")[0-9a-f]{64}(?=")/g) ?? []);
  for (const text of named) expect(shown.rows.join()).toContain(text);
});

test('a batch hidden in a plain transfer is listed, and takes the single amount away', () => {
  const transfer = { tokenAddress: TOKEN, to: BOB, amount: 150 };
  expect(review('TRANSFER_TOKEN', transfer).changes).toMatchObject([
    { amount: '-150', asset: { symbol: 'AU', decimals: 2 } },
  ]);
  const shown = review('TRANSFER_TOKEN', { ...transfer, tokenIds: [7], amounts: [900], data: 'AQI=' });
  expect(shown.changes).toEqual([]);
  expect(shown.rows).toEqual(expect.arrayContaining(['Item 7: 900 base units', 'Attached data: 0102']));
});

test('what only the merkle dialect leaves unsigned is said only there', () => {
  const transfer = { tokenAddress: TOKEN, to: BOB, amount: 1 };
  expect(review('TRANSFER_TOKEN', transfer).warnings).toEqual([expect.stringContaining('Burn tokens')]);
  expect(review('TRANSFER_TOKEN', transfer, { dialect: 'digest' }).warnings).toEqual([]);
  expect(() => review('DATA', transfer)).toThrow('also reads as TRANSFER_TOKEN');
  expect(review('DATA', transfer, { dialect: 'digest' }).warnings).toEqual([]);
  expect(review('ALTER_WALLET', { target: BOB }, { dialect: 'digest' }).warnings).toEqual([]);
});

test.each([
  ['could not check', 'DATA', '', { standing: undefined }],
  ['is disabled', 'DATA', '', { standing: { registration: { enabled: false } } }],
  ['not the network you have selected', 'DATA', '', { currentNetworkId: 'b' }],
  ['invisible characters', 'DATA', 'pay\u202eme', {}],
  [
    'cannot read one of the arguments',
    'INVOKE_SMART_CONTRACT',
    { functionName: 'f', args: [{ value: '/w==' }] },
    { to: BOB },
  ],
  ['Amounts are in base units', 'BURN_TOKEN', { tokenAddress: BOB, amount: 1 }, {}],
  ['without asking you again', 'APPROVE_TOKEN', { tokenAddress: TOKEN, spender: BOB, amount: 1 }, {}],
])('warns: %s', (words, payloadType, payload, facts) => {
  expect(review(payloadType, payload, facts).warnings.join()).toContain(words);
});

test('any payload ends in a review or a named error', () => {
  const values = fc.oneof(fc.constantFrom(TOKEN, 'ERC20', '', true, null, [], [1], {}), fc.nat(), fc.string());
  const payloads = fc.constantFrom(...PAYLOAD_TYPES).chain((type) => {
    const fields = PAYLOADS[type].fields.map(({ name, isRequired }) => [
      name,
      isRequired ? fc.constant(TOKEN) : values,
    ]);
    const requiredKeys = PAYLOADS[type].fields.filter(({ isRequired }) => isRequired).map(({ name }) => name);
    return fc.tuple(fc.constant(type), fc.record(Object.fromEntries(fields), { requiredKeys }));
  });
  const isHandled = fc.property(payloads, ([type, payload]) => {
    try {
      const shown = review(type, payload, { to: PAYLOADS[type].toLabel && BOB });
      return shown.summary !== '' && !shown.warnings.join().includes('could not be run');
    } catch (error) {
      return error instanceof WalletError;
    }
  });
  fc.assert(isHandled, { numRuns: 1000 });
});

test("an outcome is the signer's own: an allowance is a bound, and another's tokens are no change", () => {
  const changesOf = (type, fields) => review(type, { tokenAddress: TOKEN, amount: 150, ...fields }).changes;
  expect(changesOf('APPROVE_TOKEN', { spender: BOB })).toMatchObject([{ amount: '-150', basis: 'most' }]);
  expect(changesOf('MINT_TOKEN', { to: BOB })).toMatchObject([{ amount: '150', receiver: { address: BOB } }]);
  expect(changesOf('TRANSFER_TOKEN', { from: BOB, to: OWN })).toEqual([]);
});
