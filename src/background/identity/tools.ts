// Inspecting a DID and checking a signature. Neither needs a key of ours.
import * as v from 'valibot';
import { InputError } from '../../common/errors.ts';
import { parse, parseJson } from '../../common/parse.ts';
import { tidyInput } from '../../common/text.ts';
import { type Did, isFromPublicKey, parsePastedDid } from '../../did/address.ts';
import { parseHex, parseKeyText, toHex } from '../../did/bytes.ts';
import { verifyJwt } from '../../did/jwt.ts';
import { decodeMessage, type MessageEncoding, readSignedBytes } from '../../did/message.ts';
import { isEthereumType, toTypeHex, toTypeNames } from '../../did/type.ts';
import { walletFromAddress, walletFromPublicKey } from '../../did/wallet.ts';
import type { Finding } from '../../messages/identity.ts';
import type { Row } from '../../messages/outcomes.ts';
import { messageRow } from './message-row.ts';

const PERSONAL_SIGN_LENGTH = 65;

const text = v.string();
const SignIn = v.object({ did: text, publicKey: text, token: text });
const SignedMessage = v.object({ did: text, publicKey: text, signedBytes: text, signature: text });

export function inspectDid(pasted: string): Finding {
  const { did, bytes, type, publicKeyHash } = parsePastedDid(pasted);
  const names = toTypeNames(type);
  // An Ethereum address in one letter case carries no checksum, and saying "valid" would promise too much.
  const digits = tidyInput(pasted).slice(-40);
  const isDoubtful = isEthereumType(type) && !did.endsWith(digits);
  return {
    verdict: isDoubtful
      ? 'Well formed, but in one letter case it has no checksum to catch a typo'
      : 'This DID is valid',
    isDoubtful,
    rows: [
      { label: 'DID', value: did, style: 'code' },
      { label: 'Role', value: `${names.role} (${type.role})` },
      { label: 'Key type', value: `${names.pk} (${type.pk})` },
      { label: 'Hash', value: `${names.hash} (${type.hash})` },
      { label: 'Encoding', value: `${names.address} (${type.address})` },
      { label: 'Type in hex', value: toTypeHex(type), style: 'code' },
      { label: 'Public-key hash', value: toHex(publicKeyHash), style: 'code' },
      { label: 'Binary form', value: toHex(bytes), style: 'code' },
    ],
  };
}

/** What `did_signMessage`, `did_signIn` or the sign tool gave, as JSON. `now` is in milliseconds. */
export function verifyResult(pasted: string, now = Date.now()): Finding {
  const json = parseJson(tidyInput(pasted), 'The text');
  if (v.is(SignIn, json)) {
    return verifyToken(json.token, toHex(readKeyOf(parsePastedDid(json.did), json.publicKey)), now);
  }
  const { did, publicKey, signedBytes, signature } = parse(SignedMessage, json, 'The text');
  return check(did, publicKey, parseHex(signedBytes, 'signedBytes'), signature);
}

/** A signature over exactly these bytes, as ArcBlock's `sign` or Ethereum's `personal_sign` makes it. */
export function verifySignature(
  input: Record<'did' | 'publicKey' | 'message' | 'signature', string> & { encoding: MessageEncoding },
): Finding {
  return check(input.did, input.publicKey, decodeTyped(input.message, input.encoding), input.signature);
}

export function verifyToken(token: string, publicKey: string, now: number): Finding {
  const key = parseKeyText(publicKey, 'The public key', 'publicKey');
  const body = verifyJwt(tidyInput(token).replace(/\s/g, ''), key, { now: now / 1000 });
  const rows: Row[] = [
    { label: 'Signed by', value: String(body.iss), style: 'code' },
    { label: 'For', value: typeof body.aud === 'string' ? body.aud : 'No particular site' },
    { label: 'Contents', value: JSON.stringify(body, null, 2), style: 'block' },
  ];
  return { verdict: 'The token is valid', rows };
}

/** Text is taken to the letter; hex may come with spaces and quotes. */
export function decodeTyped(message: string, encoding: MessageEncoding): Uint8Array {
  return decodeMessage(encoding === 'hex' ? tidyInput(message).replace(/\s/g, '') : message, encoding);
}

function check(pastedDid: string, publicKey: string, bytes: Uint8Array, pastedSignature: string): Finding {
  const signer = parsePastedDid(pastedDid);
  const signature = parseKeyText(pastedSignature, 'The signature', 'signature');
  const isValid =
    isEthereumType(signer.type) && signature.length === PERSONAL_SIGN_LENGTH
      ? walletFromAddress(signer.did).ethVerify(bytes, signature)
      : walletFromPublicKey(readKeyOf(signer, publicKey), signer.type).verify(bytes, signature);
  if (!isValid) throw new InputError('The signature is wrong: this DID did not sign this message.', 'signature');
  const { origin, message = bytes } = readSignedBytes(bytes) ?? {};
  const rows: Row[] = [
    messageRow(message),
    { label: 'Signed by', value: signer.did, style: 'code' },
    { label: 'For', value: origin || 'No particular site' },
  ];
  return { verdict: 'The signature is valid', rows };
}

function readKeyOf({ did }: Did, pasted: string): Uint8Array {
  const publicKey = parseKeyText(pasted, 'The public key', 'publicKey');
  if (!isFromPublicKey(did, publicKey)) throw new InputError('The public key does not belong to the DID.', 'publicKey');
  return publicKey;
}
