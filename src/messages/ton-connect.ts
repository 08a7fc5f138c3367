import type { GrantBase } from './sites.ts';

export interface TonGrant extends GrantBase {
  networkId: string;
}

export const tonConnectCalls = {};
