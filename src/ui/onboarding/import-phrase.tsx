import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { InputError } from '../../common/errors.ts';
import { PHRASE_LENGTHS } from '../../common/phrase.ts';
import { call } from '../../messages/client.ts';
import type { PhraseCheck } from '../../messages/wallet.ts';
import { Check, Field, FormScreen, type ReadField } from '../kit/form.tsx';
import { goHome, show } from '../kit/navigation.tsx';
import { Notice } from '../kit/status.tsx';
import { FindTonAccounts } from '../ton/find-accounts.tsx';
import { ChoosePassword } from './choose-password.tsx';
import { showReady } from './ready.tsx';
import { useWordEntry } from './word-entry.ts';
import { WordFields } from './word-fields.tsx';

export function ImportPhrase({ isFirst }: { isFirst: boolean }): VNode {
  const [failed, setFailed] = useState<PhraseCheck>();
  const entry = useWordEntry(() => setFailed(undefined));

  async function submit(read: ReadField): Promise<void> {
    const words = await entry.settle();
    assertFilled(words);
    const typed = { phrase: words.join(' '), passphrase: read('passphrase') };
    const check = await call('wallet.checkPhrase', typed);
    const ignoreChecksum = read('ignoreChecksum') !== '';
    if (!check.isBip39 && !check.isTon && !ignoreChecksum) return setFailed(check);

    async function store(password?: string): Promise<void> {
      const { walletId } = await call('wallet.import', { ...typed, ignoreChecksum, password });
      goHome(<FindTonAccounts walletId={walletId} onDone={() => showReady(check.isBip39)} />);
    }
    if (isFirst) show(<ChoosePassword onChosen={store} />);
    else await store();
  }

  return (
    <FormScreen title="Import a recovery phrase" action="Continue" onSubmit={submit}>
      <p class="muted">
        Type the words in order, or paste them, whole or in parts. The first four letters of a word are enough.
      </p>
      <WordFields entry={entry} />
      <details>
        <summary>My phrase has a passphrase</summary>
        <Field
          name="passphrase"
          label="Passphrase"
          type="password"
          hint="Exactly as you set it, with any spaces. Another passphrase gives other accounts."
        />
      </details>
      {failed && (
        <>
          <Notice tone="danger">
            {failed.seemsToNeedPassword
              ? 'This phrase fails its checksum. It may need its passphrase, or a word may be wrong.'
              : 'This phrase fails its checksum, so a word or the passphrase is probably wrong, or out of order.'}
          </Notice>
          <Check name="ignoreChecksum">I have checked every word. Import it anyway.</Check>
        </>
      )}
    </FormScreen>
  );
}

/** Empty fields are never just left out: the words before them could be half of a longer phrase. */
function assertFilled(words: string[]): void {
  const count = words.indexOf('');
  if (count === -1) return;
  const mayBeAll = PHRASE_LENGTHS.includes(count) && words.slice(count).every((word) => word === '');
  const advice = mayBeAll ? ` If your phrase has only ${count} words, choose that under Length.` : '';
  throw new InputError(`Word ${count + 1} is missing.${advice}`);
}
