// What the user picks for one step, and how the picks are read back. A pick holds or names the very thing shown.
import { hasKind, WalletError } from '../../common/errors.ts';
import { type Claim, parseClaim } from '../../did/connect/claims.ts';
import { isExpired, matchesFilter } from '../../did/connect/credential.ts';
import { timeAtApp } from '../../did/connect/reply.ts';
import { readWallet } from '../../keyring/wallets.ts';
import type { Choice } from '../../messages/approvals.ts';
import type { Identity } from '../../messages/identity.ts';
import type { Frozen } from '../core/features/kind.ts';
import { findPickedIdentity, identityChoice } from '../identity/choice.ts';
import { profile } from '../identity/profile.ts';
import { titleOf, toCard } from './credential-card.ts';
import { type HeldCredential, listCredentials, requireCredential } from './credentials.ts';
import type { AtStep } from './flow.ts';

export type Picks = Frozen['picks'];
type ClaimOf<Type> = Extract<Claim, { type: Type }>;

/** What the user has picked for one claim. */
export interface Picked {
  claim: Claim;
  number?: number;
  fields: Record<string, string>;
  credential?: HeldCredential;
}

const NO_CREDENTIAL = 'none';

export const FIELD_LABELS: Record<string, string> = {
  fullName: 'Name',
  email: 'Email',
  phone: 'Phone',
  birthday: 'Birthday',
  url: 'Website',
  signature: 'About you',
  avatar: 'Picture',
};

/** With a refusal, the wallet does not hold what the step needs. */
export async function offerChoices(stop: AtStep, picks: Picks): Promise<{ choices: Choice[]; refusal?: string }> {
  const { flow, step } = stop;
  const claims = step.requests.map(parseClaim);
  const { target, didType: type } = claims.find((claim) => claim.type === 'authPrincipal') ?? {};
  const wanted = { origin: new URL(step.url).origin, appDid: step.appDid, target, type };
  try {
    const choices = flow.identity ? [] : [await identityChoice({ picks }, wanted)];
    for (const [index, claim] of claims.entries()) {
      if (claim.numbers.length > 0) choices.unshift(numberChoice(claim, index));
      if (claim.type === 'profile') choices.push(await profileChoice(claim, index, picks));
      if (claim.type === 'verifiableCredential') {
        choices.push(
          await credentialChoice(claim, index, flow.identity ?? findPickedIdentity({ picks }), timeAtApp(step)),
        );
      }
    }
    return { choices: choices.filter(({ options }) => options.length > 0) };
  } catch (error) {
    if (hasKind(error, 'failed')) return { choices: [], refusal: error.message };
    throw error;
  }
}

export function readPicks({ step }: AtStep, picks: Picks): Promise<Picked[]> {
  const picking = step.requests.map(parseClaim).map(async (claim, index) => {
    const [number] = picks[`number${index}`] ?? [];
    const [key = NO_CREDENTIAL] = picks[`credential${index}`] ?? [];
    return {
      claim,
      number: number ? Number(number) : undefined,
      fields: readFields(picks, index),
      credential: key === NO_CREDENTIAL ? undefined : await requireCredential(key),
    };
  });
  return Promise.all(picking);
}

function readFields(picks: Picks, index: number): Record<string, string> {
  return Object.fromEntries((picks[`profile${index}`] ?? []).map((pick) => JSON.parse(pick)));
}

function numberChoice({ numbers }: Claim, index: number): Choice {
  const options = numbers.map((number) => ({ value: `${number}`, label: `${number}` }));
  return { name: `number${index}`, label: 'Which number does the app show?', options, picked: [] };
}

/** Nothing is ticked at first, so nothing is shared that the user did not look at. */
async function profileChoice({ items }: ClaimOf<'profile'>, index: number, picks: Picks): Promise<Choice> {
  const values: Record<string, string> = { ...(await profile.read()), ...readFields(picks, index) };
  const options = items
    .filter((item) => values[item])
    .map((item) => ({
      value: JSON.stringify([item, values[item]]),
      label: FIELD_LABELS[item] ?? item,
      detail: values[item],
    }));
  return { name: `profile${index}`, label: 'Tick what to share', options, picked: [], isMultiple: true };
}

/** A credential of another identity ties the two together, so it is never the default. */
async function credentialChoice(
  { filters, isOptional }: ClaimOf<'verifiableCredential'>,
  index: number,
  identity: Identity | undefined,
  now: number,
): Promise<Choice> {
  const held = await listCredentials(identity?.walletId ?? (await readWallet()).id);
  const fitting = held.filter((each) => !isExpired(each, now) && filters.some((filter) => matchesFilter(each, filter)));
  if (fitting.length === 0 && !isOptional) {
    const wanted = titleOf(filters.flatMap(({ types }) => types));
    const advice = 'If you have one, add it under Identity, Credentials, and try again.';
    throw new WalletError('failed', `The app asks for a credential that you do not hold (${wanted}). ${advice}`);
  }
  const options = fitting
    .map((each) => toCard(each, now))
    .map(({ key, title, issuerName }) => ({ value: key, label: title, detail: `From ${issuerName}` }));
  const own = fitting.find(({ subject }) => subject === identity?.did);
  return {
    name: `credential${index}`,
    label: 'Credential',
    options: isOptional ? [...options, { value: NO_CREDENTIAL, label: 'Go on without one' }] : options,
    picked: isOptional ? [NO_CREDENTIAL] : own ? [own.key] : [],
  };
}
