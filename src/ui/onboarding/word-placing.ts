// Where pasted words go. Half a phrase can pass for a whole one, so no word is dropped or hidden without a note.
import { PHRASE_LENGTHS } from '../../common/phrase.ts';
import type { FoundWords } from '../../messages/phrase.ts';

export const LONGEST = 24;
const HALF = LONGEST / 2;

export interface Placed {
  /** One for each field. An empty one is still to be filled. */
  words: string[];
  note?: { tone: 'notice' | 'caution' | 'danger'; text: string };
}

export function withLength(words: string[], length: number): string[] {
  return Array.from({ length }, (_, index) => words[index] ?? '');
}

export function placeWords(fields: string[], index: number, found: FoundWords): Placed {
  const { words: pasted, isValid, unknown } = found;
  const count = pasted.length;
  const start = chooseStart(fields, index, found);
  if (start + count > LONGEST) {
    const problem = count > LONGEST ? 'a phrase has 12, 15, 18, 21 or 24' : `they do not fit from word ${start + 1} on`;
    return { words: fields, note: { tone: 'danger', text: `Those are ${count} words, and ${problem}.` } };
  }

  const covered = fields.slice(start, start + count);
  const isOtherPhrase = 2 * covered.filter((word, at) => word !== '' && word !== pasted[at]).length > count;
  const mayBeWhole = start === 0 && PHRASE_LENGTHS.includes(count);
  const hasRest = fields.slice(count).some(Boolean) && !(isOtherPhrase && isValid);
  // With a slip in it no checksum can tell, and a whole phrase is the likelier.
  const isWhole = mayBeWhole && !hasRest && (isValid || unknown.length > 0);
  const length = PHRASE_LENGTHS.find((each) => each >= Math.max(start + count, fields.length)) ?? LONGEST;
  const words = isWhole ? pasted : withLength(fields, length).toSpliced(start, count, ...pasted);

  const notes = [found.hasOtherText && 'The text around the words was left out.'];
  const mayBePart = mayBeWhole && count < LONGEST && !hasRest;
  if (mayBePart && isOtherPhrase) {
    notes.push(
      `These ${count} words replaced others. If both are parts of one phrase, choose its length and paste each part into its own first field.`,
    );
  } else if (mayBePart && (isWhole || length === count)) {
    notes.push(
      `If your phrase has more than these ${count} words, choose its length and paste the rest into word ${count + 1}.`,
    );
  } else if (mayBePart) {
    notes.push(
      `These ${count} words alone fail the checksum. Paste the rest into word ${count + 1}. If there are no more, check their order and choose ${count} words under Length.`,
    );
  }
  const text = notes.filter(Boolean).join(' ');
  return { words, note: text ? { tone: mayBePart && isOtherPhrase ? 'caution' : 'notice', text } : undefined };
}

function chooseStart(fields: string[], index: number, { words: { length: count }, firstNumber }: FoundWords): number {
  // Each half may have been numbered from 1.
  if (count > 1 && firstNumber !== undefined && firstNumber > 1 && firstNumber - 1 + count <= LONGEST) {
    return firstNumber - 1;
  }
  if (!PHRASE_LENGTHS.includes(count)) return index;
  const followsOthers = !fields[index] && fields.slice(0, index).some(Boolean);
  const isPart = followsOthers || index === HALF || index + count === fields.length;
  // A whole phrase can be pasted into any field.
  return isPart && (index + count <= LONGEST || (followsOthers && count < LONGEST)) ? index : 0;
}
