import { carryUledger } from '../uledger/courier.ts';
import type { Delivery, Step } from './delivery.ts';

export const couriers: Partial<Record<Delivery['chain'], (job: never) => Promise<Step<unknown>>>> = {
  // TON
  // ULedger
  uledger: carryUledger,
};
