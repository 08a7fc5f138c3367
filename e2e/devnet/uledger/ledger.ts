import { hexToBytes } from '@noble/hashes/utils.js';
import { addressOf } from '../../../src/uledger/address.ts';
import type { Permissions, VmValue } from '../../../src/uledger/payloads.ts';
import type { DialectName } from '../../../src/uledger/transaction.ts';
import { decodeValue } from '../../../src/uledger/vm-values.ts';
import { demand, isSignedBy, type Posted, provesPossession, readFields } from './check.ts';
import { applyToToken, createToken, type Token } from './tokens.ts';

interface Wallet {
  address: string;
  publicKey: string;
  keyType: string;
  parent: string;
  enabled: boolean;
  authGroups: Record<string, Permissions> | null;
}

/** Contracts are stored and their calls recorded, but not run. */
interface Contract {
  owner: string;
  sources: string[];
  /** Counted from 1. */
  version: number;
  calls: { functionName: string; args: VmValue[] }[];
}

/** One chain. */
export interface Ledger {
  id: string;
  wallets: Map<string, Wallet>;
  contracts: Map<string, Contract>;
  tokens: Map<string, Token>;
  /** What is in a block, oldest first. Only those with the output `SUCCESS` changed anything. */
  transactions: (Posted & { transactionId: string; blockHeight: number; status: string; output: string })[];
  balance(token: string, owner: string, item?: bigint): bigint;
}

const ERROR = 'TRANSACTION_ERROR';
const UNAUTHORIZED = 'REJECTED_BY_UNAUTHORIZED';
const UNEXISTING = 'REJECTED_BY_UNEXISTING';

export function createLedger(id: string): Ledger {
  const tokens = new Map<string, Token>();
  const balance: Ledger['balance'] = (token, owner, item = 0n) =>
    tokens.get(token)?.balances.get(`${owner}/${item}`) ?? 0n;
  return { id, wallets: new Map(), contracts: new Map(), tokens, transactions: [], balance };
}

/** Throws unless a registered, enabled key signed it, or the new key if it is a registration. */
export async function authenticate({ wallets }: Ledger, posted: Posted, dialect: DialectName): Promise<void> {
  const isNew = posted.payloadType === 'CREATE_WALLET';
  const signer: (Wallet & { proofOfPossession?: string }) | undefined = isNew
    ? readFields(posted)
    : wallets.get(posted.from);
  demand(signer, UNEXISTING, 'the sender is not registered');
  demand(signer.keyType === posted.keyType, 'REJECTED_BY_INVALID_KEY_TYPE', 'the wallet has another key type');
  const isProved = !isNew || provesPossession(posted, dialect, signer.publicKey, signer.proofOfPossession);
  demand(
    isProved && (await isSignedBy(posted, dialect, signer.publicKey)),
    'REJECTED_BY_INVALID_SIGNATURE',
    'bad signature',
  );
  // A disabled wallet may do nothing, so only its parent can enable it again.
  demand(isNew || signer.enabled, 'REJECTED_BY_DISABLED', 'the sender is disabled');
}

export function apply(ledger: Ledger, posted: Posted, transactionId: string): void {
  const { payloadType } = posted;
  if (payloadType === 'CREATE_WALLET') createWallet(ledger, posted);
  else if (payloadType === 'ALTER_WALLET') alterWallet(ledger, posted);
  else if (payloadType === 'DEPLOY_SMART_CONTRACT') {
    ledger.contracts.set(transactionId, {
      owner: posted.from,
      sources: [checkSource(posted.payload)],
      version: 1,
      calls: [],
    });
  } else if (payloadType.endsWith('CONTRACT')) applyToContract(ledger, posted);
  else if (payloadType === 'CREATE_TOKEN') ledger.tokens.set(transactionId, createToken(posted));
  else if (payloadType !== 'DATA') applyToToken(ledger.tokens, posted);
}

function createWallet({ wallets }: Ledger, posted: Posted): void {
  const { publicKey, keyType, parent, authGroups = null } = readFields<Wallet>(posted);
  const address = addressOf(hexToBytes(publicKey));
  demand(posted.to === address && posted.from === parent, ERROR, 'to must be the new address, and from its parent');
  demand(!wallets.has(address), 'REJECTED_BY_DUPLICATE', 'the wallet exists');
  demand(parent === '' || wallets.has(parent), UNEXISTING, 'the parent is not registered');
  wallets.set(address, { address, publicKey, keyType, parent, enabled: true, authGroups });
}

function alterWallet({ wallets }: Ledger, posted: Posted): void {
  const { target, enabled = false, authGroups = null } = readFields<Wallet & { target: string }>(posted);
  const wallet = wallets.get(target);
  demand(wallet && posted.to === target, UNEXISTING, 'no such wallet');
  const mayAlterItself = wallet.parent === '' || wallet.authGroups?.wallet?.update;
  demand(
    posted.from === (posted.from === target && mayAlterItself ? target : wallet.parent),
    UNAUTHORIZED,
    'not its parent',
  );
  Object.assign(wallet, { enabled, authGroups });
}

function checkSource(source: string): string {
  demand(source.includes('(module'), ERROR, 'the source is not WebAssembly text');
  return source;
}

function applyToContract({ contracts }: Ledger, posted: Posted): void {
  const contract = contracts.get(posted.to);
  demand(contract, UNEXISTING, 'no such contract');
  const { functionName, args, gasLimit, newSourceCode, targetVersion } = readFields<{
    functionName: string;
    args: { value: string }[];
    gasLimit: bigint;
    newSourceCode: string;
    targetVersion: bigint;
  }>(posted);
  if (posted.payloadType === 'INVOKE_SMART_CONTRACT') {
    demand(contract.sources[contract.version - 1]?.includes(`(export "${functionName}"`), ERROR, 'no such function');
    demand(gasLimit > 0n, ERROR, 'out of gas');
    contract.calls.push({ functionName, args: args.map(({ value }) => decodeValue(Buffer.from(value, 'base64'))) });
    return;
  }
  demand(posted.from === contract.owner, UNAUTHORIZED, 'not the owner');
  if (posted.payloadType === 'UPGRADE_SMART_CONTRACT') {
    contract.version = contract.sources.push(checkSource(newSourceCode));
  } else {
    demand(targetVersion >= 1n && targetVersion <= contract.sources.length, ERROR, 'no such version');
    contract.version = Number(targetVersion);
  }
}
