import type { PageMethods } from '../callers.ts';
import { revokeGrants } from './grants.ts';
import { readSite } from './store.ts';

export const siteMethods: PageMethods = {
  async wallet_getConnection(_, caller) {
    const { did, uledger } = (await readSite(caller))?.grants ?? {};
    return { ...(did && { did: did.connection }), ...(uledger && { uledger: uledger.connection }) };
  },

  // TON Connect keeps a connection of its own, and has its own way to end it.
  async wallet_disconnect(_, caller) {
    await revokeGrants(caller, ['did', 'uledger']);
    return null;
  },
};
