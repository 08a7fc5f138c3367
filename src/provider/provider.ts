// Runs in the page, before the page's first script. An export here would become a global.
import { open } from './abt.ts';
import { off, on, request } from './tessera.ts';
import { tonconnect } from './ton-connect.ts';
import { onListedKey } from './transport.ts';

/** Never replaces what another extension put there, and leaves the page free to use the name for itself. */
function offer(name: string, value: object): void {
  if (!(name in window)) Object.assign(window, { [name]: value });
}

offer('tessera', { request, on, off, tonconnect });
offer('ABT', { open });

// Tonkeeper, if it loads later, takes over the `callbacks` of the bridge that it replaces, and fails without them.
onListedKey((key) => offer(key, { tonconnect: { ...tonconnect, callbacks: [] } }));
