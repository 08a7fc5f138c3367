import { tonCalls } from '../../messages/ton.ts';
import type { Feature } from '../core/features/feature.ts';
import { deliverTon } from './courier.ts';
import { tonHandlers } from './handlers.ts';
import { tonTransfer } from './transfer.ts';

export const feature: Feature<typeof tonCalls> = {
  calls: tonCalls,
  handlers: tonHandlers,
  kinds: [tonTransfer],
  couriers: { ton: deliverTon },
};
