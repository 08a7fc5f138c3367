import { tonConnectCalls } from '../../messages/ton-connect.ts';
import type { Feature } from '../core/features/feature.ts';
import { tonConnectKind } from './connect.ts';
import { tonConnectHandlers } from './handlers.ts';
import { tonConnectMethods } from './methods.ts';
import { tonSignDataKind } from './sign-data.ts';

export const feature: Feature<typeof tonConnectCalls> = {
  calls: tonConnectCalls,
  handlers: tonConnectHandlers,
  methods: tonConnectMethods,
  kinds: [tonConnectKind, tonSignDataKind],
};
