// Labelled sends on both chains, and a comparison of the wallet's activity with what the nodes really did.
import { expect } from '@playwright/test';
import { sendUledger } from './uledger.ts';

const RECIPIENT = `0:${'ab'.repeat(32)}`;
const LABEL = /<[\w -]+>/;

/** Funds and registers the wallet's accounts. */
export async function openPayments({ wallet, ton, uledger }) {
  const home = await wallet.home();
  const scope = { accountId: home.ton.id, networkId: home.networks.ton.id };
  const { raw } = await wallet.call('ton.account', scope);
  await ton.fund(raw, 1000n * 10n ** 9n);
  await sendUledger(wallet, 'CREATE_WALLET');

  /** Gives the id of the request to approve. */
  const ask = (chain: 'ton' | 'uledger', label: string): Promise<string> =>
    chain === 'ton'
      ? wallet.call('ton.send', { ...scope, to: RECIPIENT, amount: '1', comment: `<${label}>` })
      : wallet.call('uledger.send', { accountId: home.uledger.id, payloadType: 'DATA', form: { text: `<${label}>` } });

  const carriedOut = (): string[] =>
    [
      ...ton.ledger.transfers(raw).flatMap(({ success, comment }) => (success ? comment : [])),
      ...uledger.ledger.transactions.flatMap(({ output, payload }) => (output === 'SUCCESS' ? payload : [])),
    ].flatMap((text) => text?.match(LABEL) ?? []);

  const untilSent = () =>
    expect.poll(wallet.home, { intervals: [100, 250], timeout: 120_000 }).toMatchObject({ sending: 0 });

  /** Asserts that nothing ran twice and that the activity is true. Gives the labels by their status. */
  async function reconcile(): Promise<Record<string, string[]>> {
    await untilSent();
    const byStatus = { confirmed: [], submitted: [], failed: [], unsent: [] };
    for (const { status, rows } of await wallet.call('activity.list', { count: 10_000 })) {
      byStatus[status].push(...(JSON.stringify(rows).match(LABEL) ?? []));
    }
    expect(carriedOut().sort()).toEqual([...new Set([...byStatus.confirmed, ...byStatus.submitted])].sort());
    return byStatus;
  }

  return { ask, carriedOut, untilSent, reconcile };
}
