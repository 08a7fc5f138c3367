import type { VNode } from 'preact';
import { InputError } from '../../common/errors.ts';
import { MIN_PASSWORD_LENGTH } from '../../messages/limits.ts';
import { Field, type ReadField } from '../kit/form.tsx';

export function NewPasswordFields({ isFirst }: { isFirst?: boolean }): VNode {
  const hint = `At least ${MIN_PASSWORD_LENGTH} characters. Several unrelated words make a good one.`;
  return (
    <>
      <Field name="newPassword" label="New password" type="password" hint={hint} isFirst={isFirst} />
      <Field name="repeated" label="Repeat it" type="password" />
    </>
  );
}

export function readNewPassword(read: ReadField): string {
  if (read('newPassword') !== read('repeated')) throw new InputError('The two passwords differ.', 'repeated');
  return read('newPassword');
}
