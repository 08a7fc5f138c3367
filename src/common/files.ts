import { InputError, WalletError } from './errors.ts';

const MAX_KEY_FILE_BYTES = 256 * 1024;

export function assertFileSize(size: number, limit = MAX_KEY_FILE_BYTES): void {
  if (size > limit) throw new WalletError('limit', `The file is larger than the limit of ${limit / 1024} KiB.`);
}

/** Reads a text file as editors save it: UTF-8 or UTF-16, with or without a byte-order mark. */
export function decodeTextFile(bytes: Uint8Array, limit = MAX_KEY_FILE_BYTES): string {
  assertFileSize(bytes.length, limit);
  try {
    return new TextDecoder(detectEncoding(bytes), { fatal: true }).decode(bytes);
  } catch {
    throw new InputError('The file is not UTF-8 or UTF-16 text. Save it as UTF-8 and try again.');
  }
}

/** The files we read start with an ASCII character, so even unmarked UTF-16 shows itself by a zero byte. */
function detectEncoding([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  return 'utf-8';
}
