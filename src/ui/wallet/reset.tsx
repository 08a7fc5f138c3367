import type { VNode } from 'preact';
import { InputError } from '../../common/errors.ts';
import { call } from '../../messages/client.ts';
import { Field, FormScreen, type ReadField } from '../kit/form.tsx';
import { Notice } from '../kit/status.tsx';
import { PendingSends } from './pending-sends.tsx';

export function Reset({ isForgotten }: { isForgotten?: boolean }): VNode {
  async function reset(read: ReadField): Promise<void> {
    if (read('confirmation').trim().toLowerCase() !== 'erase') {
      throw new InputError('Type the word "erase" to go on.', 'confirmation');
    }
    await call('wallet.reset', {});
  }

  return (
    <FormScreen title="Reset Tessera" action="Erase everything" isDangerous onSubmit={reset}>
      {isForgotten && (
        <p>Nobody can recover a password. You can erase Tessera, then import your recovery phrase again.</p>
      )}
      <PendingSends />
      <Notice tone="danger">
        This erases every wallet, imported key, contact and connection from this browser. Without your recovery phrase
        or a backup file, your funds are lost for good.
      </Notice>
      <Field name="confirmation" label='Type "erase" to confirm' />
    </FormScreen>
  );
}
