import { entropyToMnemonic, validateMnemonic } from '@scure/bip39';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { assertValueOrRefusal, mutatedText } from '../../e2e/support/mutations.ts';
import { LISTS, phraseIn } from '../../e2e/support/phrases.ts';
import { PHRASE_LENGTHS } from '../common/phrase.ts';
import { isTonPhrase, listTonReadings } from '../ton/phrase.ts';
import { checkPhrase, readWords } from './phrase.ts';
import { findWords } from './phrase-text.ts';
import { reviewWords } from './word-suggestions.ts';

const numbered = (words, first = 1) => words.map((word, at) => `${first + at}. ${word}`);
const rows = (words, width) =>
  Array.from({ length: Math.ceil(words.length / width) }, (_, row) =>
    words.slice(row * width, (row + 1) * width).join(' '),
  ).join('\n');
const twoColumns = (words) => {
  const [lines, half] = [numbered(words), Math.ceil(words.length / 2)];
  return lines
    .slice(0, half)
    .map((line, at) => `${line}\t${lines[half + at] ?? ''}`)
    .join('\r\n');
};
const isValid = (words) => validateMnemonic(words.join(' '), LISTS.english);

const LAYOUTS = {
  plain: (words) => words.join(' '),
  'ideographic spaces': (words) => words.join('\u3000'),
  'two columns': twoColumns,
  'numbers with colons': (words) => words.map((word, at) => `${at + 1}: ${word}`).join(' '),
  'a label': (words) => `Recovery phrase: ${words.join(' ')}`,
  'a label with no colon': (words) => `My recovery phrase ${words.join(' ')}`,
  'a numbered label': (words) => `Wallet 2: ${words.join(', ')}`,
  'a Chinese label': (words) => `我的助记词：${words.join(' ')}`,
  'a label on each word': (words) => words.map((word, at) => `Word ${at + 1}: ${word}`).join('\n'),
  'a label on each part': (words) => `Words 1-6: ${words.slice(0, 6).join(' ')} Words 7+: ${words.slice(6).join(' ')}`,
  'a line for each part': (words) => `Part 1\n${words.slice(0, 6).join(' ')}\nPart 2/2\n${words.slice(6).join(' ')}`,
  'a variable': (words) => `export TON_MNEMONIC="${words.join(' ')}"`,
  'a file of variables': (words) =>
    `# Do not commit\nRPC_URL=http://localhost:8731\nMNEMONIC='${words.join(' ')}'\nAPI_KEY=f00dfeed\n`,
  JSON: (words) =>
    JSON.stringify({ mnemonic: words, address: 'UQBaWlpaWlpaWlpaWlpaWlpaWlpaWlpaWlpaWlpaWlpaWgYv' }, null, 2),
  'a title over a list': (words) => `Wallet 2\n${numbered(words).join('\n')}`,
  'a title of recovery words over two columns': (words) => `Travel fund\n${twoColumns(words)}`,
  'a title of recovery words over rows': (words) => `Seed phrase\n${rows(words, 4)}`,
  'a title with a count': (words) => `My ${words.length} words\n\n${words.join('\n')}`,
  'a sentence above and a note below': (words) =>
    `Write these down and do not show them to anyone\n${rows(words, 6)}\n(written on my birthday)`,
};

describe.each(Object.keys(LISTS))('in %s', (language) => {
  test.each(Object.keys(LAYOUTS))('reads a phrase of each length with %s', async (layout) => {
    for (const length of PHRASE_LENGTHS) {
      const words = phraseIn(language, length);
      expect(await readWords(LAYOUTS[layout](words))).toEqual(words);
    }
  });

  test('reads it composed, in capitals, without accents and at four letters a word', async () => {
    const words = phraseIn(language, 24);
    const plain = words.map((word) => word.replace(/[\u0300-\u036f]/g, '').normalize('NFC'));
    for (const typed of [words.map((word) => word.normalize('NFC')), plain, plain.map((word) => word.slice(0, 4))]) {
      expect(await readWords(typed.join(' ').toUpperCase())).toEqual(words);
    }
    expect(await checkPhrase(plain.join(' '), '')).toMatchObject({ isBip39: true });
  });

  test('names the place of a word that is not in the list', async () => {
    const text = phraseIn(language, 12).with(4, 'qqq').join(' ');
    for (const typed of [text, `Recovery phrase: ${text}`]) {
      await expect(readWords(typed)).rejects.toThrow('Word 5 is not in the list of recovery words.');
    }
  });
});

