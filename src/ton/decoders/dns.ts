// The records of a name that the sender holds.
import { hex } from '@scure/base';
import type { Slice } from '@ton/core';
import { DNS_RECORDS, loadRecordAddress } from '../dns.ts';
import { after, type Decoder, type Intent } from './decoder.ts';

const CHANGE_RECORD = 0x4eb1f0f9;

const loadId = (value: Slice, tag: number): string => {
  if (value.loadUint(16) !== tag) throw new RangeError('A record of another type');
  return hex.encode(value.loadBuffer(32));
};

const RECORDS: Record<keyof typeof DNS_RECORDS, { noun: string; read(value: Slice): Pick<Intent, 'terms'> }> = {
  wallet: {
    noun: 'wallet',
    read(value) {
      const address = loadRecordAddress(value, DNS_RECORDS.wallet);
      const danger = 'Whatever is sent to this name would go to an address that is not yours.';
      return { terms: [{ label: 'Payments to it will go to', address, danger }] };
    },
  },
  resolver: {
    noun: 'subdomains',
    read(value) {
      const address = loadRecordAddress(value, DNS_RECORDS.resolver);
      const danger = 'Whoever controls that contract decides where payments to every subdomain go.';
      return { terms: [{ label: 'Its subdomains will be run by', address, danger }] };
    },
  },
  site: {
    noun: 'site',
    read: (value) => ({ terms: [{ label: 'New site', value: loadId(value, DNS_RECORDS.site.tag) }] }),
  },
  storage: {
    noun: 'storage',
    read: (value) => ({ terms: [{ label: 'New storage', value: loadId(value, DNS_RECORDS.storage.tag) }] }),
  },
};

export const decodeDnsRecord: Decoder = ({ cell, nft }) => {
  const slice = nft && after(cell, CHANGE_RECORD);
  if (!slice) return undefined;
  // Any change renews a name, so a renewal deletes the record of category zero. Its query id may be of 32 bits.
  const category = slice.skip(slice.remainingBits === 32 + 256 ? 32 : 64).loadUintBig(256);
  const [value] = cell.refs;
  if (category === 0n && !value) return { verb: 'Renew a name' };
  const [key] = Object.entries(DNS_RECORDS).find(([, record]) => record.category === category) ?? [];
  if (!key) return undefined;
  const { noun, read } = RECORDS[key as keyof typeof RECORDS];
  return value ? { verb: `Set a name's ${noun}`, ...read(value.beginParse()) } : { verb: `Clear a name's ${noun}` };
};
