// The records of a TON name (TEP-81).
import type { Slice } from '@ton/core';

interface RecordType {
  /** The SHA-256 of its name, under which it is stored. */
  category: bigint;
  /** The first 16 bits of its value. */
  tag: number;
}

export const DNS_RECORDS = {
  wallet: { category: 0xe8d44050873dba865aa7c170ab4cce64d90839a34dcfd6cf71d14e0205443b1bn, tag: 0x9fd3 },
  resolver: { category: 0x19f02441ee588fdb26ee24b2568dd035c3c9206e11ab979be62e55558a1d17ffn, tag: 0xba93 },
  site: { category: 0xfbae041b02c41ed0fd8a4efb039bc780dd6af4a1f0c420f42561ae705dda43fen, tag: 0xad01 },
  storage: { category: 0x49a25f9feefaffecad0fcd30c50dc9331cff8b55ece53def6285c09e17e6f5d7n, tag: 0x7473 },
} satisfies Record<string, RecordType>;

export function loadRecordAddress(value: Slice, { tag }: RecordType): string {
  if (value.loadUint(16) !== tag) throw new RangeError('A record of another type');
  return value.loadAddress().toRawString();
}
