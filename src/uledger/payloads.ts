/** One description of each payload. Forms, the writer, the reader, the review and the replay check all follow it. */

export type FieldKind =
  /** A wallet's address. */
  | 'address'
  /** The id of a token, which is that of the transaction that made it. */
  | 'token'
  | 'text'
  /** Text of many lines. */
  | 'source'
  | 'choice'
  | 'flag'
  /** A uint64, or a smaller number if the field has a `max`. */
  | 'integer'
  /** A uint64 of a token's base units. */
  | 'amount'
  | 'integers'
  | 'bytes'
  | 'permissions'
  | 'arguments';

export interface Field {
  name: string;
  label: string;
  kind: FieldKind;
  /** Go leaves it out of the JSON when it is zero, empty or false. */
  isOmittable?: boolean;
  /** It must not be empty. */
  isRequired?: boolean;
  /** It is of no use to this type, but the SDK's struct has it: a site may send it, and the form does not ask. */
  isSpare?: boolean;
  /** The wallet fills it in from the account that signs. */
  isOwn?: boolean;
  choices?: readonly string[];
  max?: bigint;
}

export interface PayloadDescription {
  title: string;
  family: 'Data' | 'Wallets' | 'Contracts' | 'Tokens';
  fields: Field[];
  /** The payload is the text of its one field, and not JSON. */
  isText?: boolean;
  /** The label of the transaction's own `to`, for the types in which the sender chooses it. */
  toLabel?: string;
  /** The fields without which a node could do nothing with it. Any JSON that has them could pass for this type. */
  marks: string[];
}

export const PERMISSIONS = ['create', 'read', 'update', 'delete'] as const;
export type Permissions = Record<(typeof PERMISSIONS)[number], boolean>;
/** A wallet's `authGroups`, as a list so that no group's name is ever a property name. */
export type AuthGroups = [name: string, permissions: Permissions][];

/** The types of a contract's arguments. A type's place in this list is its tag. */
export const VM_TYPES = [
  'null',
  'bool',
  'int32',
  'int64',
  'string',
  'bytes',
  'array',
  'map',
  'float32',
  'float64',
] as const;

/** Numbers are decimal text and bytes are hex, so that a value is what a form holds and can cross a message. */
export type VmValue =
  | { type: 'null' }
  | { type: 'bool'; value: boolean }
  | { type: 'int32' | 'int64' | 'float32' | 'float64' | 'string' | 'bytes'; value: string }
  | { type: 'array'; value: VmValue[] }
  | { type: 'map'; value: [string, VmValue][] };

/** A form as it was filled in, by field name. */
export type FormValues = Record<string, string | boolean | AuthGroups | VmValue[] | undefined>;

const always = (name: string, label: string, kind: FieldKind): Field => ({ name, label, kind });
const required = (name: string, label: string, kind: FieldKind): Field => ({ name, label, kind, isRequired: true });
const omittable = (name: string, label: string, kind: FieldKind): Field => ({ name, label, kind, isOmittable: true });
const spare = (field: Field): Field => ({ ...field, isOmittable: true, isRequired: false, isSpare: true });

const token = required('tokenAddress', 'Token', 'token');
const owner = omittable('from', 'Take from', 'address');
const recipient = required('to', 'Recipient', 'address');
const spender = required('spender', 'Spender', 'address');
const amount = omittable('amount', 'Amount', 'amount');
const tokenId = omittable('tokenId', 'Item number', 'integer');
const tokenIds = required('tokenIds', 'Item numbers', 'integers');
const amounts = required('amounts', 'Amounts', 'integers');
const data = omittable('data', 'Attached data', 'bytes');
const tokenUri = omittable('tokenURI', 'Item link', 'text');

function tokenAction(title: string, marks: string[], ...fields: Field[]): PayloadDescription {
  return { title, family: 'Tokens', fields: [token, ...fields], marks: [token.name, ...marks] };
}

