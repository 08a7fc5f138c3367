import type { Handlers } from '../../messages/call.ts';
import type { uledgerCalls } from '../../messages/uledger.ts';

export const uledgerHandlers: Handlers<typeof uledgerCalls> = {};
