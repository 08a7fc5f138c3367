import * as v from 'valibot';
import type { Registration } from '../uledger/key-file.ts';
import { KEY_TYPES, type KeyType } from '../uledger/key-types.ts';
import { PAYLOAD_TYPES, type VmValue } from '../uledger/payloads.ts';
import { takes } from './call.ts';
import type { GrantBase } from './sites.ts';
import type { AccountBase } from './wallet.ts';

export interface UledgerAccount extends AccountBase {
  chain: 'uledger';
  keyType: KeyType;
  /** Upper-case hex. */
  publicKey: string;
  address: string;
  /** As the `.ukey` file that it came from had it. */
  registration?: Registration;
}

export interface UledgerGrant extends GrantBase {
  networkId: string;
  /** What `uledger_connect` answered. */
  connection: { address: string; publicKey: string; keyType: KeyType; blockchainId: string };
}

/** Where an account stands on the chain in use. A node that cannot be asked about accounts gives no `registration`. */
export interface Standing {
  blockchainId: string;
  /** Absent if the node is up but answered this question with an error. */
  isRegistered?: boolean;
  registration?: Registration;
}

/** Something a wallet has made or used on a chain. Only what it made has a name. This is a stored format. */
export interface Known {
  walletId: string;
  networkId: string;
  blockchainId: string;
  kind: 'token' | 'contract' | 'recipient';
  id: string;
  isOwn?: boolean;
  token?: { tokenType: string; name: string; symbol: string; decimals: number };
}

export type NodeReport = { url: string } & (
  | { version: string; chains: { id: string; height?: number }[] }
  | { problem: string }
);

const accountId = v.string();
const keyType = v.picklist(KEY_TYPES);
const flag = v.boolean();
const AuthGroups = v.array(v.tuple([v.string(), v.object({ create: flag, read: flag, update: flag, delete: flag })]));

const Value: v.GenericSchema<VmValue> = v.lazy(() =>
  v.variant('type', [
    v.object({ type: v.literal('null') }),
    v.object({ type: v.literal('bool'), value: flag }),
    v.object({ type: v.picklist(['int32', 'int64', 'float32', 'float64', 'string', 'bytes']), value: v.string() }),
    v.object({ type: v.literal('array'), value: v.array(Value) }),
    v.object({ type: v.literal('map'), value: v.array(v.tuple([v.string(), Value])) }),
  ]),
);

export const uledgerCalls = {
  /** On that network, or else the one in use. */
  'uledger.standing': takes({ accountId, networkId: v.optional(v.string()) }).gives<Standing>(),
  /** Gives the id of the request to review. `form` holds the payload's fields as typed. */
  'uledger.send': takes({
    accountId,
    payloadType: v.picklist(PAYLOAD_TYPES),
    to: v.optional(v.string(), ''),
    form: v.optional(v.record(v.string(), v.optional(v.union([v.string(), flag, AuthGroups, v.array(Value)]))), {}),
  }).gives<string>(),
  /** The active wallet's tokens and contracts on the network in use, newest first. */
  'uledger.known': takes().gives<Known[]>(),
  'uledger.forget': takes({ id: v.string() }).gives(),
  /** These three add an account to the active wallet, and select it. */
  'uledger.addAccount': takes({ keyType }).gives<UledgerAccount>(),
  'uledger.importFile': takes({ text: v.string(), passphrase: v.optional(v.string(), '') }).gives<UledgerAccount>(),
  'uledger.importKey': takes({ keyType, privateKeyHex: v.string(), publicKeyHex: v.string() }).gives<UledgerAccount>(),
  /** Gives the text of a `.ukey` file. `registration` is the node's word, which is newer than an imported file's. */
  'uledger.exportFile': takes({
    accountId,
    password: v.string(),
    contents: v.picklist(['key', 'phrase', 'public']),
    registration: v.optional(v.object({ parent: v.string(), enabled: flag, authGroups: AuthGroups })),
  }).gives<{ text: string; needsPassphrase: boolean }>(),
  'uledger.nodes': takes().gives<NodeReport[]>(),
  /** The nodes and the chain that an SDK's `config.json` names. It saves nothing. */
  'uledger.readConfig': takes({ text: v.string() }).gives<{ urls: string[]; blockchainId?: string }>(),
};

declare module './ui.ts' {
  interface UiCalls extends Readonly<typeof uledgerCalls> {}
}
