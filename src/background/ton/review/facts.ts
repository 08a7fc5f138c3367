// What the checks on a transfer go by. None of them needs a node.
import type { Part } from '../../../ton/parts.ts';
import type { Rule } from '../../core/approvals/rules.ts';
import type { AddressBook } from '../address-book.ts';
import type { FrozenTransfer } from '../frozen.ts';

export interface Facts {
  transfer: FrozenTransfer;
  parts: Part[];
  book: AddressBook;
  /** For each part, the warning if it has been paid already. */
  repeats?: (string | undefined)[];
  isLaneBusy: boolean;
  isPublicTestnet: boolean;
}

type Said = ReturnType<Rule<Facts>['check']>;

const MAX_NUMBERS = 3;

/** A rule that looks at each message in turn. In a batch it says which ones it means. */
export function forEach(level: Rule<Facts>['level'], check: (part: Part, facts: Facts) => Said): Rule<Facts> {
  return {
    level,
    check(facts) {
      const said = facts.parts.map((part) => [check(part, facts) || []].flat());
      if (said.length === 1) return said.flat();
      const numbersOf = (text: string): number[] => said.flatMap((own, index) => (own.includes(text) ? index + 1 : []));
      return [...new Set(said.flat())].map((text) => `${nameMessages(numbersOf(text))}: ${text}`);
    },
  };
}

function nameMessages(numbers: number[]): string {
  const more = numbers.length > MAX_NUMBERS ? ` and ${numbers.length - MAX_NUMBERS} more` : '';
  return `${numbers.length > 1 ? 'Messages' : 'Message'} ${numbers.slice(0, MAX_NUMBERS).join(', ')}${more}`;
}

/** A rule that applies if any one message matches. */
export function ifAny(
  level: Rule<Facts>['level'],
  matches: (part: Part, facts: Facts) => unknown,
  text: string,
): Rule<Facts> {
  return forEach(level, (part, facts) => Boolean(matches(part, facts)) && text);
}
