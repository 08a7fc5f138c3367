// The one file that names every feature. Each is loaded when a name with one of its prefixes is first asked for.
import type { Listing } from './core/features/feature.ts';

export const FEATURES: Listing[] = [
  { prefixes: ['ton'], load: () => import('./ton/index.ts') },
  { prefixes: ['tonConnect'], load: () => import('./ton-connect/index.ts') },
  { prefixes: ['uledger'], load: () => import('./uledger/index.ts') },
  { prefixes: ['identity', 'did'], load: () => import('./identity/index.ts') },
  { prefixes: ['didConnect', 'credentials', 'abt'], load: () => import('./did-connect/index.ts') },
];
