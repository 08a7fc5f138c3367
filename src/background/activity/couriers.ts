import { carryUledger } from '../uledger/courier.ts';
import type { Courier, Delivery } from './delivery.ts';

export const couriers: Partial<Record<Delivery['chain'], Courier<never>>> = {
  // TON
  // ULedger
  uledger: carryUledger,
};
