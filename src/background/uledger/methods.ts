import type { PageMethods } from '../pages/caller.ts';

export const uledgerMethods: PageMethods = {};
