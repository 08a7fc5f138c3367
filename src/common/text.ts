/** Characters that draw nothing or steer other text, apart from tab and line feed. */
const HIDDEN = /(?![\t\n])[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}\p{Default_Ignorable_Code_Point}]/gu;

/** Writes each invisible or direction-changing character as its code point, so that text cannot lie about itself. */
export function revealHidden(text: string): string {
  return text.replace(HIDDEN, (character) => {
    const code = (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
    return `⟨U+${code}⟩`;
  });
}

export function hasHidden(text: string): boolean {
  return text.search(HIDDEN) !== -1;
}

/** An address, key or link as pasted, without invisible characters and surrounding space or quotes. */
export function tidyInput(text: string): string {
  const visible = text.replace(/\p{Cf}/gu, '').trim();
  const isQuoted = /^["'`“”„‘’«<]/.test(visible) && /["'`“”‘’»>]$/.test(visible);
  return isQuoted ? visible.slice(1, -1).trim() : visible;
}

/** The two ends of an address, for lists. A review always shows the whole. */
export function shorten(text: string, kept = 6): string {
  return text.length > 2 * kept + 1 ? `${text.slice(0, kept)}…${text.slice(-kept)}` : text;
}

/** Cuts text to at most `length` characters and marks the cut. */
export function clip(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1).toWellFormed()}…` : text;
}

export function byteLength(text: string): number {
  return new TextEncoder().encode(text).length;
}

/** The text that the bytes spell in strict UTF-8, if they spell any. */
export function decodeUtf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return undefined;
  }
}
