import { InputError, WalletError } from '../../common/errors.ts';
import { tidyInput } from '../../common/text.ts';
import { isLoopback, parseRemoteUrl } from '../../common/urls.ts';

/** A chained flow carries up to 8 KiB of its own data in the link. */
const MAX_LINK_LENGTH = 16 * 1024;

/**
 * The app's auth URL, from a wallet link such as `https://abtwallet.io/i/?action=requestAuth&url=…` or from itself.
 * The wallet link is only a wrapper, and is never fetched.
 */
export function parseConnectLink(link: string): string {
  if (link.length > MAX_LINK_LENGTH) throw new WalletError('limit', 'The link is over the limit of 16 KiB.', 'link');
  // A link has no white space of its own: any inside it comes from a mail or chat that wrapped the line.
  const outer = toUrl(tidyInput(link).replace(/\s/g, ''));
  const { searchParams } = outer;
  const isWrapper = searchParams.get('action') === 'requestAuth' || /(^|\.)(abt|did)wallet\.io$/.test(outer.hostname);
  if (isWrapper && (searchParams.get('action') !== 'requestAuth' || !searchParams.get('url'))) {
    throw new InputError('This wallet link holds no DID Connect request. It may have been cut short.', 'link');
  }
  const url = isWrapper ? toUrl(searchParams.get('url') ?? '') : outer;
  if (!/^https?:$/.test(url.protocol)) throw notLink();
  return url.href;
}

/** Servers and pages each may or may not add a layer of percent-encoding, which shows in the scheme's colon. */
function toUrl(text: string): URL {
  try {
    return new URL(/^https?%3A/i.test(text) ? decodeURIComponent(text) : text);
  } catch {
    throw notLink();
  }
}

function notLink(): InputError {
  return new InputError('This is not a DID Connect link. Copy the whole link from the app.', 'link');
}

/** Refuses an address that the wallet must not fetch for `origin`. Plain HTTP is for a loopback page's own alone. */
export function assertFetchable(address: string, origin: string): void {
  const url = parseRemoteUrl(address, origin, "The app's address");
  if (isLoopback(url) && url.protocol === 'http:' && url.origin !== origin) {
    throw new InputError(`${origin} passed on a request of another site, ${url.origin}, which does not use https.`);
  }
}
