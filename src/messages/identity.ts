import * as v from 'valibot';
import type { DidType } from '../did/type.ts';
import { Name, takes } from './call.ts';
import { MAX_REQUEST_BYTES } from './limits.ts';
import type { Row } from './outcomes.ts';
import type { GrantBase } from './sites.ts';
import type { AccountBase } from './wallet.ts';

/** What `did_connect` answers. The key is hex with `0x`. */
export interface PublicDid {
  did: string;
  address: string;
  publicKey: string;
  type: DidType;
}

/** A DID and where its key is. It has either `accountId` or `appDid`. This is a stored format. */
export interface Identity extends PublicDid {
  walletId: string;
  /** For one that the user created or imported. */
  accountId?: string;
  /** For one that the phrase gives for an application. The main identity's is the empty string. */
  appDid?: string;
}

/** An identity that the user created or imported. This is a stored format. */
export interface DidAccount extends AccountBase, PublicDid {
  chain: 'did';
  name: string;
  /** Its place under the main identity's path, if the phrase gives it. */
  index?: number;
}

export interface DidGrant extends GrantBase, Pick<Identity, 'appDid'> {
  connection: PublicDid;
}

/** One that the user may give to any site: the main identity, or an account. */
export interface SharedIdentity {
  name: string;
  identity: Identity;
}

/** That a site was given a DID, and when. This is a stored format. */
export interface DidUse {
  origin: string;
  identity: Identity;
  firstUsedAt: number;
  lastUsedAt: number;
}

/** What a tool found out. */
export interface Finding {
  verdict: string;
  /** Nothing is wrong, but less was checked than the user might think. */
  isDoubtful?: boolean;
  rows: Row[];
}

const line = (length: number) => v.pipe(v.string(), v.trim(), v.maxLength(length, `has at most ${length} characters`));

/** The names are those of DID Connect's profile claim, in which `signature` is a line about oneself. */
const profileFields = {
  fullName: line(100),
  email: line(254),
  phone: line(40),
  birthday: line(10),
  url: line(300),
  signature: line(200),
};

/** A field that is not filled in is absent. This is a stored format. */
export type Profile = Partial<Record<keyof typeof profileFields, string>>;

/** Room for the largest message that a site can have signed, in hex. */
const text = v.pipe(v.string(), v.maxLength(4 * MAX_REQUEST_BYTES, 'is over the limit of 4 MiB'));
const did = text;
const type = v.record(v.string(), v.string());
const encoding = v.picklist(['utf8', 'hex']);

export const identityCalls = {
  /** Of the active wallet: the main identity first, and the latest use first. */
  'identity.list': takes().gives<{ shared: SharedIdentity[]; uses: DidUse[] }>(),
  'identity.summary': takes({ walletId: v.string() }).gives<{ did: string; address: string; siteCount: number }>(),
  'identity.create': takes({ name: Name, type, index: text }).gives<{ did: string }>(),
  /** `secret` is a secret key or wallet JSON. `expected` is the DID that it must give, and then also sets the type. */
  'identity.import': takes({ name: Name, secret: text, type, expected: text }).gives<{ did: string }>(),
  'identity.rename': takes({ accountId: v.string(), name: Name }).gives(),
  'identity.export': takes({ did, password: text }).gives<{ secretKey: string; json: string }>(),
  /** Drops the record of a use, and the site's connection if it rests on that DID. */
  'identity.forget': takes({ origin: v.string(), did }).gives(),
  'identity.profile': takes().gives<Profile>(),
  'identity.saveProfile': takes(profileFields).gives(),
  'identity.inspect': takes({ did }).gives<Finding>(),
  /** Gives the id of a request. Once approved, its `message` is the JSON of the signed message. */
  'identity.sign': takes({ did, message: text, encoding }).gives<string>(),
  /** `result` is the JSON that `did_signMessage`, `did_signIn` or the sign tool gave. */
  'identity.verifyResult': takes({ result: text }).gives<Finding>(),
  'identity.verifySignature': takes({
    did,
    publicKey: text,
    message: text,
    encoding,
    signature: text,
  }).gives<Finding>(),
  'identity.verifyToken': takes({ publicKey: text, token: text }).gives<Finding>(),
};

declare module './ui.ts' {
  interface UiCalls extends Readonly<typeof identityCalls> {}
}
