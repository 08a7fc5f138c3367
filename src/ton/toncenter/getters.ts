// Contracts' get-methods.
import { Address, beginCell, Cell, type Slice } from '@ton/core';
import * as v from 'valibot';
import { toBase64 } from '../cells.ts';
import type { Toncenter } from './client.ts';

const Result = v.object({
  exit_code: v.number(),
  stack: v.nullish(v.array(v.object({ type: v.string(), value: v.optional(v.unknown()) })), []),
});

/** What a method left on its stack. Reading an item that is missing or of another type throws. */
interface Stack {
  number(index: number): bigint;
  slice(index: number): Slice;
}

export const addressCell = (raw: string): Cell => beginCell().storeAddress(Address.parseRaw(raw)).endCell();

/** Gives nothing if the contract has no such method, or its answer is not what `read` expects. A failed request throws. */
export async function callGetter<Value>(
  node: Toncenter,
  call: { address: string; method: string; input?: (bigint | Cell)[] },
  read: (stack: Stack) => Value,
): Promise<Value | undefined> {
  const { address, method, input = [] } = call;
  const given = input.map((item) =>
    typeof item === 'bigint'
      ? { type: 'num', value: `0x${item.toString(16)}` }
      : { type: 'slice', value: toBase64(item) },
  );
  const { exit_code, stack } = await node.post('v3/runGetMethod', { address, method, stack: given }, Result);
  // An account with no code answers too, with the method's own id on the stack.
  if (exit_code !== 0 && exit_code !== 1) return undefined;
  try {
    return read({
      number: (index) => BigInt(String(stack[index]?.value)),
      slice: (index) => Cell.fromBase64(String(stack[index]?.value)).beginParse(),
    });
  } catch {
    return undefined;
  }
}
