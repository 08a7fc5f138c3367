// Sends of every kind, from a form and from a site, for the worker of `site-worker.ts`.
import { toNano } from '@ton/core';
import { vi } from 'vitest';
import { approve, call, openPage, ton } from './site-worker.ts';

export const settled = (id: string) =>
  vi.waitUntil(async () => [await call('activity.get', { id })].find(({ status }) => status !== 'pending'), 30_000);

export const carryOut = async (id: string) => settled((await approve(id)).activityId);

export async function askUledger(payloadType: string, form = {}): Promise<string> {
  return call('uledger.send', { accountId: (await call('wallet.state')).home.uledger.id, payloadType, form });
}

/** A page that is connected to the ULedger account, which is registered. */
export async function openUledgerPage() {
  const page = openPage();
  await page.get('uledger_connect');
  const write = (payload: string, callId?: string) =>
    page.ask('uledger_sendTransaction', { payloadType: 'DATA', payload }, callId);
  const { id, answer } = await write(`Hello from ${page.origin}`);
  await carryOut(id);
  // The request leaves the queue only with its answer, a moment after the chain's.
  await answer();
  return { ...page, write };
}

/** The TON account on the selected network, given more coins. */
export async function openTonForm() {
  const { home } = await call('wallet.state');
  const scope = { accountId: home.ton.id, networkId: home.networks.ton.id };
  const { raw } = await call('ton.account', scope);
  await ton.fund(raw, toNano(20));
  return { scope, raw, ask: (form): Promise<string> => call('ton.send', { ...scope, ...form }) };
}
