import type { Handlers } from '../../../messages/call.ts';
import type { siteCalls } from '../../../messages/sites.ts';
import { dismissSite } from './grants.ts';
import { listSites } from './store.ts';

export const siteHandlers: Handlers<typeof siteCalls> = {
  'sites.list': listSites,
  'sites.revoke': (place) => dismissSite(place, false),
  'sites.block': (place) => dismissSite(place, true),
};
