import { concatBytes, utf8ToBytes } from '@noble/hashes/utils.js';
import { base64nopad } from '@scure/base';
import { Address, beginCell } from '@ton/core';
import * as v from 'valibot';
import { InputError, WalletError } from '../../common/errors.ts';
import { parse } from '../../common/parse.ts';
import { parseCell } from '../cells.ts';
import { assertMeantFor, type ConnectedAccount, networkField, optional, signedText } from './fields.ts';
import { addressBytes, hashOffChain, type SigningContext, toBigEndian } from './proof.ts';

/** All that is signed is shown, and nobody reads more than this. */
const MAX_DATA_BYTES = 65_536;
const SIGNED_CELL_PREFIX = 0x75569022;

/** The request's own fields, as they came: the reply echoes them. */
export type DataPayload = { network?: string; from?: string } & (
  | { type: 'text'; text: string }
  | { type: 'binary'; bytes: string }
  | { type: 'cell'; schema: string; cell: string }
);

export function parseSignData(input: unknown, account: ConnectedAccount): DataPayload {
  const target = { network: networkField(), from: optional(v.string()) };
  const schema = v.variant('type', [
    v.strictObject({ type: v.literal('text'), text: signedText(MAX_DATA_BYTES), ...target }),
    v.strictObject({ type: v.literal('binary'), bytes: v.string(), ...target }),
    v.strictObject({ type: v.literal('cell'), schema: signedText(MAX_DATA_BYTES), cell: v.string(), ...target }),
  ]);
  const payload = parse(schema, input, 'The data to sign');
  assertMeantFor(account, payload);
  if (payload.type === 'binary') decodeBytes(payload.bytes);
  if (payload.type === 'cell') parseCell(payload.cell, 'cell');
  return payload;
}

/** Base64 of either alphabet, with or without padding. */
export function decodeBytes(text: string): Uint8Array {
  const unpadded = text.replace(/={1,2}$/, '');
  if (Math.floor(unpadded.length * 0.75) > MAX_DATA_BYTES) {
    throw new WalletError('limit', `bytes is over the limit of ${MAX_DATA_BYTES} bytes.`, 'bytes');
  }
  try {
    return base64nopad.decode(unpadded.replaceAll('-', '+').replaceAll('_', '/'));
  } catch {
    throw new InputError('bytes is not base64.', 'bytes');
  }
}

export function dataDigest(context: SigningContext, payload: DataPayload): Uint8Array {
  if (payload.type === 'cell') return cellDigest(context, payload);
  const withLength = (bytes: Uint8Array): Uint8Array => concatBytes(toBigEndian(bytes.length, 4), bytes);
  const isText = payload.type === 'text';
  return hashOffChain(
    'ton-connect/sign-data/',
    addressBytes(context.address),
    withLength(utf8ToBytes(context.domain)),
    toBigEndian(context.timestamp, 8),
    utf8ToBytes(isText ? 'txt' : 'bin'),
    withLength(isText ? utf8ToBytes(payload.text) : decodeBytes(payload.bytes)),
  );
}

/** A cell, so that a contract can check the signature. Its prefix is no wallet's id or operation. */
function cellDigest(
  { address, domain, timestamp }: SigningContext,
  data: { schema: string; cell: string },
): Uint8Array {
  const dnsName = `${domain.split('.').reverse().join('\0')}\0`;
  return beginCell()
    .storeUint(SIGNED_CELL_PREFIX, 32)
    .storeUint(crc32(utf8ToBytes(data.schema)), 32)
    .storeUint(timestamp, 64)
    .storeAddress(Address.parseRaw(address))
    .storeStringRefTail(dnsName)
    .storeRef(parseCell(data.cell, 'cell'))
    .endCell()
    .hash();
}

/** The CRC-32 of zip files. The cell library has only CRC-32C, which is another sum. */
function crc32(bytes: Uint8Array): number {
  let sum = -1;
  for (const byte of bytes) {
    sum ^= byte;
    for (let bit = 0; bit < 8; bit++) sum = (sum >>> 1) ^ (sum & 1 ? 0xedb88320 : 0);
  }
  return ~sum >>> 0;
}
