// Messages that the decoders know, as the other tests in this folder build them, with bits and references changed.
import { BitString, beginCell, Cell, toNano } from '@ton/core';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import KNOWN from '../../../e2e/support/known-messages.json';
import { assertValueOrRefusal, mutatedBytes } from '../../../e2e/support/mutations.ts';
import { EVE, ME, MY_NFT, MY_WALLET, review } from '../../../e2e/support/ton-review.ts';
import { sum } from '../../common/amounts.ts';
import { decodeBody, jettonBody, nftBody } from '../bodies.ts';
import { parseCell, parseStateInit, toBase64 } from '../cells.ts';

// In the listings, a cell that holds a hash stands for the sale contract with that hash.
vi.mock('@ton/core', async (original) => {
  const core = await original();
  function loadStateInit(slice) {
    const { code, ...rest } = core.loadStateInit(slice);
    return { ...rest, code: code?.bits.length === 256 ? { hash: () => code.beginParse().loadBuffer(32) } : code };
  }
  return { ...core, loadStateInit };
});

const listCells = (cell) => [cell, ...cell.refs.flatMap(listCells)];

function replaceCell(cell, old, other) {
  if (cell === old) return other;
  return new Cell({ bits: cell.bits, refs: cell.refs.map((ref) => replaceCell(ref, old, other)) });
}

/** One cell of the tree has a run of bits set or cleared, is cut short, or gets other references. */
function mutatedCell(root) {
  const anyCell = fc.noBias(fc.constantFrom(...listCells(root)));
  return anyCell.chain((cell) => {
    const { bits, refs } = cell;
    const place = fc.noBias(fc.nat(bits.length));
    const overwritten = fc.tuple(place, fc.constantFrom(1, 2, 4, 32, 128), fc.boolean()).map(([at, length, bit]) => {
      const builder = beginCell();
      for (let each = 0; each < bits.length; each++)
        builder.storeBit(each >= at && each < at + length ? bit : bits.at(each));
      return { bits: builder.endCell().bits, refs };
    });
    const cut = place.map((length) => ({ bits: length ? bits.substring(0, length) : BitString.EMPTY, refs }));
    const relinked = fc.array(anyCell, { maxLength: 4 }).map((others) => ({ bits, refs: others }));
    return fc
      .oneof({ weight: 4, arbitrary: overwritten }, cut, relinked)
      .map((parts) => replaceCell(root, cell, new Cell(parts)));
  });
}

function expectSoundReview(message, chain) {
  const { parts, dangers } = review(message, chain);
  const [{ payments, gas }] = parts;
  const coins = sum(payments.flatMap(({ asset, amount }) => (asset.type === 'ton' ? amount : [])));
  expect([coins + gas, gas >= 0n]).toEqual([BigInt(message.value), true]);
  expect(dangers).not.toContain('One of the safety checks could not be run.');
}

test.each(KNOWN)('a damaged $verb is reviewed, with every coin accounted for', ({ verb, body, chain, ...message }) => {
  const cell = Cell.fromBase64(body);
  expect(review({ ...message, body: cell }, chain).verb).toBe(verb);
  fc.assert(
    fc.property(mutatedCell(cell), (damaged) => expectSoundReview({ ...message, body: damaged }, chain)),
    { numRuns: 30 },
  );
});

test('a damaged bag of cells gives a body or a state init, or a refusal', () => {
  const bags = fc
    .constantFrom(...KNOWN)
    .chain(({ body }) => mutatedBytes(Cell.fromBase64(body).toBoc({ crc32: false })));
  return fc.assert(
    fc.asyncProperty(bags, async (bytes) => {
      const text = Buffer.from(bytes).toString('base64');
      await assertValueOrRefusal(() => decodeBody(parseCell(text, 'payload')));
      await assertValueOrRefusal(() => parseStateInit(text, 'stateInit'));
    }),
    { numRuns: 500 },
  );
});

/** A dictionary whose two branches are the same cell at each level: a few hundred bytes that hold 2^depth entries. */
function stateInitWithLibraries(depth) {
  const rest = 256 - depth;
  // A label of `rest` equal bits, and then a library.
  let node = beginCell()
    .storeUint(0b110, 3)
    .storeUint(rest, Math.ceil(Math.log2(rest + 1)))
    .storeBit(0)
    .storeRef(Cell.EMPTY)
    .endCell();
  for (let level = 0; level < depth; level++)
    node = beginCell().storeUint(0, 2).storeRef(node).storeRef(node).endCell();
  return beginCell().storeUint(0, 4).storeMaybeRef(node).endCell();
}

test('a state init with too many libraries is refused before they are read', () => {
  expect(parseStateInit(toBase64(stateInitWithLibraries(8)), 'stateInit').libraries.size).toBe(256);
  for (const depth of [9, 200]) {
    expect(() => parseStateInit(toBase64(stateInitWithLibraries(depth)), 'stateInit')).toThrow('256 libraries');
  }
});

test('so is one in the listing of an NFT, whose price is then unread', () => {
  const head = nftBody({ queryId: 0n, recipient: EVE, refundTo: ME, forwardAmount: 1n }).bits;
  const body = beginCell()
    .storeBits(head)
    .storeUint(0x0fe0ede, 31)
    .storeRef(stateInitWithLibraries(200))
    .storeRef(Cell.EMPTY);
  expect(review({ to: MY_NFT, value: toNano(1), body: body.endCell() }).cautions).toContainEqual(
    expect.stringContaining('cannot read the price'),
  );
});

test('a body whose cells are each shared four times, and one of the greatest depth, are reviewed', () => {
  for (const { body, chain, ...message } of KNOWN) {
    const { bits } = Cell.fromBase64(body);
    let cell = Cell.EMPTY;
    for (let level = 0; level < 100; level++) cell = new Cell({ bits, refs: [cell, cell, cell, cell] });
    expectSoundReview({ ...message, body: cell }, chain);
  }
  let forwardPayload = Cell.EMPTY;
  for (let level = 0; level < 510; level++) {
    forwardPayload = jettonBody(1n, { queryId: 0n, recipient: EVE, forwardAmount: 1n, forwardPayload });
  }
  expectSoundReview({ to: MY_WALLET, value: 5n, body: forwardPayload });
});
