import type { VNode } from 'preact';
import { FormScreen } from '../kit/form.tsx';
import { NewPasswordFields, readNewPassword } from '../wallet/new-password.tsx';

export function ChoosePassword({ onChosen }: { onChosen(password: string): Promise<void> }): VNode {
  return (
    <FormScreen title="Choose a password" action="Continue" onSubmit={(read) => onChosen(readNewPassword(read))}>
      <p class="muted">It locks Tessera in this browser. Nobody can recover it for you.</p>
      <NewPasswordFields isFirst />
    </FormScreen>
  );
}
