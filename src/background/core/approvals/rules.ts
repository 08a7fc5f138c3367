import type { Warning } from '../../../messages/approvals.ts';
import { isPrivate, type Place } from '../../../messages/sites.ts';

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

type Asker = Place & { isConnected: boolean };

const SITE_RULES: Rule<Asker>[] = [
  {
    level: 'caution',
    check: ({ origin }) =>
      /(^|\.)xn--/.test(new URL(origin).hostname) &&
      'The name of this site has non-English letters, which can imitate another site.',
  },
  {
    level: 'caution',
    check: (asker) =>
      asker.space !== undefined &&
      !asker.isConnected &&
      `This site is open in ${isPrivate(asker) ? 'a private window' : 'a container'}. If it knows this account or identity from elsewhere, it can tell that you are the same person.`,
  },
];

export function checkSite(asker: Asker): Warning[] {
  return runRules(SITE_RULES, asker);
}