test('reads Chinese with no spaces', async () => {
  for (const words of [phraseIn('simplified-chinese', 12), phraseIn('traditional-chinese', 24)]) {
    expect(await readWords(words.join(''))).toEqual(words);
  }
});

test('does not take a Japanese word without its voicing marks', async () => {
  const words = phraseIn('japanese', 24);
  expect(await findWords(words.join(' ').replace(/[\u3099\u309a]/g, ''))).toMatchObject({ isValid: false });
});

/** The first of a series of fixed phrases that has a property which few have. */
async function search(make, isWanted) {
  for (let serial = 0; ; serial++) {
    const words = make(serial);
    if (await isWanted(words)) return words;
  }
}

test('never cuts a mistyped phrase down to a part that passes the checksum by chance', async () => {
  for (const [length, cut] of [
    [24, 12],
    [24, 3],
    [15, 3],
  ]) {
    const make = (serial) => phraseIn('english', length, serial);
    const tail = await search(make, (words) => isValid(words.slice(cut)));
    const head = await search(make, (words) => isValid(words.slice(0, -cut)));
    for (const slip of ['zoo', 'qqq']) {
      for (const words of [tail.with(0, slip), tail.with(2, slip), head.with(-1, slip)]) {
        const texts = [1, 3, 12, 24].map((width) => rows(words, width));
        for (const text of [...texts, ...texts.map((each) => `Recovery phrase\n${each}`)]) {
          expect((await findWords(text)).words).toEqual(words);
        }
      }
    }
  }
});

test('a phrase that passes as it stands is taken whole, however it is laid out', async () => {
  const words = await search(
    (serial) => phraseIn('english', 15, serial),
    (each) => isValid(each.slice(3)),
  );
  expect(await readWords(`${words.slice(0, 3).join(' ')}\n${words.slice(3).join(' ')}`)).toEqual(words);
  const repeated = await search((serial) => [...Array(23).fill('test'), LISTS.english[serial]], isValid);
  for (const width of [1, 24]) expect(await readWords(rows(repeated, width))).toEqual(repeated);
});

test('a colon between recovery words does not make them a label', async () => {
  const words = await search(
    (serial) => phraseIn('english', 15, serial).with(14, 'zoo'),
    (each) => !isValid(each) && isValid(each.toSpliced(6, 3)),
  );
  expect(await readWords(words.map((word, at) => (at >= 6 && at < 9 ? `${word}:` : word)).join(' '))).toEqual(words);
});

test('refuses a text that passes both with its label and without', async () => {
  const words = await search(
    (serial) => phraseIn('english', 12, serial),
    (each) => isValid(['secret', 'seed', 'phrase', ...each]),
  );
  await expect(readWords(`Secret seed phrase: ${words.join(' ')}`)).rejects.toThrow('two different phrases');
  const other = phraseIn('english', 12, 1);
  expect(await readWords(`Secret seed phrase: ${other.join(' ')}`)).toEqual(other);
});

test('refuses shortened words that fit two languages', async () => {
  const starts = new Set(LISTS.italian.map((word) => word.slice(0, 4)));
  const shared = LISTS.spanish.map((word) => word.slice(0, 4)).filter((start) => starts.has(start));
  await expect(readWords(shared.slice(0, 24).join(' '))).rejects.toThrow('two languages');
});

test('leaves out nothing that may be a passphrase, and picks neither of two phrases', async () => {
  const words = phraseIn('english', 24);
  const text = words.join(' ');
  for (const typed of [
    `${text}\nPassphrase: hunter2`,
    `PASSWORD=hunter2\nMNEMONIC=${text}`,
    `${text}\n25th word: xyzzy`,
  ]) {
    await expect(readWords(typed)).rejects.toThrow('passphrase or a password');
  }
  for (const typed of [`${text} xyzzy`, `${text}\nxyzzy`, numbered([...words, 'xyzzy']).join('\n')]) {
    await expect(readWords(typed)).rejects.toThrow('this one has 25');
  }
  await expect(readWords(`Old: ${text}\nNew: ${phraseIn('english', 12).join(' ')}`)).rejects.toThrow('this one has 36');
  expect(await readWords(`Passphrase: ${text}`)).toEqual(words);
});

