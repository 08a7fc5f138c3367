// Showing a recovery phrase, and checking that it was written down.
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { InputError } from '../../common/errors.ts';
import { call } from '../../messages/client.ts';
import type { Wallet } from '../../messages/wallet.ts';
import { Button } from '../kit/buttons.tsx';
import { Check, Field, FormScreen, type ReadField } from '../kit/form.tsx';
import { Rows } from '../kit/lists.tsx';
import { goHome, replace, show } from '../kit/navigation.tsx';
import { Screen } from '../kit/screen.tsx';
import { Notice } from '../kit/status.tsx';

const QUESTIONS = 3;
const OPTIONS = 4;

interface PhraseProps {
  walletId: string;
  words: string[];
  passphrase?: string;
  shouldCheck: boolean;
  onDone(): void;
}

export function RevealPhrase({ wallet }: { wallet: Wallet }): VNode {
  async function reveal(read: ReadField): Promise<void> {
    const phrase = await call('wallet.revealPhrase', { walletId: wallet.id, password: read('password') });
    replace(<Phrase {...phrase} walletId={wallet.id} shouldCheck={!wallet.isBackedUp} onDone={() => goHome()} />);
  }

  return (
    <FormScreen title="Show recovery phrase" action="Show phrase" onSubmit={reveal}>
      <Notice tone="caution">Anyone who sees these words can take everything. No support team ever needs them.</Notice>
      <Field name="password" label="Password" type="password" isFirst />
    </FormScreen>
  );
}

export function Phrase(props: PhraseProps & { canGoBack?: boolean }): VNode {
  const { words, passphrase, shouldCheck, onDone, canGoBack = true } = props;
  const footer = (
    <Button look="primary" onClick={shouldCheck ? () => show(<BackupCheck {...props} />) : onDone}>
      {shouldCheck ? 'I have written it down' : 'Done'}
    </Button>
  );
  return (
    <Screen title="Your recovery phrase" footer={footer} onBack={canGoBack ? undefined : null}>
      <p class="muted">Write the words on paper, in order. Do not copy them: other programs can read the clipboard.</p>
      {/* A page translator would send the words to a server. They are stored decomposed, which some fonts draw badly. */}
      <ol class="words" translate={false}>
        {words.map((word, index) => (
          <li key={index}>
            <span class={isLong(word) ? 'word long' : 'word'}>{word.normalize()}</span>
          </li>
        ))}
      </ol>
      {passphrase && <Rows rows={[{ label: 'Passphrase', value: passphrase, style: 'block' }]} />}
      <Notice>
        The phrase restores your TON, ULedger and site identities. Imported keys and contacts need a backup file, which
        Settings makes.
      </Notice>
    </Screen>
  );
}

/** Wider than any English word, for which the columns are made, so it may take two lines. */
function isLong(word: string): boolean {
  return word.normalize().length > (/\p{sc=Hiragana}/u.test(word) ? 5 : 8);
}

function draw<Item>(items: Item[], count: number): Item[] {
  const left = [...items];
  return Array.from({ length: count }).flatMap(() => left.splice(Math.floor(Math.random() * left.length), 1));
}

function BackupCheck({ walletId, words, onDone }: PhraseProps): VNode {
  const questions = useMemo(() => {
    const places = draw([...words.keys()], QUESTIONS).sort((a, b) => a - b);
    return places.map((place) => {
      const others = [...new Set(words)].filter((word) => word !== words[place]);
      return { place, options: draw([words[place], ...draw(others, OPTIONS - 1)], OPTIONS) };
    });
  }, [words]);

  async function check(read: ReadField): Promise<void> {
    for (const { place, options } of questions) {
      const answer = read(`word-${place}`);
      if (answer === '') throw new InputError(`Pick word ${place + 1}.`);
      if (options[Number(answer)] !== words[place]) {
        throw new InputError(`That is not word ${place + 1}. Go back and compare what you wrote.`);
      }
    }
    await call('wallet.confirmBackup', { walletId });
    onDone();
  }

  const later = <Button onClick={onDone}>Remind me later</Button>;
  return (
    <FormScreen title="Check your backup" action="Confirm" other={later} onSubmit={check}>
      <p class="muted">Pick each word from what you wrote down.</p>
      {questions.map(({ place, options }) => (
        <fieldset key={place} translate={false}>
          <legend>Word {place + 1}</legend>
          <div class="quiz">
            {/* The values are places, not words: a browser may save a form's values to disk. */}
            {options.map((word, index) => (
              <Check key={word} name={`word-${place}`} value={String(index)}>
                {word?.normalize()}
              </Check>
            ))}
          </div>
        </fieldset>
      ))}
    </FormScreen>
  );
}