const DESCRIPTIONS = {
  DATA: {
    title: 'Write data',
    family: 'Data',
    isText: true,
    toLabel: 'Recipient',
    fields: [always('text', 'Data', 'source')],
    marks: [],
  },
  CREATE_WALLET: {
    title: 'Register account',
    family: 'Wallets',
    fields: [
      { ...required('publicKey', 'Public key', 'text'), isOwn: true },
      always('parent', 'Parent', 'address'),
      { ...required('keyType', 'Key type', 'text'), isOwn: true },
      omittable('authGroups', 'Permissions', 'permissions'),
    ],
    marks: ['publicKey'],
  },
  ALTER_WALLET: {
    title: 'Change permissions',
    family: 'Wallets',
    fields: [
      required('target', 'Account to change', 'address'),
      always('enabled', 'Enabled', 'flag'),
      always('authGroups', 'Permissions', 'permissions'),
    ],
    marks: ['target'],
  },
  DEPLOY_SMART_CONTRACT: {
    title: 'Deploy contract',
    family: 'Contracts',
    isText: true,
    fields: [required('sourceCode', 'Source code', 'source')],
    marks: [],
  },
  INVOKE_SMART_CONTRACT: {
    title: 'Call contract',
    family: 'Contracts',
    toLabel: 'Contract',
    fields: [
      required('functionName', 'Function', 'text'),
      always('args', 'Arguments', 'arguments'),
      always('gasLimit', 'Gas limit', 'integer'),
    ],
    marks: ['functionName'],
  },
  UPGRADE_SMART_CONTRACT: {
    title: 'Upgrade contract',
    family: 'Contracts',
    toLabel: 'Contract',
    fields: [required('newSourceCode', 'New source code', 'source'), omittable('upgradeReason', 'Reason', 'text')],
    marks: ['newSourceCode'],
  },
  ROLLBACK_SMART_CONTRACT: {
    title: 'Roll back contract',
    family: 'Contracts',
    toLabel: 'Contract',
    fields: [always('targetVersion', 'Version', 'integer'), omittable('rollbackReason', 'Reason', 'text')],
    marks: ['targetVersion'],
  },
  CREATE_TOKEN: {
    title: 'Create token',
    family: 'Tokens',
    fields: [
      { ...required('tokenType', 'Standard', 'choice'), choices: ['ERC20', 'ERC721', 'ERC1155'] },
      required('name', 'Name', 'text'),
      required('symbol', 'Symbol', 'text'),
      { ...omittable('decimals', 'Decimals', 'integer'), max: 255n },
      omittable('initialSupply', 'Initial supply', 'amount'),
      omittable('baseURI', 'Base link', 'text'),
      always('mintable', 'Can be minted', 'flag'),
      always('burnable', 'Can be burned', 'flag'),
    ],
    marks: ['tokenType'],
  },
  TRANSFER_TOKEN: tokenAction(
    'Send tokens',
    ['to'],
    owner,
    recipient,
    amount,
    tokenId,
    ...[tokenIds, amounts, data].map(spare),
  ),
  TRANSFER_NFT: tokenAction(
    'Send NFT',
    ['to'],
    owner,
    recipient,
    spare(amount),
    tokenId,
    ...[tokenIds, amounts, data].map(spare),
  ),
  TRANSFER_MULTI_TOKEN: tokenAction('Send a batch', ['to', 'tokenIds'], owner, recipient, tokenIds, amounts, data),
  MINT_TOKEN: tokenAction('Mint tokens', ['to'], recipient, amount, spare(tokenId), spare(tokenUri)),
  MINT_NFT: tokenAction('Mint NFT', ['to'], recipient, spare(amount), tokenId, tokenUri),
  MINT_MULTI_TOKEN: tokenAction('Mint multi-token', ['to'], recipient, amount, tokenId, tokenUri),
  APPROVE_TOKEN: tokenAction('Allow spending', ['spender'], spender, amount, tokenId),
  APPROVE_NFT: tokenAction('Allow NFT transfer', ['spender'], spender, spare(amount), tokenId),
  SET_APPROVAL_FOR_ALL: tokenAction(
    'Set operator',
    ['operator'],
    required('operator', 'Operator', 'address'),
    always('approved', 'May move all your items', 'flag'),
  ),
  BURN_TOKEN: tokenAction('Burn tokens', [], amount, tokenId),
  CONVERT_TOKEN: tokenAction(
    'Convert tokens',
    ['amount'],
    always('fromTokenId', 'From item number', 'integer'),
    omittable('toTokenId', 'To item number', 'integer'),
    always('amount', 'Amount', 'amount'),
    omittable('newTokenURI', 'New item link', 'text'),
    omittable('preserveTokens', 'Keep the originals', 'flag'),
  ),
} satisfies Record<string, PayloadDescription>;

export type PayloadType = keyof typeof DESCRIPTIONS;

export const PAYLOADS: Record<PayloadType, PayloadDescription> = DESCRIPTIONS;
export const PAYLOAD_TYPES = Object.keys(PAYLOADS) as PayloadType[];
