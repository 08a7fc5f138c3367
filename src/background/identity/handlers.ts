import type { Handlers } from '../../messages/call.ts';
import type { identityCalls } from '../../messages/identity.ts';

export const identityHandlers: Handlers<typeof identityCalls> = {};
