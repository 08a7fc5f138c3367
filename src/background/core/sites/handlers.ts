import type { Handlers } from '../../../messages/call.ts';
import type { siteCalls } from '../../../messages/sites.ts';
import { dismissSite, listSites } from './grants.ts';

export const siteHandlers: Handlers<typeof siteCalls> = {
  'sites.list': listSites,
  'sites.revoke': ({ origin }) => dismissSite(origin, false),
  'sites.block': ({ origin }) => dismissSite(origin, true),
};
