import { PAYLOAD_TYPES, PAYLOADS, type PayloadType } from './payloads.ts';
import { isUnbounded } from './transaction.ts';

/**
 * The other types that anyone could submit this payload as, with the same signature, since the merkle dialect does
 * not sign the type. As data or as source code a payload moves nothing, so those two are not counted.
 */
export function findOtherReadings(payloadType: PayloadType, payload: string): PayloadType[] {
  const names = new Set(listFieldNames(payload).map(foldCase));
  return PAYLOAD_TYPES.filter((other) => {
    const { isText, marks } = PAYLOADS[other];
    const isSignedAlike = other !== payloadType && isUnbounded(other) === isUnbounded(payloadType);
    return isSignedAlike && !isText && marks.every((mark) => names.has(foldCase(mark)));
  });
}

/** Go matches names by Unicode case folding, in which ſ is an s and the Kelvin sign a k. */
function foldCase(name: string): string {
  return name.toUpperCase().toLowerCase();
}

/** The names in the object that the text starts with. Go's stream reader does not look at what follows that object. */
function listFieldNames(text: string): string[] {
  if (!text.trimStart().startsWith('{')) return [];
  const names: string[] = [];
  let depth = 0;
  for (const [token, quoted = '', colon] of text.matchAll(/"([^"\\]*(?:\\.[^"\\]*)*)"?(\s*:)?|[{}]/gs)) {
    if (token === '{') depth += 1;
    if (token === '}') depth -= 1;
    if (depth === 0) break;
    if (depth === 1 && colon) names.push(unescapeLetters(quoted));
  }
  return names;
}

function unescapeLetters(quoted: string): string {
  return quoted.replace(/\\u([0-9a-f]{4})/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
}
