import type { Handlers } from '../../messages/call.ts';
import type { tonCalls } from '../../messages/ton.ts';

export const tonHandlers: Handlers<typeof tonCalls> = {};
