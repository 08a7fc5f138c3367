import type { PageMethods } from '../pages/caller.ts';

export const identityMethods: PageMethods = {};
