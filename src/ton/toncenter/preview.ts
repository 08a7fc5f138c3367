import { Cell, loadMessage } from '@ton/core';
import * as v from 'valibot';
import { sum } from '../../common/amounts.ts';
import { WalletError } from '../../common/errors.ts';
import { toBase64 } from '../cells.ts';
import { signTransfer, signWithZeros, type Transfer, type WalletSpec, walletAddress } from '../contracts.ts';
import type { Toncenter } from './client.ts';
import { type Effects, readEffects, TraceWithActions } from './effects.ts';
import { Metadata } from './metadata.ts';
import { findRoot, type Transaction } from './traces.ts';

export interface Simulation extends Effects {
  /** The emulator stopped before the end of the trace. */
  isIncomplete: boolean;
  /** Later in the trace the account pays out again, as an extension of it can make it do. */
  paysAgain: boolean;
  /** The chain's time, in Unix seconds. */
  now?: number;
}

const Emulation = v.object({ ...TraceWithActions.entries, metadata: Metadata });
const Nano = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const Estimate = v.object({
  source_fees: v.object({ in_fwd_fee: Nano, storage_fee: Nano, gas_fee: Nano, fwd_fee: Nano }),
});

/** Has the node run a transfer under a zero signature, and checks that what it ran is what was asked. */
export async function simulateTransfer(node: Toncenter, wallet: WalletSpec, transfer: Transfer): Promise<Simulation> {
  const account = walletAddress(wallet).toRawString();
  const { boc } = await signTransfer(wallet, transfer, signWithZeros);
  const request = { boc, ignore_chksig: true, with_actions: true, include_metadata: true };
  const emulation = await node.post('emulate/v1/emulateTrace', request, Emulation);
  const root = findRoot(emulation);
  if (root?.account !== account || !sendsOnly(root, transfer)) {
    throw new WalletError('network', "The node's simulation contradicts what this transfer holds.");
  }
  const later = Object.values(emulation.transactions).filter((one) => one !== root && one.account === account);
  return {
    ...readEffects(emulation, root, transfer.messages.length, node.isTestnet),
    isIncomplete: emulation.is_incomplete,
    paysAgain: later.some(({ out_msgs }) => out_msgs.some(({ bounced }) => !bounced)),
    now: root.now,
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
  return String(sum(Object.values(source_fees).map(BigInt)));
}
