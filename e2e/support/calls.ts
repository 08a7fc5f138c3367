// The calls that the wallet's own screens make. Tests, the demo and the benchmark share them.
import { setTimeout as sleep } from 'node:timers/promises';
import { BUILT_IN } from '../../src/background/core/networks/built-in.ts';
import type { CallName, CallParams, CallResult } from '../../src/messages/ui.ts';

export const PASSWORD = 'correct horse battery';

/** Public, so for tests only. Like every phrase Tessera makes, it passes both the BIP-39 and the TON checksum. */
export const PHRASE =
  'play faith pipe canvas velvet multiply tired corn pepper evil range impose reward tenant frequent liquid dawn tomorrow love mixture public truth remove cry';

/** Any document of the extension can call the worker, and a picture does nothing else. */
export const CONTROL_PATH = '/icons/logo.svg';

const OUTCOME_TIMEOUT = 45_000;

export type Calls = ReturnType<typeof callsThrough>;

/** `control` gives a page of the extension. */
export function callsThrough(control: () => { evaluate(code, arg): Promise<string> }) {
  /** Throws an error with the failure's `kind` and `field`. */
  async function call<Name extends CallName>(name: Name, params = {} as CallParams<Name>): Promise<CallResult<Name>> {
    // As text both ways, which the drivers carry many times faster than objects.
    const send = (text) => chrome.runtime.sendMessage(JSON.parse(text)).then(JSON.stringify);
    const outcome = JSON.parse(await control().evaluate(send, JSON.stringify({ name, params })));
    if (outcome.failure) throw Object.assign(new Error(outcome.failure.message), outcome.failure);
    return outcome.result;
  }

  return {
    call,
    home: async () => (await call('wallet.state')).home,

    /** Approves a request by its id, as the review screen would. */
    async confirm(id: string) {
      const { revision } = await call('approvals.show', { id });
      return call('approvals.approve', { id, revision });
    },

    /** The activity entry, once the chain has given its outcome. */
    async settled(id: string) {
      const deadline = performance.now() + OUTCOME_TIMEOUT;
      for (;;) {
        const entry = await call('activity.get', { id });
        if (entry.status !== 'pending') return entry;
        if (performance.now() > deadline) throw new Error(`The chain gave no outcome. ${entry.note}`);
        await sleep(150);
      }
    },

    /** Points the two local networks at these nodes, and selects them. */
    async useNodes(urls: { ton: string; uledger: string }) {
      for (const network of BUILT_IN.filter(({ id }) => id.endsWith('-local'))) {
        await call('networks.save', { network: { ...network, urls: [urls[network.chain]] } });
        await call('networks.select', { id: network.id });
      }
    },
  };
}