test('says so when the words are in no list', async () => {
  await expect(readWords('слово '.repeat(12))).rejects.toThrow('any of BIP-39’s ten languages');
});

test('gives a part without its label, and says where its numbering starts', async () => {
  const words = phraseIn('english', 24).slice(16);
  expect(await findWords(`Third card:\n${numbered(words, 17).join('\n')}`)).toMatchObject({ words, firstNumber: 17 });
});

test('a phrase in another language that passes TON’s checksum by chance still starts on its BIP-39 account', async () => {
  const words = phraseIn('italian', 24, 371);
  expect(await isTonPhrase(words)).toBe(true);
  expect(await checkPhrase(words.join(' '), '')).toEqual({ isBip39: true, isTon: false, seemsToNeedPassword: false });
  expect((await listTonReadings(words, ''))[0].derivation).toEqual({ scheme: 'bip39', path: "m/44'/607'/0'" });
});

test.each(['abandn', 'abanndon', 'abnadon', 'sbandon', 'aba'])('suggests the word meant by %s', async (typed) => {
  const [review] = await reviewWords([typed, 'winner', 'thank', '']);
  expect(review.suggestions[0]).toBe('abandon');
});

test('completes and suggests in the language of the other words', async () => {
  expect(await reviewWords(['abaco', 'lombriz', 'idio', 'antigwo', ''])).toEqual([
    { spelling: 'ábaco'.normalize('NFKD') },
    { spelling: 'lombriz' },
    { spelling: 'idioma' },
    { suggestions: ['antiguo'] },
    {},
  ]);
});

describe('properties', () => {
  const entropy = fc
    .constantFrom(16, 20, 24, 28, 32)
    .chain((size) => fc.uint8Array({ minLength: size, maxLength: size }));
  const phrase = fc
    .tuple(fc.constantFrom(...Object.values(LISTS)), entropy)
    .map(([list, bytes]) => entropyToMnemonic(bytes, list).split(/\s/));
  const layout = fc.constantFrom(...Object.values(LAYOUTS));

  test('any phrase in any layout gives its own words', () =>
    fc.assert(
      fc.asyncProperty(phrase, layout, async (words, lay) => {
        expect(await readWords(lay(words))).toEqual(words);
      }),
    ));

  test('any words of the English list are read as they stand, whatever their checksum', () => {
    const words = fc
      .constantFrom(...PHRASE_LENGTHS)
      .chain((size) => fc.array(fc.constantFrom(...LISTS.english), { minLength: size, maxLength: size }));
    return fc.assert(
      fc.asyncProperty(words, fc.integer({ min: 1, max: 24 }), async (each, width) => {
        expect(await readWords(rows(each, width))).toEqual(each);
      }),
    );
  });

  test('a damaged text gives a phrase, or a refusal that quotes none of it', () =>
    fc.assert(
      fc.asyncProperty(
        fc.tuple(phrase, layout).chain(([words, lay]) => mutatedText(lay(words))),
        async (text) => {
          const { value, refusal } = await assertValueOrRefusal(() => readWords(text));
          if (value) expect(PHRASE_LENGTHS).toContain(value.length);
          else
            expect(refusal.message).toMatch(
              /^(A phrase (has|and)|Word \d+ is not in|Most of these|This text|These words fit)/,
            );
        },
      ),
    ));

  test.each(['1', 'a ', 'seed ', 'a:', 'x\n', '行', '\u0301', 'a1'])(
    'a text of nothing but %j is refused',
    async (unit) => {
      await expect(readWords(unit.repeat(4096 / unit.length))).rejects.toThrow('A phrase has');
      await expect(readWords(unit.repeat(4097))).rejects.toThrow('at most 4096 characters');
    },
  );
});
