import * as v from 'valibot';
import { InputError, toFailure, WalletError } from '../../common/errors.ts';
import { fetchBounded } from '../../common/http.ts';
import { parse, parseJson } from '../../common/parse.ts';
import { clip } from '../../common/text.ts';
import { isLoopback, parseRemoteUrl } from '../../common/urls.ts';
import { MANIFEST } from './codes.ts';

const MAX_NAME_LENGTH = 80;

/** What a dApp says of itself. Any site can name any manifest, so this proves nothing. Its icon is never fetched. */
export interface Manifest {
  name: string;
  host: string;
}

export async function fetchManifest(manifestUrl: string, siteOrigin: string): Promise<Manifest> {
  const { href } = parseRemoteUrl(manifestUrl, siteOrigin, 'manifestUrl');
  const notFound = (cause: string): WalletError =>
    new WalletError('network', `The manifest could not be loaded: ${cause}`, MANIFEST);
  const reply = await fetchBounded(href).catch((error) => {
    throw notFound(toFailure(error).message);
  });
  if (reply.status !== 200) throw notFound(`${reply.host} answered ${reply.status}.`);
  return parseManifest(reply.text);
}

export function parseManifest(text: string): Manifest {
  const isWebAddress = (url: string): boolean => URL.canParse(url) && /^https?:$/.test(new URL(url).protocol);
  const schema = v.object({
    url: v.pipe(v.string(), v.trim(), v.maxLength(2048), v.check(isWebAddress, 'is not a web address')),
    name: v.pipe(v.string(), v.trim(), v.nonEmpty()),
    iconUrl: v.string(),
  });
  try {
    const { url, name } = parse(schema, parseJson(text, 'it'), 'it');
    return { name: clip(name, MAX_NAME_LENGTH), host: new URL(url).host };
  } catch (error) {
    throw new InputError(`The manifest is invalid: ${toFailure(error).message}`, MANIFEST);
  }
}

/**
 * A page that asks for a sign-in proof under another site's manifest is passing itself off as that site.
 * An app on a subdomain of its own home page, and one in development on this computer, only earn a warning.
 */
export function assertMayProve(manifest: Manifest, siteOrigin: string): void {
  const site = new URL(siteOrigin);
  const [own, claimed] = [site, new URL(`https://${manifest.host}`)].map(
    ({ hostname }) => `.${hostname.replace(/^www\./, '')}`,
  ) as [string, string];
  if (isLoopback(site) || own.endsWith(claimed) || claimed.endsWith(own)) return;
  throw new InputError(`The manifest is for ${manifest.host}, but the page is on ${site.host}.`, MANIFEST);
}
