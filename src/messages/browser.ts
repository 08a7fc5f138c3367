import type { Browser } from 'webextension-polyfill';

declare const chrome: Browser;

/** The extension API outside the worker. Both browsers have this global, and what is used of it needs no polyfill. */
export const browser = chrome;
