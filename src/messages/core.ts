import { activityCalls } from './activity.ts';
import { approvalCalls } from './approvals.ts';
import { networkCalls } from './networks.ts';
import { phraseCalls } from './phrase.ts';
import { siteCalls } from './sites.ts';
import { walletCalls } from './wallet.ts';

export const coreCalls = {
  ...walletCalls,
  ...phraseCalls,
  ...approvalCalls,
  ...activityCalls,
  ...siteCalls,
  ...networkCalls,
};
