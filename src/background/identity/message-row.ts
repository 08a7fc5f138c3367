import { decodeUtf8 } from '../../common/text.ts';
import { toHex } from '../../did/bytes.ts';
import type { Row } from '../../messages/outcomes.ts';

/** Bytes that spell text are shown as that text, however they were sent: hex must not hide words. */
export function messageRow(bytes: Uint8Array): Row {
  if (bytes.length === 0) return { label: 'Message', value: '(empty)' };
  const text = decodeUtf8(bytes);
  return { label: text ? 'Message' : `Message, ${bytes.length} bytes`, value: text ?? toHex(bytes), style: 'block' };
}
