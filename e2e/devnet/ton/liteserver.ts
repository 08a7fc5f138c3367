// What both API versions ask of the chain itself, with no delay: broadcast, getters and fee estimates.
import { beginCell, external, loadMessage, type TupleItem } from '@ton/core';
import { cellOf, type GetterResult, hashOf, normalHashOf, rawOf, runGetter, runTrace } from './chain.ts';
import { answerResolver } from './names.ts';
import type { Network } from './network.ts';
import { HttpError, orInvalid, readAddress, readCell, readExternal } from './request.ts';
import { phasesOf } from './transactions.ts';

export async function broadcast(network: Network, boc: string) {
  const cell = readExternal(boc);
  if (network.traces.some(({ steps: [root] }) => root.incoming.hash === hashOf(cell))) {
    throw new Error('LITE_SERVER_UNKNOWN: cannot send external message : duplicate message');
  }
  if (network.messagesToLose > 0) {
    await runTrace(network.executor, network.world, cell);
    network.messagesToLose -= 1;
  } else {
    await network.apply(() => cell);
  }
  return { hash: hashOf(cell), hash_norm: normalHashOf(loadMessage(cell.beginParse())) };
}

export async function callGetter(
  network: Network,
  { address, method },
  stack: [string, string][],
): Promise<GetterResult> {
  if (method === undefined) throw new HttpError(422, 'method is required');
  const items = stack.map(([type, value]): TupleItem => {
    if (type === 'num') {
      const magnitude = orInvalid('stack', () => BigInt(String(value).replace(/^-/, '')));
      return { type: 'int', value: String(value).startsWith('-') ? -magnitude : magnitude };
    }
    if (type !== 'cell' && type !== 'slice') throw new HttpError(500, `unsupported stack parameter type: ${type}`);
    return { type, cell: readCell(value, 'stack') };
  });
  const contract = readAddress(address);
  const byHand = method === 'dnsresolve' && answerResolver(network, rawOf(contract), items);
  return byHand || runGetter(network.executor, network.world, contract, method, items);
}

export const toHex = (value: bigint): string =>
  `${value < 0n ? '-' : ''}0x${(value < 0n ? -value : value).toString(16)}`;

export async function estimateFee(network: Network, { address, body, init_code, init_data, ignore_chksig = true }) {
  const init = init_code && { code: readCell(init_code, 'init_code'), data: readCell(init_data, 'init_data') };
  const message = external({
    to: readAddress(address),
    init: init || undefined,
    body: body ? readCell(body, 'body') : beginCell().endCell(),
  });
  const { steps } = await runTrace(network.executor, network.world, cellOf(message), ignore_chksig);
  const { transaction } = steps[0];
  const { storagePhase, computePhase, actionPhase } = phasesOf(transaction);
  const storage = storagePhase?.storageFeesCollected ?? 0n;
  const gas = computePhase.type === 'vm' ? computePhase.gasFees : 0n;
  return {
    in_fwd_fee: Number(transaction.totalFees.coins - storage - gas - (actionPhase?.totalActionFees ?? 0n)),
    storage_fee: Number(storage),
    gas_fee: Number(gas),
    fwd_fee: Number(actionPhase?.totalFwdFees ?? 0n),
  };
}
