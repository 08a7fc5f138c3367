// The signed bytes of `ton_proof`. The dApp kit loads this file too, so it does without the cell library.
import { sha256 } from '@noble/hashes/sha2.js';
import { concatBytes, hexToBytes, utf8ToBytes } from '@noble/hashes/utils.js';
import { InputError } from '../../common/errors.ts';
import { isLoopback } from '../../common/urls.ts';

/** What binds a signature to one account, one site and one moment. */
export interface SigningContext {
  /** Raw. */
  address: string;
  domain: string;
  /** Unix seconds. */
  timestamp: number;
}

/** The domain that is signed for a page: its real host and port. Names without a dot are reserved for wallets. */
export function domainOf(origin: string): string {
  const url = new URL(origin);
  if (isLoopback(url) || /[^.]\.[^.]/.test(url.hostname)) return url.host;
  throw new InputError('TON Connect does not sign for a host name without a dot.');
}

export function toBigEndian(value: number, size: number): Uint8Array {
  const unsigned = BigInt.asUintN(size * 8, BigInt(value));
  return hexToBytes(unsigned.toString(16).padStart(size * 2, '0'));
}

export function addressBytes(raw: string): Uint8Array {
  const [workchain, hash = ''] = raw.split(':');
  return concatBytes(toBigEndian(Number(workchain), 4), hexToBytes(hash));
}

/** No cell starts with these two bytes, so a signature made under them is never one of a transfer. */
export function hashOffChain(purpose: string, ...parts: Uint8Array[]): Uint8Array {
  return sha256(concatBytes(Uint8Array.of(0xff, 0xff), utf8ToBytes(purpose), ...parts));
}

/** Length and time are little-endian here, and big-endian in `signData`. */
export function proofDigest({ address, domain, timestamp }: SigningContext, payload: string): Uint8Array {
  const name = utf8ToBytes(domain);
  const message = concatBytes(
    utf8ToBytes('ton-proof-item-v2/'),
    addressBytes(address),
    toBigEndian(name.length, 4).reverse(),
    name,
    toBigEndian(timestamp, 8).reverse(),
    utf8ToBytes(payload),
  );
  return hashOffChain('ton-connect', sha256(message));
}
