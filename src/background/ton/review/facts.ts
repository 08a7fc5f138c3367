// What the checks on a transfer go by. None of them needs a node.
import type { Part } from '../../../ton/parts.ts';
import type { Rule } from '../../core/approvals/rules.ts';
import type { AddressBook } from '../address-book.ts';
import type { FrozenTransfer } from '../frozen.ts';

export interface Facts {
  transfer: FrozenTransfer;
  parts: Part[];
  book: AddressBook;
  isLaneBusy: boolean;
  isPublicTestnet: boolean;
}

type Said = ReturnType<Rule<Facts>['check']>;

/** A rule that looks at each message in turn. */
export function forEach(level: Rule<Facts>['level'], check: (part: Part, facts: Facts) => Said): Rule<Facts> {
  return { level, check: (facts) => facts.parts.flatMap((part) => check(part, facts) || []) };
}

/** A rule that applies if any one message matches. */
export function ifAny(
  level: Rule<Facts>['level'],
  matches: (part: Part, facts: Facts) => unknown,
  text: string,
): Rule<Facts> {
  return forEach(level, (part, facts) => Boolean(matches(part, facts)) && text);
}
