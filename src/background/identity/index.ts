import { identityCalls } from '../../messages/identity.ts';
import type { Feature } from '../core/features/feature.ts';
import { didConnectionKind, didSignInKind } from './connect-kinds.ts';
import { identityHandlers } from './handlers.ts';
import { didMessageKind } from './message-kind.ts';
import { identityMethods } from './methods.ts';

export const feature: Feature<typeof identityCalls> = {
  calls: identityCalls,
  handlers: identityHandlers,
  methods: identityMethods,
  kinds: [didConnectionKind, didSignInKind, didMessageKind],
};
