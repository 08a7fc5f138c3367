// The SDK's own files and payloads with parts of them changed.
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { assertValueOrRefusal, listLongTexts, mutatedJson, mutatedText } from '../../e2e/support/mutations.ts';
import { readVectors, vectorPath } from '../../e2e/support/vectors.ts';
import { addressOf } from './address.ts';
import { readKeyFile } from './key-file.ts';
import { PAYLOADS } from './payloads.ts';
import { readPayload } from './read-payload.ts';
import { findOtherReadings } from './replay.ts';
import { readConfigFile } from './sdk-file.ts';
import { decodeValue, encodeValue } from './vm-values.ts';
import { writePayload } from './write-payload.ts';

const damaged = (text) => fc.oneof(mutatedText(text), mutatedJson(JSON.parse(text)).map(JSON.stringify));
const FILES = readVectors('uledger/ukey/index.json')
  .files.filter(({ passphrase }) => !passphrase)
  .map((sample) => ({ ...sample, text: readFileSync(vectorPath(`uledger/ukey/${sample.file}`), 'utf8') }));
const SENT = readVectors('uledger/transactions.json')
  .cases.map(({ body }) => JSON.parse(body))
  .filter(({ payloadType }) => !PAYLOADS[payloadType].isText);
const CONFIG = '{"nodeEndpoints":["https://a.example/","localhost:8080/api"],"blockchainId":"main"}';
const DEEP = `${'['.repeat(100_000)}${']'.repeat(100_000)}`;

test('a damaged key file that still names its address gives that account, or a refusal that quotes no key', () => {
  const files = fc.constantFrom(...FILES).chain((file) => fc.tuple(fc.constant(file), damaged(file.text)));
  return fc.assert(
    fc.asyncProperty(files, async ([{ address }, text]) => {
      const { value, refusal } = await assertValueOrRefusal(() => readKeyFile(text, ''));
      if (refusal) expect(refusal.message).not.toMatch(/[\da-f]{16}/i);
      else if (JSON.parse(text.trim()).address === address) expect(addressOf(value.publicKey)).toBe(address);
    }),
    { numRuns: 200 },
  );
});

test('a damaged config file gives web addresses, or a refusal', () =>
  fc.assert(
    fc.asyncProperty(damaged(CONFIG), async (text) => {
      const { value } = await assertValueOrRefusal(() => readConfigFile(text));
      for (const url of value?.urls ?? []) expect(url).toMatch(/^https?:\/\/.*[^/]$/);
    }),
    { numRuns: 300 },
  ));

test('a damaged payload gives amounts that fit a uint64, or a refusal', () => {
  const payloads = fc
    .constantFrom(...SENT)
    .chain((sent) => fc.tuple(fc.constant(sent.payloadType), damaged(sent.payload)));
  return fc.assert(
    fc.asyncProperty(payloads, async ([type, payload]) => {
      findOtherReadings(type, payload);
      const { value = {} } = await assertValueOrRefusal(() => readPayload(type, payload));
      for (const each of Object.values(value).flat())
        if (typeof each === 'bigint') expect(BigInt.asUintN(64, each)).toBe(each);
    }),
    { numRuns: 1000 },
  );
});

const BATCH = { tokenAddress: 'ab'.repeat(32), to: 'cd'.repeat(32), tokenIds: '1, 2', amounts: '30, 40', data: 'c0de' };
const TOKEN = { tokenType: 'ERC20', name: 'Gold', symbol: 'GLD', decimals: '2', initialSupply: '1,000.5 GLD' };
const FORMS = [
  ['TRANSFER_MULTI_TOKEN', BATCH],
  ['CREATE_TOKEN', TOKEN],
];
const write = (type, form) => writePayload(type, form, { decimals: 0, knownIds: [] });

test.each(FORMS)(
  'a form for %s with any one field damaged or long gives JSON, or a refusal at a field',
  async (type, form) => {
    expect(readPayload(type, write(type, form))).toBeDefined();
    async function check(name, text) {
      const { value, refusal } = await assertValueOrRefusal(() => write(type, { ...form, [name]: text }));
      expect(refusal ? Object.keys(form).includes(refusal.field) : JSON.parse(value)).toBeTruthy();
    }
    for (const [name, text] of Object.entries(form)) {
      await fc.assert(fc.asyncProperty(mutatedText(text), (each) => check(name, each)));
      for (const long of listLongTexts(1000)) await check(name, long);
    }
  },
);

test('files and payloads that run on, or are nested without end, give a value or a refusal', async () => {
  const file = JSON.parse(FILES[0].text);
  const reads = [() => readKeyFile(`{"authGroups":${DEEP}}`, ''), () => readPayload('TRANSFER_TOKEN', DEEP)];
  for (const text of listLongTexts(250_000)) {
    reads.push(
      ...Object.keys(file).map((name) => () => readKeyFile(JSON.stringify({ ...file, [name]: text }), '')),
      () => readConfigFile(JSON.stringify({ nodeEndpoints: [`https://a.example/${text}`] })),
      () => readPayload('CREATE_TOKEN', `{"name":${text}`),
      () => findOtherReadings('DATA', `{${text}`),
    );
  }
  for (const read of reads) expect((await assertValueOrRefusal(read)).refusal?.message.length ?? 0).toBeLessThan(400);
});

test('an argument of very many items is written and read', () => {
  const list = { type: 'array', value: Array(150_000).fill({ type: 'null' }) };
  expect(decodeValue(encodeValue(list)).value.length).toBe(150_000);
});
