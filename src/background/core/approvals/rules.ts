import type { Warning } from '../../../messages/approvals.ts';

/** A check before signing. It returns its sentence when it applies, or one for each case. */
export interface Rule<Facts> {
  level: Warning['level'];
  check(facts: Facts): string | string[] | false | undefined;
}

/** A rule that throws never counts as passed. */
export function runRules<Facts>(rules: Rule<Facts>[], facts: Facts): Warning[] {
  return rules.flatMap(({ level, check }): Warning[] => {
    try {
      return [...new Set([check(facts) || []].flat())].map((text) => ({ level, text }));
    } catch {
      return [{ level: 'danger', text: 'One of the safety checks could not be run.' }];
    }
  });
}

const ORIGIN_RULES: Rule<URL>[] = [
  {
    level: 'caution',
    check: ({ hostname }) =>
      /(^|\.)xn--/.test(hostname) && 'The name of this site has non-English letters, which can imitate another site.',
  },
];

export function checkOrigin(origin: string): Warning[] {
  return runRules(ORIGIN_RULES, new URL(origin));
}
