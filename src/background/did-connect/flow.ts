// Where a DID Connect flow goes next. Nothing ties an app's DID to a web origin, so every address is held against
// the origin that the browser reported: any site can obtain another's link, and would be signed in as the user.
import { InputError, toFailure, WalletError } from '../../common/errors.ts';
import { parseClaim } from '../../did/connect/claims.ts';
import { exchange } from '../../did/connect/exchange.ts';
import { assertFetchable, parseConnectLink } from '../../did/connect/link.ts';
import type { Ending, Step } from '../../did/connect/reply.ts';
import type { Identity } from '../../messages/identity.ts';
import { assertTimely } from './app-time.ts';
import { sendsArcBlockVersion } from './version.ts';

const MAX_STEPS = 12;

export interface Flow {
  /** The origin of the page that began it, or of the link that the user pasted. */
  home: string;
  /** The other origins that the user has agreed to, for this flow alone. */
  allowed: string[];
  stepCount: number;
  /** Who answered the earlier steps. An app takes no other for the rest. */
  identity?: Identity;
}

export interface AtStep {
  at: 'step';
  flow: Flow;
  step: Step;
}

/** The flow is about to leave its origins. Nothing is sent to `address` until the user agrees. */
export interface AtDetour {
  at: 'detour';
  flow: Flow;
  address: string;
  /** The step whose answer would go there. Without one, the address is an auth URL that is still to be fetched. */
  step?: Step;
}

export interface AtRefusal {
  at: 'refusal';
  reason: string;
  /** The step to decline, if the flow came as far as one that may be answered. */
  declined?: AtStep;
}

/** What the user is asked about. */
export type Stop = AtStep | AtDetour | AtRefusal;

/** Without an origin, the link was pasted. */
export async function beginFlow(link: string, origin: string | undefined): Promise<Stop> {
  try {
    const address = parseConnectLink(link);
    return await visit({ home: origin ?? new URL(address).origin, allowed: [], stepCount: 0 }, address);
  } catch (error) {
    // A form shows its own errors. A page ignores them, and would leave the user waiting for a window.
    if (!origin) throw error;
    return { at: 'refusal', reason: toFailure(error).message };
  }
}

export async function visit(flow: Flow, address: string): Promise<Stop> {
  if (isDetour(flow, address)) return { at: 'detour', flow, address };
  const reply = await exchange(address, { isCompatible: await sendsArcBlockVersion.read() });
  if (reply.type === 'step') return arrive(flow, reply);
  throw reply.isError ? refusedByApp(reply) : new InputError('The app asks for nothing at this link.');
}

export async function arrive(flow: Flow, step: Step): Promise<Stop> {
  await assertTimely(step);
  if (isDetour(flow, step.url)) return { at: 'detour', flow, address: step.url, step };
  const stop: AtStep = { at: 'step', flow: { ...flow, stepCount: flow.stepCount + 1 }, step };
  try {
    assertAnswerable(stop);
    return stop;
  } catch (error) {
    return { at: 'refusal', reason: toFailure(error).message, declined: stop };
  }
}

export async function takeDetour({ flow, address, step }: AtDetour): Promise<Stop> {
  const widened = { ...flow, allowed: [...flow.allowed, new URL(address).origin] };
  return step ? arrive(widened, step) : visit(widened, address);
}

export function refusedByApp({ message }: Ending): WalletError {
  return new WalletError('failed', `The app refused${message ? `, saying: "${message}"` : '.'}`);
}

/** Throws for an address that no approval could make safe. */
function isDetour({ home, allowed }: Flow, address: string): boolean {
  assertFetchable(address, home);
  return ![home, ...allowed].includes(new URL(address).origin);
}

function assertAnswerable({ flow: { stepCount, identity }, step }: AtStep): void {
  if (stepCount > MAX_STEPS)
    throw new WalletError('limit', `The app asks for more than the limit of ${MAX_STEPS} steps.`);
  const principals = step.requests.map(parseClaim).filter((claim) => claim.type === 'authPrincipal');
  if (principals.length > 1 || (identity && principals.some(({ target }) => target && target !== identity.did))) {
    throw new InputError('The app asks for a second identity in one sign-in.');
  }
}
