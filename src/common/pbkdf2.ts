/** PBKDF2 by WebCrypto, which is several times quicker than any script. `length` is in bytes. */
export async function pbkdf2(
  hash: 'SHA-1' | 'SHA-512',
  password: Uint8Array,
  salt: string,
  iterations: number,
  length: number,
): Promise<Uint8Array> {
  const key = await crypto.subtle.importKey('raw', Uint8Array.from(password), 'PBKDF2', false, ['deriveBits']);
  const params = { name: 'PBKDF2', hash, salt: new TextEncoder().encode(salt), iterations };
  return new Uint8Array(await crypto.subtle.deriveBits(params, key, length * 8));
}
