import type { VNode } from 'preact';
import { InputError } from '../../common/errors.ts';
import { call } from '../../messages/client.ts';
import type { Account } from '../../messages/wallet.ts';
import { Check, FormScreen, type ReadField } from '../kit/form.tsx';
import { Rows } from '../kit/lists.tsx';
import { goHome } from '../kit/navigation.tsx';
import { Notice } from '../kit/status.tsx';

const CONSEQUENCES = {
  phrase: 'Your recovery phrase gives this account, so you can add it again at any time.',
  watched: 'Tessera only watches this address, and holds no key for it.',
  imported: 'This key was imported, and your recovery phrase does not restore it. Without a copy it is lost for good.',
};

export function RemoveAccount({ account, address }: { account: Account; address: string }): VNode {
  const isImported = account.source === 'imported';

  async function remove(read: ReadField): Promise<void> {
    if (isImported && !read('isSaved')) throw new InputError('Confirm that you have a copy of the key first.');
    await call('wallet.removeAccount', { accountId: account.id });
    goHome();
  }

  return (
    <FormScreen title="Remove account" action="Remove" isDangerous onSubmit={remove}>
      <Rows rows={[{ label: 'Address', value: address, style: 'code' }]} />
      <Notice tone={isImported ? 'danger' : 'notice'}>{CONSEQUENCES[account.source]}</Notice>
      {isImported && <Check name="isSaved">I have a copy of this key</Check>}
    </FormScreen>
  );
}
