import type { VNode } from 'preact';
import { Field, type ReadField } from '../kit/form.tsx';

const ENCODINGS = [
  { value: 'utf8', label: 'Text' },
  { value: 'hex', label: 'Bytes in hex' },
];

export function MessageFields(): VNode {
  return (
    <>
      <Field name="message" label="Message" lines={4} />
      <Field name="encoding" label="Written as" options={ENCODINGS} />
    </>
  );
}

export function readMessage(read: ReadField): { message: string; encoding: 'utf8' | 'hex' } {
  return { message: read('message'), encoding: read('encoding') === 'hex' ? 'hex' : 'utf8' };
}
