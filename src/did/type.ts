import { InputError } from '../common/errors.ts';

export const RoleType = {
  ROLE_ACCOUNT: 0,
  ROLE_NODE: 1,
  ROLE_DEVICE: 2,
  ROLE_APPLICATION: 3,
  ROLE_SMART_CONTRACT: 4,
  ROLE_BOT: 5,
  ROLE_ASSET: 6,
  ROLE_STAKE: 7,
  ROLE_VALIDATOR: 8,
  ROLE_GROUP: 9,
  ROLE_TX: 10,
  ROLE_TETHER: 11,
  ROLE_SWAP: 12,
  ROLE_DELEGATION: 13,
  ROLE_VC: 14,
  ROLE_BLOCKLET: 15,
  ROLE_STORE: 16,
  ROLE_TOKEN: 17,
  ROLE_FACTORY: 18,
  ROLE_ROLLUP: 19,
  ROLE_STORAGE: 20,
  ROLE_PROFILE: 21,
  ROLE_PASSKEY: 22,
  ROLE_TOKEN_FACTORY: 23,
  ROLE_PROVIDER: 24,
  ROLE_ANY: 63,
} as const;
export const KeyType = { ED25519: 0, SECP256K1: 1, ETHEREUM: 2, PASSKEY: 3 } as const;
export const HashType = {
  KECCAK: 0,
  SHA3: 1,
  KECCAK_384: 2,
  SHA3_384: 3,
  KECCAK_512: 4,
  SHA3_512: 5,
  SHA2: 6,
} as const;
export const EncodingType = { BASE16: 0, BASE58: 1 } as const;

export type RoleType = (typeof RoleType)[keyof typeof RoleType];
export type KeyType = (typeof KeyType)[keyof typeof KeyType];
export type HashType = (typeof HashType)[keyof typeof HashType];
export type EncodingType = (typeof EncodingType)[keyof typeof EncodingType];

/** The fields have ArcBlock's names: `pk` is the key type and `address` the encoding. */
export interface DidType {
  role: RoleType;
  pk: KeyType;
  hash: HashType;
  address: EncodingType;
}

export type DidTypeNames = Record<keyof DidType, string>;

/** A shortcut, or fields as numbers or names. A field left out is the default's. */
export type DidTypeInput = keyof typeof SHORTCUTS | Partial<Record<keyof DidType, number | string>>;

const DEFAULT: DidType = { role: 0, pk: 0, hash: 1, address: 1 };
const ETHEREUM: DidType = { role: 0, pk: 2, hash: 0, address: 0 };
const PASSKEY: DidType = { role: 22, pk: 3, hash: 6, address: 1 };
const SHORTCUTS = { default: DEFAULT, arcblock: DEFAULT, eth: ETHEREUM, ethereum: ETHEREUM, passkey: PASSKEY };

const TABLES = { role: RoleType, pk: KeyType, hash: HashType, address: EncodingType };
const LABELS = { role: 'role', pk: 'key type', hash: 'hash', address: 'encoding' };
/** Node, validator, tether and swap. */
const SHA2_ROLES: RoleType[] = [1, 8, 11, 12];

/** Completes a type, and gives SHA2 to the roles that must have it. */
export function toDidType(input: DidTypeInput = 'default'): DidType {
  return parseDidType(input);
}

/** `toDidType` for input of unknown shape. Names may come in any letter case. */
export function parseDidType(input: unknown): DidType {
  if (typeof input === 'string') {
    const shortcut = Object.entries(SHORTCUTS).find(([name]) => name === input.trim().toLowerCase());
    if (shortcut) return { ...shortcut[1] };
  }
  if (typeof input !== 'object' || input === null || Array.isArray(input)) {
    const shortcuts = Object.keys(SHORTCUTS).join(', ');
    throw new InputError(`type must be one of ${shortcuts}, or an object of role, pk, hash and address.`, 'type');
  }
  if (Object.keys(input).some((field) => !Object.hasOwn(TABLES, field))) {
    throw new InputError('type may hold only the fields role, pk, hash and address.', 'type');
  }
  const fields: Partial<Record<keyof DidType, unknown>> = input;
  const type = {
    role: readField('role', fields.role),
    pk: readField('pk', fields.pk),
    hash: readField('hash', fields.hash),
    address: readField('address', fields.address),
  };
  return SHA2_ROLES.includes(type.role) && !isEthereumType(type) ? { ...type, hash: HashType.SHA2 } : type;
}

function readField<Field extends keyof DidType>(field: Field, value: unknown): DidType[Field] {
  if (value === undefined || value === null) return DEFAULT[field];
  const text = typeof value === 'string' || typeof value === 'number' ? String(value).trim().toUpperCase() : '';
  const found = Object.entries(TABLES[field]).find(
    ([name, number]) => name === text || name === `ROLE_${text}` || String(number) === text,
  );
  if (!found) throw new InputError(`type.${field} is not a known ${LABELS[field]}.`, `type.${field}`);
  return found[1] as DidType[Field];
}

/** Such a DID is an ordinary 20-byte Ethereum address, whatever its role. */
export function isEthereumType({ pk, hash, address }: DidType): boolean {
  return pk === ETHEREUM.pk && hash === ETHEREUM.hash && address === ETHEREUM.address;
}

export function toTypeNames(type: DidType): DidTypeNames {
  const nameOf = (field: keyof DidType): string =>
    Object.entries(TABLES[field]).find(([, number]) => number === type[field])?.[0] ?? '';
  return { role: nameOf('role'), pk: nameOf('pk'), hash: nameOf('hash'), address: nameOf('address') };
}

/** The four hex digits that start a 26-byte address: 6 bits of role, 5 of key type, 5 of hash. */
export function toTypeHex({ role, pk, hash }: DidType): string {
  return ((role << 10) | (pk << 5) | hash).toString(16).padStart(4, '0');
}

/** Reads an address's first two bytes as they are: no hash is forced. */
export function readTypeBytes([high = 0, low = 0]: Uint8Array, address: EncodingType): DidType {
  const bits = (high << 8) | low;
  const type = { role: bits >> 10, pk: (bits >> 5) & 31, hash: bits & 31, address } as DidType;
  const names = toTypeNames(type);
  for (const field of ['role', 'pk', 'hash'] as const) {
    if (!names[field]) throw new InputError(`The DID has an unknown ${LABELS[field]} (${type[field]}).`, 'did');
  }
  return type;
}
