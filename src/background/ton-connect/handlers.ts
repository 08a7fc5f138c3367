import type { Handlers } from '../../messages/call.ts';
import type { tonConnectCalls } from '../../messages/ton-connect.ts';

export const tonConnectHandlers: Handlers<typeof tonConnectCalls> = {};
