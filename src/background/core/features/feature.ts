import type { Call, Handlers } from '../../../messages/call.ts';
import type { PageMethods } from '../callers.ts';
import type { Courier } from './courier.ts';
import type { RequestKind } from './kind.ts';

/** All that the core may know of a feature. */
export interface Feature<Calls extends Record<string, Call> = Record<string, Call>> {
  /** What our own pages may ask of it, and its answers. */
  calls: Calls;
  handlers: Handlers<Calls>;
  /** What web pages may ask of it. */
  methods?: PageMethods;
  kinds?: RequestKind<never, unknown>[];
  /** By chain. */
  couriers?: Record<string, Courier<never, unknown>>;
}

/** A feature before it is loaded. */
export interface Listing {
  /** How the names of its calls, methods, kinds and chains start, up to the first dot or underscore. */
  prefixes: string[];
  load(): Promise<{ feature: AnyFeature }>;
}

/** The core parses a call's params with the call's own schema, and so needs no type for them. */
export type AnyFeature = Omit<Feature, 'handlers'> & { handlers: Record<string, (params: never) => Promise<unknown>> };
