// The choice, on a review screen, between a site's own DID and a shared identity.
import { WalletError } from '../../common/errors.ts';
import { shorten } from '../../common/text.ts';
import { parseDid } from '../../did/address.ts';
import { type DidType, EncodingType, isEthereumType, toTypeHex } from '../../did/type.ts';
import { deriveIdentity, listSharedIdentities } from '../../keyring/identity.ts';
import { readWallet } from '../../keyring/wallets.ts';
import type { Choice, Warning } from '../../messages/approvals.ts';
import type { Identity, SharedIdentity } from '../../messages/identity.ts';
import { type Rule, runRules } from '../core/approvals/rules.ts';
import type { Frozen } from '../core/features/kind.ts';
import { listUses } from './uses.ts';

const NAME = 'identity';

export interface Wanted {
  origin: string;
  /** The application whose own DID is offered first. */
  appDid: string;
  /** Without it, the own DID has the default type, and shared identities of any usual type are offered. */
  type?: DidType;
  /** The one DID that the site will take. */
  target?: string;
  /** The identity that the site is connected to. It is the default, whichever wallet is in use. */
  connected?: Identity;
}

/** A shared identity is the default only where the user has already given it to this site. */
export async function identityChoice({ picks }: Pick<Frozen, 'picks'>, wanted: Wanted): Promise<Choice> {
  const { origin, appDid, connected } = wanted;
  const target = wanted.target ? parseDid(wanted.target) : undefined;
  const type = target?.type ?? wanted.type;
  const picked = picks[NAME]?.length ? pickedIdentity({ picks }) : undefined;
  // Once shown, the options stay those of one wallet, even if the user switches to another.
  const wallet = await readWallet(picked?.did === connected?.did ? undefined : picked?.walletId);
  const own = await deriveIdentity(wallet.id, appDid, type);

  const all: SharedIdentity[] = [
    { name: 'A DID for this site only', identity: own },
    ...(await listSharedIdentities(wallet.id)),
    ...(connected ? [{ name: 'The DID it is connected to', identity: connected }] : []),
  ];
  const offered = all
    .filter(({ identity }, index) => all.findIndex((each) => each.identity.did === identity.did) === index)
    .filter(({ identity }) => identity.did === connected?.did || type || isUsual(identity.type))
    .filter(({ identity }) => (target ? identity.did === target.did : !type || isSameType(identity.type, type)));
  if (offered.length === 0) {
    throw new WalletError('failed', `The site asks for ${target?.did}, which "${wallet.name}" does not hold.`);
  }

  const used = (await listUses(wallet)).filter((use) => use.origin === origin).map((use) => use.identity);
  const [usual] = [connected, ...used, own].flatMap((candidate) =>
    offered.filter(({ identity }) => identity.did === candidate?.did),
  );
  return {
    name: NAME,
    label: 'Identity',
    options: offered.map(({ name, identity }) => ({
      value: JSON.stringify(identity),
      label: name,
      detail: `${shorten(identity.address, 8)}${isShared(identity) ? ' · shared' : ''}`,
    })),
    picked: usual ? [JSON.stringify(usual.identity)] : [],
  };
}

/** Nothing while the choice is still to be made, which it never is by the time a request is executed. */
export function findPickedIdentity({ picks }: Pick<Frozen, 'picks'>): Identity | undefined {
  const [value] = picks[NAME] ?? [];
  // An option's value is the identity itself, so what was shown is what signs, whatever changes meanwhile.
  return value ? (JSON.parse(value) as Identity) : undefined;
}

export function pickedIdentity(request: Pick<Frozen, 'picks'>): Identity {
  const identity = findPickedIdentity(request);
  if (!identity) throw new WalletError('invalid', 'Choose an identity first.', NAME);
  return identity;
}

const RULES: Rule<Identity>[] = [
  {
    level: 'caution',
    check: (identity) =>
      isShared(identity) && 'This identity is shared: sites that have it can tell that you are the same person.',
  },
];

export function checkIdentity(identity: Identity | undefined): Warning[] {
  return identity ? runRules(RULES, identity) : [];
}

/** Every role gives the same Ethereum address. */
export function isSameType(one: DidType, other: DidType): boolean {
  if (isEthereumType(one)) return isEthereumType(other);
  return toTypeHex(one) === toTypeHex(other) && one.address === other.address;
}

function isShared({ appDid }: Identity): boolean {
  return !appDid;
}

/** ArcBlock's libraries refuse tokens from other DIDs in hex, so a site gets one only by asking for it. */
function isUsual(type: DidType): boolean {
  return type.address === EncodingType.BASE58 || isEthereumType(type);
}
