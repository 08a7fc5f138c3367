// The sandbox's configuration has mainnet's prices of December 2025. Gas and forwarding now cost a sixth of that.
import { beginCell, Cell, Dictionary } from '@ton/core';
import { defaultConfig } from '@ton/sandbox';

const PARAMS = { gas: 21, forwarding: 25 };
const REDUCTION = 6n;

/** Divides the 64-bit prices that start at these bits of a parameter. */
function reduce(param: Cell, offsets: number[]): Cell {
  const source = param.beginParse();
  const target = beginCell();
  for (const offset of offsets) {
    target.storeBits(source.loadBits(offset - target.bits));
    target.storeUint(source.loadUintBig(64) / REDUCTION, 64);
  }
  return target.storeSlice(source).endCell();
}

const params = Dictionary.loadDirect(Dictionary.Keys.Int(32), Dictionary.Values.Cell(), Cell.fromBase64(defaultConfig));
// gas_flat_pfx#d1 flat_gas_limit flat_gas_price, then gas_prices_ext#de gas_price
params.set(PARAMS.gas, reduce(params.get(PARAMS.gas), [72, 144]));
// msg_forward_prices#ea lump_price bit_price cell_price
params.set(PARAMS.forwarding, reduce(params.get(PARAMS.forwarding), [8, 72, 136]));

export const CONFIG = beginCell().storeDictDirect(params).endCell().toBoc().toString('base64');
