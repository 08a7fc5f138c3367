// The messages that a wallet was asked to send. The index lists them as failed when none of them left.
import { type Cell, loadMessageRelaxed, loadOutList, type MessageRelaxed } from '@ton/core';
import type { Step } from './chain.ts';
import { readWallet } from './contracts.ts';

export function skippedBy({ incoming, outgoing, after }: Step): MessageRelaxed[] {
  const type = readWallet(after)?.wallet_type;
  if (incoming.info.type !== 'external-in' || outgoing.length > 0 || !type) return [];
  const { refs } = incoming.body;
  if (type !== 'wallet v5 r1') return refs.map((cell: Cell) => loadMessageRelaxed(cell.beginParse()));
  return refs.slice(0, 1).flatMap((list) => loadOutList(list.beginParse()).flatMap((action) => action.outMsg ?? []));
}
