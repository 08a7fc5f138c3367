import { sleep } from '../../../src/common/time.ts';
import { addressOf, toUpperHex } from '../../../src/uledger/address.ts';
import { advance, type Delivery, type Step } from '../../../src/uledger/delivery.ts';
import { signTransaction } from '../../../src/uledger/dialects.ts';
import { writeGoJson } from '../../../src/uledger/go-json.ts';
import { deriveKeyPair, type KeyType } from '../../../src/uledger/keys.ts';
import { connect } from '../../../src/uledger/node.ts';
import type { PayloadType } from '../../../src/uledger/payloads.ts';
import { sign } from '../../../src/uledger/signatures.ts';
import type { DialectName, Transaction } from '../../../src/uledger/transaction.ts';

type Route = Partial<Pick<Transaction, 'to' | 'from' | 'keyType'>>;

export interface TestAccount {
  address: string;
  sign(payloadType: PayloadType, payload: string | object, route?: Route): Promise<Delivery>;
  /** Sends it and waits for the end. */
  send(payloadType: PayloadType, payload: string | object, route?: Route): Promise<Step & { id?: string }>;
  register(parent?: string): Promise<Step>;
}

let lastSecond = 0;

/** Someone on a local node other than the wallet under test. Any text will do for a phrase. */
export async function openAccount(
  urls: string[],
  phrase: string,
  { keyType = 'secp256k1', dialect = 'merkle' }: { keyType?: KeyType; dialect?: DialectName } = {},
): Promise<TestAccount> {
  const { privateKey, publicKey } = await deriveKeyPair(phrase, '', keyType);
  const [address, publicKeyHex] = [addressOf(publicKey), toUpperHex(publicKey)];
  const account: TestAccount = {
    address,
    async sign(payloadType, content, route) {
      const { blockchainId, nodeId: suggestor } = await connect({ urls });
      const payload = typeof content === 'string' ? content : writeGoJson(content);
      // Equal transactions in one second would be one transaction.
      lastSecond = Math.max(lastSecond + 1, Math.floor(Date.now() / 1000));
      const transaction = { blockchainId, suggestor, from: address, to: '', payload, payloadType, keyType, ...route };
      const body = await signTransaction({ ...transaction, unixSeconds: lastSecond }, dialect, {
        publicKeyHex,
        sign: (message) => sign(message, keyType, privateKey),
      });
      return { urls, blockchainId, dialect, body, isFirstCopy: true };
    },
    async send(payloadType, payload, route) {
      const step = await deliver(await account.sign(payloadType, payload, route));
      return { ...step, id: step.delivery.answer?.transactionId };
    },
    register: (parent = '') =>
      account.send('CREATE_WALLET', { publicKey: publicKeyHex, parent, keyType }, { from: parent, to: address }),
  };
  return account;
}

export async function deliver(delivery: Delivery): Promise<Step> {
  const step = await advance(delivery);
  if (step.state !== 'pending') return step;
  await sleep(10);
  return deliver(step.delivery);
}
