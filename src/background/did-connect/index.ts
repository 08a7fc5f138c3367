import { didConnectCalls } from '../../messages/did-connect.ts';
import type { Feature } from '../core/features/feature.ts';
import { didConnectHandlers } from './handlers.ts';
import { didConnectKind } from './kind.ts';
import { didConnectMethods } from './methods.ts';

export const feature: Feature<typeof didConnectCalls> = {
  calls: didConnectCalls,
  handlers: didConnectHandlers,
  methods: didConnectMethods,
  kinds: [didConnectKind],
};
