import type { Handlers } from '../../messages/call.ts';
import type { didConnectCalls } from '../../messages/did-connect.ts';

export const didConnectHandlers: Handlers<typeof didConnectCalls> = {};
