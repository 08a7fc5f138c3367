import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import { describe, expect, test } from 'vitest';
import { readVectors } from '../../e2e/support/vectors.ts';
import { toUpperHex } from './address.ts';
import { mimcFor } from './mimc.ts';
import { boundedRoot, unboundedRoot } from './trees.ts';

const FIELDS = { bn254: mimcFor('secp256k1'), 'bw6-761': mimcFor('bls12377') };
const trees = readVectors('uledger/merkle.json');
const large = trees.large.map((item) => ({
  ...item,
  name: `${item.bytes} bytes`,
  payload: item.unit.repeat(item.repeat),
}));

describe.each(readVectors('uledger/mimc.json').fields)('MiMC over $field', ({ field, cases }) => {
  const mimc = FIELDS[field];

  test.each(cases)('$name', ({ writesHex, digestHex, error }) => {
    const elements = writesHex.flatMap((hex) => hex.match(new RegExp(`.{1,${2 * mimc.size}}`, 'g')) ?? []);
    const hash = () => bytesToHex(mimc.toBytes(mimc.hash(...elements.map((hex) => BigInt(`0x${hex}`)))));
    if (error) expect(hash).toThrow(RangeError);
    else expect(hash()).toBe(digestHex);
  });
});

describe.each(Object.keys(FIELDS))('roots over %s', (field) => {
  test.each([...trees.cases, ...large])('$name', async (vector) => {
    const mimc = FIELDS[field];
    for (const [tree, root] of Object.entries({ bounded: boundedRoot, unbounded: unboundedRoot })) {
      const result = (async () => toUpperHex(mimc.toBytes(await root(utf8ToBytes(vector.payload), mimc))))();
      if (vector[field][tree] === null) await expect(result).rejects.toThrow(RangeError);
      else expect(await result).toBe(vector[field][tree]);
    }
  });
});

function countBlocks() {
  return {
    size: 32,
    blocks: 0,
    hash(...elements) {
      this.blocks += elements.length;
      return 1n;
    },
  };
}

test('the padding of a short payload is hashed only once', () => {
  const counter = countBlocks();
  boundedRoot(new Uint8Array(5).fill(1), counter);
  counter.blocks = 0;
  boundedRoot(new Uint8Array(5).fill(2), counter);
  expect(counter.blocks).toBe(1 + 6 * 2);
});

test('a megabyte takes three blocks a chunk', async () => {
  const counter = countBlocks();
  await unboundedRoot(new Uint8Array(1_000_000), counter);
  expect(counter.blocks).toBe(3 * 62_500 - 2);
});

test('a long payload reports progress, lets timers run and stops when told to', async () => {
  const fractions = [];
  let hasTimerRun = false;
  setTimeout(() => (hasTimerRun = true));
  const root = unboundedRoot(new Uint8Array(1_000_000), FIELDS.bn254, (fraction) => {
    if (fractions.push(fraction) === 3) throw new Error('cancelled');
  });
  await expect(root).rejects.toThrow('cancelled');
  expect(hasTimerRun).toBe(true);
  expect(fractions[0]).toBeLessThan(fractions[2]);
  expect(fractions[2]).toBeLessThan(1);
});
