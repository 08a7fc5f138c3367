// What the core itself answers, in the form of a feature that is always loaded.
import { coreCalls } from '../../messages/core.ts';
import { activityHandlers } from './activity/handlers.ts';
import { approvalHandlers } from './approvals/handlers.ts';
import type { Feature, Listing } from './features/feature.ts';
import { networkHandlers } from './networks/handlers.ts';
import { phraseHandlers } from './phrase-handlers.ts';
import { siteHandlers } from './sites/handlers.ts';
import { siteMethods } from './sites/methods.ts';
import { walletHandlers } from './wallet/handlers.ts';

const feature: Feature<typeof coreCalls> = {
  calls: coreCalls,
  handlers: {
    ...walletHandlers,
    ...phraseHandlers,
    ...approvalHandlers,
    ...activityHandlers,
    ...siteHandlers,
    ...networkHandlers,
  },
  methods: siteMethods,
};

export const CORE: Listing = {
  prefixes: ['wallet', 'approvals', 'activity', 'sites', 'networks'],
  load: async () => ({ feature }),
};
