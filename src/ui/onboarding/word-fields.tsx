import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { PHRASE_LENGTHS, splitPhrase } from '../../common/phrase.ts';
import { Button } from '../kit/buttons.tsx';
import { Check, Field } from '../kit/form.tsx';
import { Notice } from '../kit/status.tsx';
import { isKnownWord, suggestWords } from './suggestions.ts';

const LENGTH_OPTIONS = PHRASE_LENGTHS.map((length) => ({ value: String(length), label: `${length} words` }));
const MAX_PASTED_CHARACTERS = 4096;

/** One password field a word, always: browsers save other fields to disk. "Show" draws the word over its field. */
export function WordFields({ words, onChange }: { words: string[]; onChange(words: string[]): void }): VNode {
  const list = useRef<HTMLOListElement>(null);
  const [isShown, setShown] = useState(false);
  const [typingAt, setTypingAt] = useState<number>();
  const [pasteProblem, setPasteProblem] = useState<string>();
  const isUnknown = (word: string, index: number): boolean => word !== '' && index !== typingAt && !isKnownWord(word);

  function enter(index: number, text: string): void {
    const entered = splitPhrase(text.slice(0, MAX_PASTED_CHARACTERS));
    const isWhole = PHRASE_LENGTHS.includes(entered.length);
    const fits = isWhole || index + entered.length <= words.length;
    setPasteProblem(fits ? undefined : `Those are ${entered.length} words, and a phrase has 12, 15, 18, 21 or 24.`);
    setTypingAt(entered.length > 1 ? undefined : index);
    if (isWhole) onChange(entered);
    else if (!fits) onChange([...words]);
    else onChange(words.map((word, at) => entered[at - index] ?? (at === index ? '' : word)));
    if (entered.length === 1 && /\s$/.test(text)) list.current?.querySelectorAll('input')[index + 1]?.focus();
  }

  function paste(index: number, event: ClipboardEvent): void {
    // A one-line field would drop the line breaks and so join the words.
    event.preventDefault();
    enter(index, event.clipboardData?.getData('text') ?? '');
  }

  return (
    <>
      <Field
        name="length"
        label="Length"
        options={LENGTH_OPTIONS}
        value={String(words.length)}
        onInput={(length) => onChange(Array.from({ length: Number(length) }, (_, index) => words[index] ?? ''))}
      />
      <ol class="words" ref={list} translate={false}>
        {words.map((word, index) => (
          <li key={index}>
            <input
              class="input"
              type="password"
              aria-label={`Word ${index + 1}`}
              aria-invalid={isUnknown(word, index)}
              autocomplete="off"
              spellcheck={false}
              value={word}
              onInput={(event) => enter(index, event.currentTarget.value)}
              onPaste={(event) => paste(index, event)}
              onBlur={() => setTypingAt(undefined)}
            />
            {isShown && <span class="drawn">{word}</span>}
          </li>
        ))}
      </ol>
      <Check name="isShown" isOn={isShown} onChange={setShown}>
        Show the words
      </Check>
      {pasteProblem && <Notice tone="danger">{pasteProblem}</Notice>}
      {words.map(
        (word, index) =>
          isUnknown(word, index) && (
            <div class="inline" key={index} translate={false}>
              <span class="error">Word {index + 1} is not a recovery word.</span>
              {suggestWords(word).map((suggestion) => (
                <Button key={suggestion} look="soft" isSmall onClick={() => onChange(words.with(index, suggestion))}>
                  {suggestion}
                </Button>
              ))}
            </div>
          ),
      )}
    </>
  );
}
