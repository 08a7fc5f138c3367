import { deliverTon } from '../ton/courier.ts';
import { carryUledger } from '../uledger/courier.ts';
import type { Delivery, Step } from './delivery.ts';

export const couriers: Record<Delivery['chain'], (job: never) => Promise<Step<unknown>>> = {
  ton: deliverTon,
  uledger: carryUledger,
};
