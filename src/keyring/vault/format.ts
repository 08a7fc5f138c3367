// The stored form of the vault and of a backup file. docs/keys.md describes it field by field.
// A waking worker runs this, so it uses WebCrypto, which has no code to load.
import { base64 } from '@scure/base';
import * as v from 'valibot';

const FORMAT = 1;
const COST = { memoryKiB: 65_536, passes: 3, lanes: 1 };

const randomBytes = (length: number): Uint8Array => crypto.getRandomValues(new Uint8Array(length));
const utf8ToBytes = (text: string): Uint8Array<ArrayBuffer> => new TextEncoder().encode(text);

const between = (least: number, most: number): v.GenericSchema<number> =>
  v.pipe(v.number(), v.integer(), v.minValue(least), v.maxValue(most));

const Box = v.object({ nonce: v.string(), ciphertext: v.string() });

const Sealed = v.object({
  format: v.literal(FORMAT),
  revision: between(1, Number.MAX_SAFE_INTEGER),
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
  checksum: v.string(),
});

type Box = v.InferOutput<typeof Box>;
export type Sealed = v.InferOutput<typeof Sealed>;

/** The master key as the password locks it. */
export type Wrapping = Pick<Sealed, 'kdf' | 'masterKey'>;

export async function createMasterKey(password: string): Promise<{ key: Uint8Array; wrapping: Wrapping }> {
  const key = randomBytes(32);
  const kdf = { name: 'argon2id' as const, ...COST, salt: base64.encode(randomBytes(16)) };
  return { key, wrapping: { kdf, masterKey: await encrypt(await stretch(password, kdf), key, [FORMAT, kdf]) } };
}

/** The master key, or nothing if the password is wrong. */
export async function unwrapMasterKey({ kdf, masterKey }: Wrapping, password: string): Promise<Uint8Array | undefined> {
  return decrypt(await stretch(password, kdf), masterKey, [FORMAT, kdf]);
}

export async function seal(contents: unknown, key: Uint8Array, wrapping: Wrapping, revision: number): Promise<Sealed> {
  const header = { format: FORMAT, revision, kdf: wrapping.kdf, masterKey: wrapping.masterKey } as const;
  const body = { ...header, data: await encrypt(key, utf8ToBytes(JSON.stringify(contents)), header) };
  return { ...body, checksum: await checksumOf(body) };
}

/** The contents, or nothing if the key is another's or any field was changed. */
export async function unseal({ data, checksum: _, ...header }: Sealed, key: Uint8Array): Promise<unknown> {
  const plain = await decrypt(key, data, header);
  return plain && JSON.parse(new TextDecoder().decode(plain));
}

/** The checksum needs no password, which is how damage is told apart from a wrong one. */
export async function readSealed(stored: unknown): Promise<Sealed | 'newer' | 'damaged'> {
  if (v.is(v.object({ format: v.pipe(v.number(), v.gtValue(FORMAT)) }), stored)) return 'newer';
  const result = v.safeParse(Sealed, stored);
  if (!result.success) return 'damaged';
  const { checksum, ...body } = result.output;
  return checksum === (await checksumOf(body)) ? result.output : 'damaged';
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
