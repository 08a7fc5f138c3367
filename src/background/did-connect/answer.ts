import { InputError, toFailure, UnknownOutcome } from '../../common/errors.ts';
import { MINUTE } from '../../common/time.ts';
import { parseHex } from '../../did/bytes.ts';
import { type Consent, type SignedAnswer, type Signer, signAnswer, signDecline } from '../../did/connect/answer.ts';
import { exchange } from '../../did/connect/exchange.ts';
import { parseConnectLink } from '../../did/connect/link.ts';
import { type Ending, type Step, timeAtApp } from '../../did/connect/reply.ts';
import { walletFromRandom } from '../../did/wallet.ts';
import { signAs, signJwtAs } from '../../keyring/identity.ts';
import { readWallet } from '../../keyring/wallets.ts';
import type { Identity } from '../../messages/identity.ts';
import { isPrivate } from '../../messages/sites.ts';
import { logSignature } from '../core/approvals/log.ts';
import type { Frozen } from '../core/features/kind.ts';
import { rememberApp } from '../identity/apps.ts';
import { pickedIdentity } from '../identity/choice.ts';
import { recordUse } from '../identity/uses.ts';
import { FIELD_LABELS, type Picked, readPicks } from './choices.ts';
import { titleOf } from './credential-card.ts';
import { importCredential } from './credentials.ts';
import { type AtStep, arrive, refusedByApp, type Stop, visit } from './flow.ts';
import { sendsArcBlockVersion } from './version.ts';

/** Where an answer led: to another stop, or to the end and perhaps something to tell the user. */
export interface Progress {
  next?: Stop;
  message?: string;
}

export async function answerStep(stop: AtStep, { picks, caller }: Frozen, signal: AbortSignal): Promise<Progress> {
  const { flow, step } = stop;
  const { origin } = new URL(step.url);
  const identity = flow.identity ?? pickedIdentity({ picks });
  const picked = await readPicks(stop, picks);
  const consents = picked.map((each) => toConsent(each, identity));
  const answer = await signAnswer(signerFor(identity), step, consents);
  signal.throwIfAborted();

  // Before it is sent: the app holds the signature from then on, whatever it replies.
  if (!isPrivate(caller)) {
    await logSignature({ origin, signer: identity.did, summary: picked.map(summarize).join('; ') });
    if (!flow.identity) await Promise.all([recordUse({ origin }, identity), rememberApp(origin, step.appDid)]);
  }
  const reply = await post(step, answer).catch(failUnsure);
  if (reply.type === 'ending' && reply.isError) throw refusedByApp(reply);
  return follow(stop, identity, reply).catch(failUnsure);
}

/** Once the answer has gone out, only the app's own refusal shows that it had no effect. */
function failUnsure(error: unknown): never {
  const { kind, message } = toFailure(error);
  throw new UnknownOutcome(kind, `${message} Your answer may have arrived: look at the app before you try again.`);
}

async function follow({ flow, step }: AtStep, identity: Identity, reply: Step | Ending): Promise<Progress> {
  if (reply.appDid !== step.appDid) throw new InputError('Another app than the one that asked has replied.');
  if (reply.type === 'step') return { next: await arrive({ ...flow, identity }, reply) };
  const words = [reply.message && `The app says: "${reply.message}"`, await keepCredential(reply, identity, step)];
  if (!reply.nextWorkflow) return { message: words.join(' ').trim() };
  return { next: await visit({ ...flow, identity: undefined }, parseConnectLink(reply.nextWorkflow)) };
}

/** An app that has not been given a DID learns none from a no. Locked, the wallet has no other key to sign with. */
export async function declineStep({ flow: { identity }, step }: AtStep): Promise<void> {
  const asStranger = (): Promise<SignedAnswer> => signDecline(walletFromRandom(), step);
  await post(step, await (identity ? signDecline(signerFor(identity), step).catch(asStranger) : asStranger()));
}

async function post({ url }: Step, answer: SignedAnswer): Promise<Step | Ending> {
  return exchange(url, { answer, isCompatible: await sendsArcBlockVersion.read() });
}

function signerFor(identity: Identity): Signer {
  return {
    type: identity.type,
    publicKey: parseHex(identity.publicKey, 'The public key'),
    sign: (bytes) => signAs(identity, bytes),
    signJwt: (payload) => signJwtAs(identity, payload),
  };
}

function toConsent({ claim, number, fields, credential }: Picked, { address }: Identity): Consent {
  return {
    number,
    // The answer's signature gives the DID away in any case, so there is nothing to choose.
    profile: claim.type === 'profile' && claim.items.includes('did') ? { ...fields, did: address } : fields,
    credential: credential && { json: credential.json, holder: signerFor(credential.holder) },
  };
}

function summarize({ claim, fields, credential }: Picked): string {
  if (claim.type === 'authPrincipal') return 'Sign-in with DID Connect';
  if (claim.type === 'signature') return `Message: ${claim.text}`;
  if (claim.type === 'verifiableCredential') return `Credential: ${credential ? titleOf(credential.types) : 'none'}`;
  const shared = Object.keys(fields).map((field) => FIELD_LABELS[field]);
  return `Profile: ${shared.join(', ') || 'nothing'}`;
}

/** An app hands over a passport only once. One for any other DID is not looked into: that would be a way to probe. */
async function keepCredential({ credential }: Ending, identity: Identity, step: Step): Promise<string> {
  if (!credential) return '';
  // The app's time is known only as well as its reply was quick, and it has issued this a moment ago.
  const now = timeAtApp(step) + MINUTE;
  try {
    const { types } = await importCredential(credential, await readWallet(identity.walletId), identity, now);
    return `You were given a credential (${titleOf(types)}). It is under Identity, Credentials.`;
  } catch (error) {
    return `The app sent a credential that was not kept. ${toFailure(error).message}`;
  }
}
