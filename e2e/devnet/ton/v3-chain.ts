// The POST endpoints of v3 and of the emulator. They work on the chain as it is, ahead of the index.
import type { TupleItem } from '@ton/core';
import { inVersion } from './action-versions.ts';
import { actionsOf } from './actions.ts';
import { withBooks } from './books.ts';
import { bocOf, runTrace, toBase64 } from './chain.ts';
import { broadcast, callGetter, estimateFee, toHex } from './liteserver.ts';
import type { Network } from './network.ts';
import { HttpError, readExternal } from './request.ts';
import { traceBodyJson } from './transactions.ts';

/** A slice comes back as a cell, since v3 passes on what v2 answers. */
function stackItemJson(item: TupleItem): object {
  if (item.type === 'int') return { type: 'num', value: toHex(item.value) };
  if ('cell' in item) return { type: 'cell', value: bocOf(item.cell) };
  return item.type === 'tuple' ? { type: 'tuple', value: item.items.map(stackItemJson) } : { type: 'list', value: [] };
}

export const CHAIN_ROUTES: Record<string, (network: Network, body, version?: string) => Promise<unknown>> = {
  async '/api/v3/message'(network, { boc }) {
    if (!boc) throw new HttpError(401, 'boc is required');
    const { hash, hash_norm } = await broadcast(network, boc);
    return { message_hash: hash, message_hash_norm: hash_norm };
  },

  async '/api/v3/estimateFee'(network, body) {
    return { source_fees: await estimateFee(network, body), destination_fees: [] };
  },

  async '/api/v3/runGetMethod'(network, body) {
    const input = (body.stack ?? []).map(({ type, value }) => [type, value]);
    const { exitCode, gasUsed, stack } = await callGetter(network, body, input);
    return { gas_used: gasUsed, exit_code: exitCode, stack: stack.map(stackItemJson) };
  },

  async '/api/emulate/v1/emulateTrace'(network, body, version) {
    const message = readExternal(body.boc, 400);
    const trace = await runTrace(network.executor, network.world, message, body.ignore_chksig === true);
    const reply = {
      mc_block_seqno: network.world.seqno,
      ...traceBodyJson(trace, true),
      actions: body.with_actions ? inVersion(actionsOf(trace, true), version) : [],
      rand_seed: toBase64(0n),
      is_incomplete: false,
    };
    // The metadata comes from the index, which knows no contract that only this run deployed.
    const { address_book, metadata } = withBooks(network, network.index().world, reply);
    return {
      ...reply,
      address_book: body.include_address_book ? address_book : undefined,
      metadata: body.include_metadata ? metadata : undefined,
    };
  },
};
