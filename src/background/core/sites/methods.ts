import type { PageMethods } from '../callers.ts';
import { readSite, revokeGrants } from './grants.ts';

export const siteMethods: PageMethods = {
  async wallet_getConnection(_, { origin }) {
    const { did, uledger } = (await readSite(origin))?.grants ?? {};
    return { ...(did && { did: did.connection }), ...(uledger && { uledger: uledger.connection }) };
  },

  // TON Connect keeps a connection of its own, and has its own way to end it.
  async wallet_disconnect(_, { origin }) {
    await revokeGrants(origin, ['did', 'uledger']);
    return null;
  },
};
