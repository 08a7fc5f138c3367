import { uledgerCalls } from '../../messages/uledger.ts';
import type { Feature } from '../core/features/feature.ts';
import { uledgerConnect } from './connect.ts';
import { carryUledger } from './courier.ts';
import { uledgerHandlers } from './handlers.ts';
import { uledgerMethods } from './methods.ts';
import { uledgerTransaction } from './transaction.ts';

export const feature: Feature<typeof uledgerCalls> = {
  calls: uledgerCalls,
  handlers: uledgerHandlers,
  methods: uledgerMethods,
  kinds: [uledgerConnect, uledgerTransaction],
  couriers: { uledger: carryUledger },
};
