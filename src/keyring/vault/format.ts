// The stored form of the vault and of a backup file. docs/keys.md describes it field by field.
// A waking worker runs this, so it uses WebCrypto, which has no code to load.
import { base64 } from '@scure/base';
import * as v from 'valibot';

export const FORMAT = 2;
/** The master key is wrapped as in format 1, so that a migration needs no second stretch of the password. */
const WRAPPING_FORMAT = 1;
const COST = { memoryKiB: 65_536, passes: 3, lanes: 1 };

const randomBytes = (length: number): Uint8Array => crypto.getRandomValues(new Uint8Array(length));
const utf8ToBytes = (text: string): Uint8Array<ArrayBuffer> => new TextEncoder().encode(text);

const between = (least: number, most: number): v.GenericSchema<number> =>
  v.pipe(v.number(), v.integer(), v.minValue(least), v.maxValue(most));

const Box = v.object({ nonce: v.string(), ciphertext: v.string() });

const Revision = between(1, Number.MAX_SAFE_INTEGER);

// The order of the fields is part of the format: the checksum and the cipher both take them as JSON.
const Sealed = v.object({
  format: between(1, FORMAT),
  revision: Revision,
  /** The revision at which the password was set. Format 1 has none. */
  since: v.optional(Revision),
  // Bounded, so that an edited file cannot hang the worker or exhaust its memory.
  kdf: v.object({
    name: v.literal('argon2id'),
    memoryKiB: between(COST.memoryKiB, 262_144),
    passes: between(COST.passes, 10),
    lanes: between(1, 4),
    salt: v.pipe(v.string(), v.regex(/^[A-Za-z0-9+/]{21}[AQgw]==$/)),
  }),
  masterKey: Box,
  data: Box,
  checksum: v.fallback(v.string(), ''),
});

const SealedRecord = v.object({ revision: Revision, data: Box });

type Box = v.InferOutput<typeof Box>;

/** What a password opens: the vault's keys, or a backup. */
export type Sealed = v.InferOutput<typeof Sealed>;

/** Anything else in the vault. It opens only with the master key of the keys beside it. */
export type SealedRecord = v.InferOutput<typeof SealedRecord>;

/** The master key as the password locks it. */
export type Wrapping = Pick<Sealed, 'kdf' | 'masterKey'> & { since: number };

/** Revisions follow the clock, so that of two copies that were written apart the later one has the higher. */
export const nextRevision = (last = 0): number => Math.max(last + 1, Date.now());

export function wrappingOf({ revision, since = revision, kdf, masterKey }: Sealed): Wrapping {
  return { since, kdf, masterKey };
}

export async function createMasterKey(
  password: string,
  since: number,
): Promise<{ key: Uint8Array; wrapping: Wrapping }> {
  const key = randomBytes(32);
  const kdf = { name: 'argon2id' as const, ...COST, salt: base64.encode(randomBytes(16)) };
  const masterKey = await encrypt(await stretch(password, kdf), key, [WRAPPING_FORMAT, kdf]);
  return { key, wrapping: { since, kdf, masterKey } };
}

/** The master key, or nothing if the password is wrong. */
export async function unwrapMasterKey(
  { kdf, masterKey }: Omit<Wrapping, 'since'>,
  password: string,
): Promise<Uint8Array | undefined> {
  return decrypt(await stretch(password, kdf), masterKey, [WRAPPING_FORMAT, kdf]);
}

export async function seal(contents: unknown, key: Uint8Array, wrapping: Wrapping, revision: number): Promise<Sealed> {
  const header = { format: FORMAT, revision, since: wrapping.since, kdf: wrapping.kdf, masterKey: wrapping.masterKey };
  const body = { ...header, data: await encryptJson(key, contents, header) };
  return { ...body, checksum: await checksumOf(body) };
}

/** The contents, or nothing if the key is another's or any field but the checksum was changed. */
export function unseal({ data, checksum: _, ...header }: Sealed, key: Uint8Array): Promise<unknown> {
  return decryptJson(key, data, header);
}

export async function sealRecord(
  name: string,
  value: unknown,
  key: Uint8Array,
  revision: number,
): Promise<SealedRecord> {
  return { revision, data: await encryptJson(key, value, { format: FORMAT, name, revision }) };
}

/** The value, or nothing if it is damaged, is another record's or is under another key. */
export function unsealRecord(name: string, { revision, data }: SealedRecord, key: Uint8Array): Promise<unknown> {
  return decryptJson(key, data, { format: FORMAT, name, revision });
}

export function isNewer(stored: unknown): boolean {
  return v.is(v.object({ format: v.pipe(v.number(), v.gtValue(FORMAT)) }), stored);
}

/** Nothing, if it lacks a field that decrypting needs. */
export function parseSealed(stored: unknown): Sealed | undefined {
  const result = v.safeParse(Sealed, stored);
  return result.success ? result.output : undefined;
}

export function parseRecord(stored: unknown): SealedRecord | undefined {
  return v.is(SealedRecord, stored) ? stored : undefined;
}

/** The checksum needs no password, which is how damage is told apart from a wrong one. Only the cipher decides. */
export async function seemsIntact({ checksum, ...body }: Sealed): Promise<boolean> {
  return checksum === (await checksumOf(body));
}

async function checksumOf(body: Omit<Sealed, 'checksum'>): Promise<string> {
  return base64.encode(new Uint8Array(await crypto.subtle.digest('SHA-256', utf8ToBytes(JSON.stringify(body)))));
}

async function stretch(password: string, { memoryKiB, passes, lanes, salt }: Sealed['kdf']): Promise<Uint8Array> {
  const { argon2idAsync } = await import('@noble/hashes/argon2.js');
  // Keyboards differ in how they compose an accented letter.
  const typed = utf8ToBytes(password.normalize('NFKC'));
  return argon2idAsync(typed, base64.decode(salt), { m: memoryKiB, t: passes, p: lanes, dkLen: 32 });
}

function encryptJson(key: Uint8Array, value: unknown, header: unknown): Promise<Box> {
  return encrypt(key, utf8ToBytes(JSON.stringify(value)), header);
}

async function decryptJson(key: Uint8Array, box: Box, header: unknown): Promise<unknown> {
  const plain = await decrypt(key, box, header);
  return plain && JSON.parse(new TextDecoder().decode(plain));
}

async function encrypt(key: Uint8Array, plain: Uint8Array, header: unknown): Promise<Box> {
  const nonce = randomBytes(12);
  const ciphertext = await runCipher('encrypt', key, nonce, plain, header);
  return { nonce: base64.encode(nonce), ciphertext: base64.encode(ciphertext) };
}

async function decrypt(key: Uint8Array, box: Box, header: unknown): Promise<Uint8Array | undefined> {
  try {
    return await runCipher('decrypt', key, base64.decode(box.nonce), base64.decode(box.ciphertext), header);
  } catch {
    return undefined;
  }
}

async function runCipher(
  direction: 'encrypt' | 'decrypt',
  key: Uint8Array,
  nonce: Uint8Array,
  input: Uint8Array,
  header: unknown,
): Promise<Uint8Array> {
  const aesKey = await crypto.subtle.importKey('raw', key.slice(), 'AES-GCM', false, [direction]);
  const params = { name: 'AES-GCM', iv: nonce.slice(), additionalData: utf8ToBytes(JSON.stringify(header)) };
  return new Uint8Array(await crypto.subtle[direction](params, aesKey, input.slice()));
}
