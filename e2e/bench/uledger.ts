import { toUpperHex } from '../../src/uledger/address.ts';
import { signTransaction } from '../../src/uledger/dialects.ts';
import { KEY_TYPE_NAMES, KEY_TYPES, type KeyType } from '../../src/uledger/key-types.ts';
import { deriveKeyPair } from '../../src/uledger/keys.ts';
import { mimcFor } from '../../src/uledger/mimc.ts';
import type { PayloadType } from '../../src/uledger/payloads.ts';
import { sign } from '../../src/uledger/signatures.ts';
import { type Figure, median } from './measure.ts';

const ROUNDS = 31;
const ADDRESS = 'ab'.repeat(32);
const ROUTE = { blockchainId: ADDRESS, from: ADDRESS, to: ADDRESS, suggestor: 'node', unixSeconds: 1_800_000_000 };

/** Processor time, which other programs on the machine do not add to. */
async function time(task: () => unknown): Promise<number> {
  const start = process.cpuUsage();
  await task();
  const { user, system } = process.cpuUsage(start);
  return user + system;
}

async function openKey(keyType: KeyType) {
  const { privateKey, publicKey } = await deriveKeyPair('benchmark', '', keyType);
  const signer = { publicKeyHex: toUpperHex(publicKey), sign: (message) => sign(message, keyType, privateKey) };
  const send = (payloadType: PayloadType, payload: string): Promise<string> =>
    signTransaction({ ...ROUTE, keyType, payloadType, payload }, 'merkle', signer);
  return { signer, send };
}

async function measureData(keyType: KeyType): Promise<Figure> {
  const { signer, send } = await openKey(keyType);
  const mimc = mimcFor(keyType);
  const blocks = Array.from({ length: 39 }, (_, index) => BigInt(index + 1));
  const [whole, bare] = [[], []];
  // In turns, so that both meet the same machine. The first rounds fill the caches, and the median leaves them out.
  for (let round = 0; round < ROUNDS; round += 1) {
    whole.push(await time(() => send('DATA', `Hello, ULedger ${round}`)));
    bare.push(await time(() => signer.sign({ bytes: mimc.toBytes(mimc.hash(BigInt(round), ...blocks)) })));
  }
  const name = `ULedger: short DATA with ${KEY_TYPE_NAMES[keyType]}, to its bare signature and 40 MiMC blocks`;
  return { name, value: median(whole) / median(bare), budget: 2 };
}

async function measureGrowth(): Promise<Figure[]> {
  const { send } = await openKey('secp256k1');
  const perByte = async (size: number): Promise<number> =>
    (await time(() => send('DEPLOY_SMART_CONTRACT', '(module)\n;'.repeat(size / 10)))) / size;
  const small = [];
  for (let round = 0; round < 5; round += 1) small.push(await perByte(10_000));
  const rows = [];
  for (const [label, size] of Object.entries({ '100 kB': 100_000, '1 MB': 1_000_000 })) {
    const name = `ULedger: time per byte of a ${label} deployment, to a 10 kB one`;
    rows.push({ name, value: (await perByte(size)) / median(small), budget: 1.5 });
  }
  return rows;
}

/** Ratios within one run, of the signing code that the worker runs. */
export async function benchUledger(): Promise<Figure[]> {
  const rows = [];
  for (const keyType of KEY_TYPES) rows.push(await measureData(keyType));
  return [...rows, ...(await measureGrowth())];
}
