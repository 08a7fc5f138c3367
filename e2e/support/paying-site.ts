// A site that asks for the labelled sends of `payments.ts`, and keeps what it is told.

import { expect } from '@playwright/test';
import { comment } from '@ton/core';
import { answerTo, ask, begin, leave } from './site.ts';
import { friendly } from './ton.ts';
import { openConnected } from './ton-connect.ts';
import { OFTEN, type Wallet } from './wallet.ts';

const RECIPIENT = friendly(`0:${'ab'.repeat(32)}`);

/** `url` serves `dapp()`. */
export async function openPayingSite(wallet: Wallet, url: string) {
  let { site } = await openConnected(wallet, url);
  const connecting = ask(site, 'uledger_connect');
  await wallet.approve();
  await connecting;

  function beginTon(label: string): Promise<void> {
    const messages = [{ address: RECIPIENT, amount: '1000000000', payload: comment(label).toBoc().toString('base64') }];
    const request = { id: '1', method: 'sendTransaction', params: [JSON.stringify({ messages })] };
    return site.evaluate((message) => {
      window.asking = window.tessera.tonconnect.send(message).then(({ result, error }) => error ?? { result });
    }, request);
  }

  return {
    /** Gives the id of the request to approve. */
    async ask(chain: 'ton' | 'uledger', label: string): Promise<string> {
      if (chain === 'ton') await beginTon(`<${label}>`);
      else await begin(site, 'uledger_sendTransaction', { payloadType: 'DATA', payload: `<${label}>` });
      await expect.poll(() => wallet.call('approvals.waiting'), OFTEN).toHaveLength(1);
      return (await wallet.call('approvals.waiting'))[0].id;
    },

    async told(): Promise<'success' | 'failure' | 'unknown'> {
      const answer = await answerTo(site);
      return 'result' in answer ? 'success' : (answer.data?.outcome ?? 'failure');
    },

    leave: (to: string) => leave(site, to),

    /** After an update, or in a new browser. */
    async reopen() {
      if (!site.isClosed()) await site.close();
      site = await wallet.site(url);
    },
  };
}
