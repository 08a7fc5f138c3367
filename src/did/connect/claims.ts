// What an app may ask for in one step. The server checks none of the answers, so every rule is the wallet's.
import * as v from 'valibot';
import { WalletError } from '../../common/errors.ts';
import { parse } from '../../common/parse.ts';
import { clip } from '../../common/text.ts';
import { parseDid } from '../address.ts';
import { type DidType, EncodingType, isEthereumType, KeyType, parseDidType } from '../type.ts';
import type { CredentialFilter } from './credential.ts';
import { readSignableText } from './text.ts';

export type Claim = {
  /** The app's own words, which prove nothing. */
  description: string;
  /** If there are any, the user picks the one that the app's page shows. */
  numbers: number[];
} & (
  | { type: 'authPrincipal'; target?: string; didType?: DidType }
  | { type: 'profile'; items: string[] }
  | { type: 'signature'; text: string }
  | { type: 'verifiableCredential'; filters: CredentialFilter[]; isOptional: boolean }
);

const MAX_DESCRIPTION_LENGTH = 300;
const PROFILE_ITEMS = ['did', 'fullName', 'email', 'phone', 'signature', 'avatar', 'birthday', 'url'];

const NO_ASSETS = 'proof that you own an asset. Tessera holds no assets on ArcBlock chains.';
const DECLINED = new Map([
  ['keyPair', 'a secret key. Tessera never hands a key to an app.'],
  ['encryptionKey', 'an encryption key made from your own. Tessera never hands a key to an app.'],
  ['prepareTx', 'a payment on an ArcBlock chain. Tessera cannot read those transactions, so it does not sign them.'],
  ['agreement', "a signature over a document's hash. Tessera signs only text that it can show you."],
  ['asset', NO_ASSETS],
  ['assetOrVC', NO_ASSETS],
]);

const text = v.nullish(v.string(), '');
const listOf = <Item extends v.GenericSchema>(item: Item) => v.nullish(v.pipe(v.array(item), v.maxLength(100)), []);

const Common = v.object({
  type: v.string(),
  description: text,
  mfaCode: v.nullish(v.pipe(v.array(v.pipe(v.number(), v.safeInteger())), v.maxLength(9)), []),
});
const Principal = v.object({ target: text, targetType: v.nullish(v.record(v.string(), v.string())) });
const Profile = v.object({ items: v.nullish(v.array(v.picklist(PROFILE_ITEMS)), ['fullName']) });
const Signature = v.object({ typeUrl: v.string(), origin: text, digest: text, method: v.nullish(v.string(), 'sha3') });
const conditions = {
  target: text,
  tag: text,
  ownerDid: listOf(v.string()),
  trustedIssuers: listOf(v.union([v.string(), v.object({ did: v.string() })])),
};
const Filter = v.object({ type: listOf(v.string()), ...conditions });
const Credential = v.object({
  item: listOf(v.string()),
  ...conditions,
  filters: listOf(Filter),
  optional: v.nullish(v.boolean(), false),
});

/** Reads one of a step's claims. For one that Tessera does not answer, it throws a sentence that says why. */
export function parseClaim(request: unknown): Claim {
  const { type, description, mfaCode } = parse(Common, request, 'The claim');
  const common = { description: clip(description, MAX_DESCRIPTION_LENGTH), numbers: [...new Set(mfaCode)] };
  const read = <Schema extends v.GenericSchema>(schema: Schema): v.InferOutput<Schema> =>
    parse(schema, request, 'The claim');

  if (type === 'authPrincipal') return { ...common, type, ...toPrincipal(read(Principal)) };
  if (type === 'profile') return { ...common, type, items: [...new Set(read(Profile).items)] };
  if (type === 'signature') return { ...common, type, text: readSignableText(read(Signature)) };
  if (type === 'verifiableCredential') {
    const { filters, item, optional, ...own } = read(Credential);
    const stated = filters.length > 0 ? filters : [{ ...own, type: item }];
    return { ...common, type, filters: stated.map(toFilter), isOptional: optional };
  }
  const what = DECLINED.get(type) ?? `something that Tessera does not know: "${clip(type, 40)}".`;
  throw new WalletError('unsupported', `The app asks for ${what}`);
}

function toPrincipal({ target, targetType }: v.InferOutput<typeof Principal>): { target?: string; didType?: DidType } {
  if (target) {
    const { did, type } = parseDid(target);
    return { target: did, didType: assertUsable(type) };
  }
  if (!targetType) return {};
  const { key, hash, role, encoding } = targetType;
  // The server names a role by its last word.
  const type = { pk: key, hash, role: role === 'contract' ? 'smart_contract' : role, address: encoding };
  return { didType: assertUsable(parseDidType(type)) };
}

function assertUsable(type: DidType): DidType {
  if (type.pk === KeyType.PASSKEY) {
    throw new WalletError('unsupported', 'The app asks for a passkey identity, which only its own device can use.');
  }
  if (type.address === EncodingType.BASE16 && !isEthereumType(type)) {
    throw new WalletError('unsupported', "The app asks for a DID in hex, whose tokens ArcBlock's servers refuse.");
  }
  return type;
}

function toFilter({ type, target, tag, ownerDid, trustedIssuers }: v.InferOutput<typeof Filter>): CredentialFilter {
  return {
    types: type,
    id: target && parseDid(target).did,
    tag,
    owners: ownerDid.map((owner) => parseDid(owner).did),
    issuers: trustedIssuers.map((issuer) => parseDid(typeof issuer === 'string' ? issuer : issuer.did).did),
  };
}
