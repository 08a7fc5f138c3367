// The worker's TON side in Node, called as its screens call it, against a local node.
import { toNano } from '@ton/core';
import { afterAll, vi } from 'vitest';
import { useFeatures } from '../../src/background/core/features/registry.ts';
import { CORE } from '../../src/background/core/own-calls.ts';
import { answerUi } from '../../src/background/core/routers/ui.ts';
import { FEATURES } from '../../src/background/features.ts';
import { API_KEY } from '../devnet/ton/gateway.ts';
import { startTonNode, type TonNodeOptions } from '../devnet/ton/node.ts';

vi.mock('webextension-polyfill', async () => {
  const { fakeBrowser } = await import('./fake-browser.ts');
  return { default: { ...fakeBrowser, action: { setBadgeText: async () => undefined } } };
});

useFeatures([CORE, ...FEATURES]);

export async function call(name: string, params = {}) {
  const { result, failure } = await answerUi(JSON.parse(JSON.stringify({ name, params })));
  if (failure) throw Object.assign(new Error(failure.message), failure);
  return result;
}

/** Starts a node for the test file, and gives a way to open new, funded accounts on it. */
export async function startTonWorker({ isKeyless = false, ...options }: TonNodeOptions & { isKeyless?: boolean } = {}) {
  const ton = await startTonNode({ indexDelay: 0, ...options });
  afterAll(() => ton.close());
  const network = { id: 'own', chain: 'ton', name: 'Own', urls: [ton.url], isTestnet: true };
  await call('networks.save', { network: { ...network, apiKey: isKeyless ? undefined : API_KEY } });
  await call('wallet.create', { password: 'a long password' });

  async function openAccount(coins = '10') {
    await call('wallet.create');
    const scope = { accountId: (await call('wallet.state')).home.ton.id, networkId: network.id };
    const { raw } = await call('ton.account', scope);
    await ton.fund(raw, toNano(coins));
    const ask = (form) => call('ton.send', { ...scope, ...form });
    const approve = async (id) =>
      call('approvals.approve', { id, revision: (await call('approvals.show', { id })).revision });
    const settled = (id) =>
      vi.waitUntil(async () => [await call('activity.get', { id })].find(({ status }) => status !== 'pending'), 30_000);

    /** All that the review screen would get. */
    async function review(form) {
      const id = await ask(form);
      const [{ review: decoded }, preview] = [
        await call('approvals.show', { id }),
        await call('approvals.preview', { id }),
      ];
      return { id, ...decoded, preview, warnings: [...decoded.warnings, ...preview.warnings] };
    }
    async function send(form) {
      const { id } = await review(form);
      await approve(id);
      return settled(id);
    }
    const history = async (cursor) => call('ton.history', { ...scope, cursor });
    return { scope, raw, ask, review, approve, settled, send, history };
  }

  /** The last parts of the paths that the node is asked for during `work`. */
  async function requestsOf(work: () => Promise<unknown>): Promise<string[]> {
    const before = ton.calls.length;
    await work();
    return ton.calls.slice(before).map(({ url }) => url.pathname.split('/').at(-1));
  }
  return { ton, openAccount, requestsOf };
}
