import * as v from 'valibot';
import { parse } from '../../common/parse.ts';
import { assertCanHoldSecret } from '../../did/keys.ts';
import { type DidType, parseDidType } from '../../did/type.ts';
import { placeOf } from '../../messages/sites.ts';
import { askForSite } from '../core/approvals/ask.ts';
import type { PageMethods } from '../core/callers.ts';
import { findGrant, requireGrant } from '../core/sites/grants.ts';
import { isSameType } from './choice.ts';
import { didConnectionKind, didSignInKind } from './connect-kinds.ts';
import { identityOf } from './connection.ts';
import { didMessageKind } from './message-kind.ts';

const MAX_NONCE_LENGTH = 256;

// Strict, so that a misspelt `encoding` or an `aud` of the caller's own is refused and not passed over.
const Connect = v.strictObject({ type: v.optional(v.unknown()) });
const SignIn = v.strictObject({
  nonce: v.pipe(v.string(), v.nonEmpty(), v.maxLength(MAX_NONCE_LENGTH, `has at most ${MAX_NONCE_LENGTH} characters`)),
  type: v.optional(v.unknown()),
});
const SignMessage = v.strictObject({
  message: v.string(),
  encoding: v.nullish(v.picklist(['utf8', 'hex'], 'must be "utf8" or "hex"'), 'utf8'),
});

export const identityMethods: PageMethods = {
  async did_connect(params, caller) {
    const type = readType(parse(Connect, params ?? {}, 'params').type);
    const connection = (await findGrant(caller, 'did'))?.connection;
    if (connection && (!type || isSameType(connection.type, type))) return connection;
    return askForSite(didConnectionKind, { ...placeOf(caller), type }, caller);
  },

  async did_signIn(params, caller) {
    const { nonce, type } = parse(SignIn, params ?? {}, 'params');
    return askForSite(didSignInKind, { ...placeOf(caller), nonce, type: readType(type) }, caller);
  },

  async did_signMessage(params, caller) {
    const message = parse(SignMessage, params ?? {}, 'params');
    const identity = identityOf(await requireGrant(caller, 'did'));
    return askForSite(didMessageKind, { identity, ...message }, caller);
  },
};

function readType(input: unknown): DidType | undefined {
  if (input === undefined || input === null) return undefined;
  const type = parseDidType(input);
  assertCanHoldSecret(type.pk);
  return type;
}
