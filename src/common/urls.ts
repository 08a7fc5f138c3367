import { InputError } from './errors.ts';
import { tidyInput } from './text.ts';

export function isLoopback({ hostname }: URL): boolean {
  return hostname === 'localhost' || hostname === '127.0.0.1' || hostname === '[::1]';
}

/** HTTPS, or plain HTTP that never leaves this computer. */
export function isSecure(url: URL): boolean {
  return url.protocol === 'https:' || (url.protocol === 'http:' && isLoopback(url));
}

function toUrl(text: string): URL | undefined {
  return URL.canParse(text) ? new URL(text) : undefined;
}

/** A node's address as typed, to the form that paths are appended to: with a scheme and no trailing slash. */
export function parseNodeUrl(typed: string, field = 'url'): string {
  const text = tidyInput(typed);
  const url = toUrl(text.includes('://') ? text : `https://${text}`);
  if (!url || !/^https?:$/.test(url.protocol)) {
    throw new InputError('Enter the address of the node, such as https://node.example.com.', field);
  }
  if (url.username || url.password || url.search || url.hash) {
    throw new InputError('The address of a node cannot hold a user name, a password, a "?" or a "#".', field);
  }
  if (!text.includes('://') && isLoopback(url)) return parseNodeUrl(`http://${text}`, field);
  return url.origin + url.pathname.replace(/(?<!\/)\/+$/, '');
}

/**
 * Checks an address that a site chose and the wallet is to fetch, so that the wallet is no way into the user's own
 * network. It must be HTTPS on a public name; only a loopback site may name a loopback address.
 */
export function parseRemoteUrl(text: string, siteOrigin: string | undefined, field: string): URL {
  const url = toUrl(text);
  if (!url || url.username || url.password) throw new InputError(`${field} is not a plain web address.`, field);
  if (isLoopback(url) && isSecure(url) && siteOrigin && isLoopback(new URL(siteOrigin))) return url;
  const name = url.hostname.replace(/\.$/, '');
  const isPrivate = !name.includes('.') || /^[\d.]+$|\.(local|localhost|internal|lan|home|arpa)$/.test(name);
  if (url.protocol !== 'https:' || isPrivate) {
    throw new InputError(`${field} must be an https address on a public host name.`, field);
  }
  return url;
}
