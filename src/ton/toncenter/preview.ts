import { Cell, loadMessage } from '@ton/core';
import * as v from 'valibot';
import { WalletError } from '../../common/errors.ts';
import { toBase64 } from '../cells.ts';
import { signTransfer, signWithZeros, type Transfer, type WalletSpec, walletAddress } from '../contracts.ts';
import { Action, type Asset, type Movement, readDeed } from './actions.ts';
import type { Toncenter } from './client.ts';
import { Metadata } from './fields.ts';
import { coinChangeOf, feeOf, findRoot, judgeTrace, Trace, type Transaction, type Verdict } from './traces.ts';

export interface Preview {
  fee: string;
  /** The net change of each asset of the account, the coin first. */
  changes: Movement[];
  verdict: Verdict;
  /** The emulator stopped before the end of the trace. */
  isIncomplete: boolean;
}

const Emulation = v.object({ ...Trace.entries, actions: v.nullish(v.array(Action), []), metadata: Metadata });
const Nano = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const Estimate = v.object({
  source_fees: v.object({ in_fwd_fee: Nano, storage_fee: Nano, gas_fee: Nano, fwd_fee: Nano }),
});

/** Has the node run a transfer under a zero signature, and checks that what it ran is what was asked. */
export async function previewTransfer(node: Toncenter, wallet: WalletSpec, transfer: Transfer): Promise<Preview> {
  const account = walletAddress(wallet).toRawString();
  const { boc } = await signTransfer(wallet, transfer, signWithZeros);
  const request = { boc, ignore_chksig: true, with_actions: true, include_metadata: true };
  const emulation = await node.post('emulate/v1/emulateTrace', request, Emulation);
  const root = findRoot(emulation);
  if (root?.account !== account || !sendsOnly(root, transfer)) {
    throw new WalletError('network', "The node's preview contradicts what this transfer holds.");
  }
  const tokenMovements = emulation.actions
    .map((action) => readDeed(action, account, emulation.metadata, node.isTestnet))
    .flatMap((deed) => (deed.isFailed ? [] : deed.movements))
    .filter(({ asset }) => asset.type !== 'ton');
  return {
    fee: String(feeOf(root)),
    changes: net([{ asset: { type: 'ton' }, amount: String(coinChangeOf(emulation, account)) }, ...tokenMovements]),
    verdict: judgeTrace(emulation, root, transfer.messages.length),
    isIncomplete: emulation.is_incomplete,
  };
}

function sendsOnly({ out_msgs }: Transaction, { messages, isSendAll }: Transfer): boolean {
  const unmatched = [...messages];
  return out_msgs.every(({ destination, value }) => {
    const index = unmatched.findIndex(
      ({ to, amount }) => to === destination && (isSendAll || BigInt(amount) === value),
    );
    return index !== -1 && unmatched.splice(index, 1).length > 0;
  });
}

function net(movements: Movement[]): Movement[] {
  const totals = new Map<string, { asset: Asset; total: bigint }>();
  for (const { asset, amount } of movements) {
    const key = asset.type === 'jetton' ? asset.jetton.master : asset.type === 'nft' ? asset.address : '';
    totals.set(key, { asset, total: (totals.get(key)?.total ?? 0n) + BigInt(amount) });
  }
  return [...totals.values()].flatMap(({ asset, total }) => (total === 0n ? [] : [{ asset, amount: String(total) }]));
}

/** The fee alone, from a simpler service that nodes without an emulator also have. */
export async function estimateFee(node: Toncenter, wallet: WalletSpec, transfer: Transfer): Promise<string> {
  const { boc } = await signTransfer(wallet, transfer, signWithZeros);
  const { body, init } = loadMessage(Cell.fromBase64(boc).beginParse());
  const request = {
    address: walletAddress(wallet).toRawString(),
    body: toBase64(body),
    init_code: init?.code ? toBase64(init.code) : '',
    init_data: init?.data ? toBase64(init.data) : '',
    ignore_chksig: true,
  };
  const { source_fees } = await node.post('v3/estimateFee', request, Estimate);
  return String(Object.values(source_fees).reduce((total, fee) => total + BigInt(fee), 0n));
}
