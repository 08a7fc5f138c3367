import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { MAX_PHRASE_CHARACTERS, PHRASE_LENGTHS, splitPhrase, UNKNOWN_LANGUAGE } from '../../common/phrase.ts';
import type { WordReview } from '../../messages/phrase.ts';
import { Button } from '../kit/buttons.tsx';
import { Check, Field } from '../kit/form.tsx';
import { useLoad } from '../kit/hooks.ts';
import { Notice } from '../kit/status.tsx';
import type { WordEntry } from './word-entry.ts';
import { withLength } from './word-placing.ts';

const LENGTH_OPTIONS = PHRASE_LENGTHS.map((length) => ({ value: String(length), label: `${length} words` }));
/** From this many unknown words on, if they are also the most, the fault is not in their spelling. */
const MANY_UNKNOWN = 4;

/** One password field a word, always: browsers save other fields to disk. "Show" draws the word over its field. */
export function WordFields({ entry }: { entry: WordEntry }): VNode {
  const { words, note, change, paste } = entry;
  const list = useRef<HTMLOListElement>(null);
  const [isShown, setShown] = useState(false);
  const [typingAt, setTypingAt] = useState<number>();
  const reviews = useReviews(words, typingAt);
  const unknown = [...words.keys()].filter((index) => reviews[index]?.suggestions);
  const isOtherLanguage = unknown.length >= MANY_UNKNOWN && 2 * unknown.length > words.filter(Boolean).length;
  const setWord = (index: number, word: string): void =>
    change((all) => all.map((old, at) => (at === index ? word : old)));

  function type(index: number, text: string): void {
    const [word = '', ...more] = splitPhrase(text.slice(0, MAX_PHRASE_CHARACTERS));
    const isSeveral = more.length > 0 || text.length > MAX_PHRASE_CHARACTERS;
    setTypingAt(isSeveral ? undefined : index);
    if (isSeveral) paste(index, text);
    else setWord(index, word);
    if (word && !isSeveral && /\s$/.test(text)) list.current?.querySelectorAll('input')[index + 1]?.focus();
  }

  function takePaste(index: number, event: ClipboardEvent): void {
    // A one-line field would drop the line breaks and so join the words.
    event.preventDefault();
    // The form drops its last error when it hears of input.
    list.current?.dispatchEvent(new Event('input', { bubbles: true }));
    setTypingAt(undefined);
    paste(index, event.clipboardData?.getData('text') ?? '');
  }

  return (
    <>
      <Field
        name="length"
        label="Length"
        options={LENGTH_OPTIONS}
        value={String(words.length)}
        onInput={(length) => change((all) => withLength(all, Number(length)))}
      />
      <ol class="words" ref={list} translate={false}>
        {words.map((word, index) => (
          <li key={index}>
            <input
              class="input"
              type="password"
              aria-label={`Word ${index + 1}`}
              aria-invalid={unknown.includes(index)}
              autocomplete="off"
              spellcheck={false}
              value={word}
              onInput={(event) => type(index, event.currentTarget.value)}
              onPaste={(event) => takePaste(index, event)}
              onBlur={() => setTypingAt(undefined)}
            />
            {isShown && <span class="drawn">{(reviews[index]?.spelling ?? word).normalize()}</span>}
          </li>
        ))}
      </ol>
      <Check name="isShown" isOn={isShown} onChange={setShown}>
        Show the words
      </Check>
      {note && (!isOtherLanguage || note.tone === 'danger') && <Notice tone={note.tone}>{note.text}</Notice>}
      {isOtherLanguage ? (
        <Notice tone="danger">{UNKNOWN_LANGUAGE}</Notice>
      ) : (
        unknown.map((index) => (
          <div class="inline" key={index} translate={false}>
            <span class="error">Word {index + 1} is not a recovery word.</span>
            {reviews[index]?.suggestions?.map((suggestion) => (
              <Button key={suggestion} look="soft" isSmall onClick={() => setWord(index, suggestion)}>
                {suggestion.normalize()}
              </Button>
            ))}
          </div>
        ))
      )}
    </>
  );
}

/** A word is not judged while it is being typed. Until the next answer comes, an unchanged word keeps its last. */
function useReviews(all: string[], typingAt: number | undefined): (WordReview | undefined)[] {
  const words = all.map((word, index) => (index === typingAt ? '' : word));
  const { data } = useLoad('wallet.reviewWords', { words });
  const last = useRef({ words, data });
  if (data) last.current = { words, data };
  return words.map((word, index) => (last.current.words[index] === word ? last.current.data?.[index] : undefined));
}
