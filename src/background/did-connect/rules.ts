import { hasHidden } from '../../common/text.ts';
import type { Warning } from '../../messages/approvals.ts';
import type { Identity } from '../../messages/identity.ts';
import { type Rule, runRules } from '../core/approvals/rules.ts';
import type { KnownApp } from '../identity/apps.ts';
import type { Picked } from './choices.ts';
import type { AtStep } from './flow.ts';

interface Facts extends AtStep {
  /** Where the answer goes. */
  origin: string;
  picked: Picked[];
  identity: Identity | undefined;
  isPasted: boolean;
  known: KnownApp[];
}

function isFirstContact({ known, origin, step }: Facts): boolean {
  return !known.some((app) => app.origin === origin && app.appDid === step.appDid);
}

const RULES: Rule<Facts>[] = [
  {
    level: 'danger',
    check: ({ origin, flow: { home } }) =>
      origin !== home && `This request is for ${origin}, but ${home} passed it on and may gain from your answer.`,
  },
  {
    // A server that takes its own address from a request's headers can be made to sign any site's address.
    level: 'danger',
    check(facts) {
      const usual = isFirstContact(facts) && facts.known.find(({ appDid }) => appDid === facts.step.appDid);
      return usual && `You know this app from ${usual.origin}. This site could be using it to sign in there as you.`;
    },
  },
  {
    level: 'danger',
    check: (facts) =>
      isFirstContact(facts) &&
      facts.known.some(({ origin }) => origin === facts.origin) &&
      "This site's app has a different DID than when you last used it. It may have changed hands.",
  },
  {
    level: 'caution',
    check(facts) {
      const other = facts.known.find(({ origin, appDid }) => appDid === facts.step.appDid && origin !== facts.origin);
      return other && !isFirstContact(facts) && !facts.flow.identity && `You also use this app at ${other.origin}.`;
    },
  },
  {
    level: 'caution',
    check(facts) {
      const { appLink } = facts.step;
      const stated = isFirstContact(facts) && URL.canParse(appLink) && new URL(appLink).origin;
      return stated && stated !== facts.origin && `The app gives its address as ${stated}, which is another site.`;
    },
  },
  {
    level: 'caution',
    check: ({ isPasted, flow }) =>
      isPasted &&
      flow.stepCount === 1 &&
      'Whoever has the page of this link open will be signed in as you. Approve only if you copied it yourself.',
  },
  {
    level: 'caution',
    check: ({ flow, identity }) =>
      !flow.identity &&
      identity &&
      !identity.appDid &&
      'A dishonest app could pass this sign-in on to another app that knows the same identity.',
  },
  {
    level: 'caution',
    check: ({ picked, identity }) =>
      picked.some(({ credential }) => credential && credential.subject !== identity?.did) &&
      'This credential belongs to another of your identities. The app will learn that both are you.',
  },
  {
    level: 'caution',
    check: ({ picked }) =>
      picked.some(({ claim }) => claim.type === 'signature' && hasHidden(claim.text.replaceAll('\r\n', '\n'))) &&
      'The text holds invisible characters, which are shown by their codes.',
  },
  {
    level: 'caution',
    check: ({ picked }) =>
      picked.some(({ claim }) => claim.numbers.length > 0) &&
      "Pick the number that the app's page shows. If you see none there, reject.",
  },
  {
    level: 'notice',
    check: (facts) => isFirstContact(facts) && 'You have not used this app here before.',
  },
];

export function checkStep(facts: Facts): Warning[] {
  return runRules(RULES, facts);
}
