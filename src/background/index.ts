// The worker's entry.
import { startCore } from './core/start.ts';
import { FEATURES } from './features.ts';

startCore(FEATURES);
