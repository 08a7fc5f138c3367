// Everything that our own pages may ask of the worker. No web page can reach any of it.
import type { InferInput } from 'valibot';
import type { Failure } from '../common/errors.ts';
import { activityCalls } from './activity.ts';
import { approvalCalls } from './approvals.ts';
import type { ResultOf } from './call.ts';
import { didConnectCalls } from './did-connect.ts';
import { identityCalls } from './identity.ts';
import { networkCalls } from './networks.ts';
import { siteCalls } from './sites.ts';
import { tonCalls } from './ton.ts';
import { tonConnectCalls } from './ton-connect.ts';
import { uledgerCalls } from './uledger.ts';
import { walletCalls } from './wallet.ts';

export const uiCalls = {
  ...walletCalls,
  ...approvalCalls,
  ...activityCalls,
  ...siteCalls,
  ...networkCalls,
  ...tonCalls,
  ...tonConnectCalls,
  ...uledgerCalls,
  ...identityCalls,
  ...didConnectCalls,
};

export type CallName = keyof typeof uiCalls;
export type CallParams<Name extends CallName> = InferInput<(typeof uiCalls)[Name]['params']>;
export type CallResult<Name extends CallName> = ResultOf<(typeof uiCalls)[Name]>;

export type Answer = { result?: unknown; failure?: undefined } | { failure: Failure };
