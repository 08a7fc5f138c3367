// The two requests that give a site a DID.

import { appDidFromOrigin } from '../../did/derive.ts';
import { tokenTimes } from '../../did/jwt.ts';
import type { DidType } from '../../did/type.ts';
import { signJwtAs } from '../../keyring/identity.ts';
import type { Choice, Review, Warning } from '../../messages/approvals.ts';
import type { Row } from '../../messages/outcomes.ts';
import type { Place } from '../../messages/sites.ts';
import { checkClock, fetchTime } from '../core/clock.ts';
import type { Frozen, RequestKind } from '../core/features/kind.ts';
import { findGrant } from '../core/sites/grants.ts';
import { checkIdentity, identityChoice, pickedIdentity } from './choice.ts';
import { connectSite, identityOf } from './connection.ts';

interface Connect extends Place {
  type?: DidType;
}

interface SignIn extends Connect {
  nonce: string;
}

export const didConnectionKind: RequestKind<Connect, Connect> = {
  name: 'did.connect',
  prepare: async (input) => input,
  choices: offerIdentities,
  describe: async (request) => review(request, 'Connect an identity', []),
  execute: async (request) => ({ result: await connectSite(request.content, pickedIdentity(request)) }),
};

export const didSignInKind: RequestKind<SignIn, SignIn> = {
  name: 'did.signIn',

  async prepare(input) {
    await checkClock();
    return input;
  },

  choices: offerIdentities,

  async describe(request) {
    const { nonce } = request.content;
    const rows: Row[] = [
      { label: 'Its challenge', value: nonce, style: nonce.includes('\n') ? 'block' : 'code' },
      { label: 'Valid', value: 'On this site only, for 5 minutes' },
    ];
    return review(request, 'Sign in', rows, await checkClock());
  },

  async execute(request, { signal }) {
    const { origin, nonce } = request.content;
    const identity = pickedIdentity(request);
    const now = await fetchTime();
    signal.throwIfAborted();
    // Whatever can fail comes before the signature.
    const { did, publicKey } = await connectSite(request.content, identity);
    const token = await signJwtAs(identity, { aud: origin, nonce, ...tokenTimes(now) });
    return { result: { did, publicKey, token }, signed: { signer: did, summary: 'Sign-in' } };
  },
};

async function offerIdentities(request: Frozen<Connect>): Promise<Choice[]> {
  const { origin, type } = request.content;
  const grant = await findGrant(request.content, 'did');
  const connected = grant && identityOf(grant);
  return [await identityChoice(request, { origin, appDid: appDidFromOrigin(origin), type, connected })];
}

function review(request: Frozen<Connect>, verb: string, rows: Row[], warnings: Warning[] = []): Review {
  const identity = pickedIdentity(request);
  const text = 'The site will see this DID and may ask you for signatures. It sees no balance and no profile.';
  return {
    verb,
    sections: [{ rows: [{ label: 'You appear as', value: identity.did, style: 'code' }, ...rows] }],
    warnings: [...checkIdentity(identity), ...warnings, { level: 'notice', text }],
  };
}
