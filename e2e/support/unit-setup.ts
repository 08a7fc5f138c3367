import fc from 'fast-check';
import { isLoopback } from '../../src/common/urls.ts';

// One seed for every property test, so that a failure repeats.
fc.configureGlobal({ seed: 607, numRuns: 100 });

// A worker that is left on its default networks would ask a public node for the time.
const { fetch: fetchAnywhere } = globalThis;
globalThis.fetch = (input, init) =>
  isLoopback(new URL(input.url ?? input))
    ? fetchAnywhere(input, init)
    : Promise.reject(new TypeError('Tests reach loopback only'));
