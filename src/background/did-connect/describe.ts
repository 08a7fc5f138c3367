import type { Claim } from '../../did/connect/claims.ts';
import { timeAtApp } from '../../did/connect/reply.ts';
import type { Review, Section } from '../../messages/approvals.ts';
import type { Row } from '../../messages/outcomes.ts';
import { knownApps } from '../identity/apps.ts';
import { checkIdentity, findPickedIdentity } from '../identity/choice.ts';
import { profile } from '../identity/profile.ts';
import { checkAppClock } from './app-time.ts';
import { FIELD_LABELS, type Picks, readPicks } from './choices.ts';
import { toCard } from './credential-card.ts';
import type { AtDetour, AtStep } from './flow.ts';
import { checkStep } from './rules.ts';

const TITLES: Record<Claim['type'], string> = {
  authPrincipal: 'Sign in',
  profile: 'Share your profile',
  signature: 'Sign a message',
  verifiableCredential: 'Show a credential',
};

export function describeRefusal(reason: string): Review {
  return { verb: 'Cannot continue', sections: [], warnings: [{ level: 'danger', text: reason }], isRefused: true };
}

export function describeDetour({ flow: { home }, address }: AtDetour): Review {
  const { origin } = new URL(address);
  const rows: Row[] = [
    { label: 'Comes from', value: home, style: 'code' },
    { label: 'Is for', value: origin, style: 'code' },
  ];
  const risk = `Whoever runs ${home} could end up signed in to ${origin} as you.`;
  return {
    verb: 'Go on to another site?',
    sections: [{ rows }],
    warnings: [
      { level: 'danger', text: `${risk} Approve only if you know that the two belong together.` },
      { level: 'notice', text: 'Nothing is signed yet. If you approve, you will see what it asks for.' },
    ],
  };
}

export async function describeStep(stop: AtStep, picks: Picks, isPasted: boolean): Promise<Review> {
  const { flow, step } = stop;
  const { origin } = new URL(step.url);
  const picked = await readPicks(stop, picks);
  const identity = flow.identity ?? findPickedIdentity({ picks });
  const [title = 'Sign in', other] = new Set(picked.map(({ claim }) => TITLES[claim.type]));
  const filled = Object.keys(await profile.read());

  const app: Row[] = [{ label: 'App calls itself', value: step.appName }];
  if (isPasted || origin !== flow.home) app.unshift({ label: 'Answer goes to', value: origin, style: 'code' });
  if (flow.identity) app.push({ label: 'You are', value: flow.identity.did, style: 'code' });
  else app.push({ label: "App's DID", value: step.appDid, style: 'code' });
  if (step.agentDid && !flow.identity) app.push({ label: 'Acting for it', value: step.agentDid, style: 'code' });
  const claims = picked.map(({ claim }) => ({ title: TITLES[claim.type], rows: toRows(claim, filled) }));
  const asked: Section[] = other
    ? [{ rows: app }, ...claims]
    : [{ rows: [...app, ...claims.flatMap(({ rows }) => rows)] }];
  const shown = picked
    .flatMap(({ credential }) => (credential ? toCard(credential, timeAtApp(step)) : []))
    .map(({ title, rows }) => ({ title, rows }));
  return {
    verb: other ? 'Answer an app' : title,
    sections: [...asked, ...shown],
    warnings: [
      ...checkStep({ ...stop, origin, picked, identity, isPasted, known: await knownApps.read() }),
      ...(flow.identity ? [] : checkIdentity(identity)),
      ...(await checkAppClock(step)),
    ],
  };
}

function toRows(claim: Claim, filled: string[]): Row[] {
  const rows: Row[] = claim.description ? [{ label: 'It says', value: claim.description }] : [];
  if (claim.type === 'signature') rows.push({ label: 'Text to sign', value: claim.text, style: 'block' });
  if (claim.type === 'profile') {
    const missing = claim.items.filter((item) => !filled.includes(item)).flatMap((item) => FIELD_LABELS[item] ?? []);
    if (missing.length > 0) rows.push({ label: 'Not in your profile', value: missing.join(', ') });
  }
  return rows;
}
