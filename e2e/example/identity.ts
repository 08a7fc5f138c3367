// In your own project these imports are from 'tessera-wallet' and 'tessera-wallet/did'.
import { hexToBytes } from '@noble/hashes/utils.js';
import { type DidTypeInput, type MessageEncoding, verifySignedMessage } from '../../src/dapp/index.ts';
import { isFromPublicKey } from '../../src/did/index.ts';
import { addCard, check, post } from './ui.ts';
import { showConnection, wallet } from './wallet.ts';

const TYPES: Record<string, DidTypeInput> = { Ed25519: 'default', secp256k1: { pk: 'SECP256K1' }, Ethereum: 'eth' };

export function mountSignIn(main: HTMLElement): void {
  const card = addCard(main, 'Sign in', 'One approval and no password. The server checks the token.');

  card.button('Sign in with Tessera', async () => {
    const { nonce } = await post<{ nonce: string }>('/api/nonce');
    const result = await wallet().request('did_signIn', { nonce });
    const { did } = await post<{ did: string }>('/api/sign-in', result);
    await showConnection();
    return { verdict: `The server verified your sign-in as ${did}`, result };
  });
}

export function mountDid(main: HTMLElement): void {
  const card = addCard(main, 'DID', 'This site gets a DID of its own, which no other site sees.');
  const keyType = card.field('Key type', Object.keys(TYPES));

  card.button('Connect DID', async () => {
    const result = await wallet().request('did_connect', { type: TYPES[keyType()] });
    check(isFromPublicKey(result.did, hexToBytes(result.publicKey.slice(2))), 'The key does not give this DID.');
    await showConnection();
    return { verdict: `The public key gives ${result.did}`, result };
  });
}

export function mountMessage(main: HTMLElement): void {
  const card = addCard(main, 'Signed message', 'The signature holds for this site only. Connect a DID first.');
  const message = card.field('Message', 'I agree to the terms of this example.');
  const encoding = card.field('Encoding', ['utf8', 'hex']);

  card.button('Sign message', async () => {
    const params = { message: message(), encoding: encoding() as MessageEncoding };
    const result = await wallet().request('did_signMessage', params);
    const { did } = verifySignedMessage(result, { origin: location.origin, ...params });
    return { verdict: `Signature verified: signed by ${did}`, result };
  });
}
