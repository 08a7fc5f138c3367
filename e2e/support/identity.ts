// The DIDs that a phrase should give, worked out by ArcBlock's libraries and by none of our code.
import { createHash } from 'node:crypto';
import { DidType, fromHash } from '@arcblock/did';
import { fromAppDid } from '@arcblock/did-ext';
import { expect } from '@playwright/test';
import { mnemonicToSeedSync } from '@scure/bip39';
import { PHRASE } from './calls.ts';
import { ask } from './site.ts';
import { OFTEN } from './wallet.ts';

const ROLE_APPLICATION = 3;

/** Without an origin, the main identity, or the one created with that number. */
export function expectedIdentity({ origin = '', type = 'default', index = 0, phrase = PHRASE, passphrase = '' } = {}) {
  const seed = `0x${Buffer.from(mnemonicToSeedSync(phrase, passphrase)).toString('hex')}`;
  const app = origin && fromHash(`0x${createHash('sha3-256').update(origin).digest('hex')}`, ROLE_APPLICATION);
  const key = fromAppDid(app, seed, DidType(type), index);
  return { key, did: `did:abt:${key.address}` };
}

/** Asks from the site and approves, without waiting for the window to draw. */
export async function askAndConfirm(wallet, site, method: string, params?: unknown) {
  const asking = ask(site, method, params);
  await wallet.confirm(await nextRequest(wallet));
  return (await asking).result;
}

export async function nextRequest(wallet): Promise<string> {
  await expect.poll(() => wallet.call('approvals.waiting'), OFTEN).not.toEqual([]);
  return (await wallet.call('approvals.waiting'))[0].id;
}
