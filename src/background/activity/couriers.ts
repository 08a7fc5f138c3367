import { deliverTon } from '../ton/courier.ts';
import { carryUledger } from '../uledger/courier.ts';
import type { Delivery, Step } from './delivery.ts';

export const couriers: Partial<Record<Delivery['chain'], (job: never) => Promise<Step<unknown>>>> = {
  // TON
  ton: deliverTon,
  // ULedger
  uledger: carryUledger,
};
