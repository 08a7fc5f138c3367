import { InputError } from '../common/errors.ts';
import { clip, tidyInput } from '../common/text.ts';

/** What a payment link asks for. Its addresses and cells are checked later, like any typed ones. */
export interface TransferLink {
  to: string;
  /** In base units of the coin or of the jetton. */
  amount?: string;
  /** The amount of a `ton:<address>` link, as written. Its unit is specified nowhere: show it, and never pay it. */
  amountOfUnknownUnit?: string;
  comment?: string;
  jetton?: string;
  nft?: string;
  payload?: string;
  stateInit?: string;
  validUntil?: number;
}

type Refuse = (problem: string) => InputError;

const MAX_LINK_LENGTH = 100_000;
const NO_PAYMENT = 'is not a payment link, which starts with ton://transfer/ and an address';
/** Each wallet has a scheme and a host of its own. The link is never fetched, so which they are does not matter. */
const TRANSFER = /^(?:[a-z][a-z\d+.-]*:\/\/(?:[^/?#\s]+\/)?|ton:\/?|[a-z\d-]+\.[a-z\d.-]+\/)transfer\//i;
/** Gateways write every coin as a Bitcoin URI. After two slashes, a name would be a site. */
const LIKE_BITCOIN = /^(?:ton|toncoin|gram):(?:\/\/(?![^?]*\.)|(?=[^/\s]))/i;
const WRAPPED_ADDRESS = /^(?:(?:\s*[\w+/-]){48}|-?\d:(?:\s*[\da-f]){64})(?:\s*(?=\?)|$)/i;
const LINE_BREAK = /[\n\r\v\f\x85\u2028\u2029]/;

/** By each name that shops and wallets give them, in lower case. */
const PARAMETERS = new Map([
  ...['amount', 'text', 'jetton', 'nft', 'bin', 'init', 'exp'].map((name) => [name, name] as const),
  ['comment', 'text'],
  ['memo', 'text'],
  ['stateinit', 'init'],
]);
/** These say who is paid or where the link was clicked, and cannot change a payment. Any other might. */
const IGNORED = /^(label|utm_\w+|fbclid|gclid)$/;

/** Whether the text is meant as a link, and not as an address or a name. */
export function isLink(typed: string): boolean {
  return typed.includes('://') || tidyInput(typed).split(/\s/).some(startsLink);
}

function startsLink(text: string): boolean {
  return TRANSFER.test(text) || LIKE_BITCOIN.test(text);
}

/** Reads `ton://transfer/…`, the same path under any wallet's own scheme or host, and `ton:<address>`. */
export function parseTransferLink(typed: string, field = 'to'): TransferLink {
  const refuse: Refuse = (problem) => new InputError(`This link ${problem}.`, field);
  if (typed.length > MAX_LINK_LENGTH) throw refuse(`is longer than the limit of ${MAX_LINK_LENGTH} characters`);
  const { body, hasUnit, otherText } = findLink(tidyInput(typed), refuse);
  const [, path, query = ''] = /^([^?#]*?)\/?(?:\?(.*))?$/s.exec(body) ?? [];
  if (!path) throw refuse(NO_PAYMENT);

  const { amount, text, jetton, nft, bin, init, exp } = readParameters(query, refuse);
  if (amount && !(hasUnit ? /^\d{1,37}$/ : /^[\d.,]{1,40}$/).test(amount)) {
    throw refuse(`has an amount that is not ${hasUnit ? 'a whole number of base units' : 'a number'}`);
  }
  if (exp && !/^\d{1,10}$/.test(exp)) throw refuse('has an expiry that is not a time in seconds');
  if (text && bin) throw refuse('has both a comment and contract data, and a transfer carries only one');
  if ([jetton, nft, bin ?? init].filter(Boolean).length > 1) throw refuse('mixes two kinds of transfer');
  const [mention, given = ''] = /\b(?:memo|comment|tag)\b(?:: *(\w+))?/i.exec(otherText) ?? [];
  if (mention && !text?.includes(given)) {
    throw refuse('comes with text that may give a memo. Paste the link alone, and put any memo under Comment');
  }
  return {
    to: decode(path, refuse),
    ...(hasUnit ? { amount } : { amountOfUnknownUnit: amount }),
    comment: text,
    jetton,
    nft,
    payload: bin,
    stateInit: init,
    validUntil: exp ? Number(exp) : undefined,
  };
}

export function describeUnknownUnit(amount: string): string {
  return `The link asks for ${amount}, but does not say in what unit. Check with the payee, and type the amount.`;
}

/** A link copied from a chat has words before it and lines after it. `body` starts with its address. */
function findLink(text: string, refuse: Refuse): { body: string; hasUnit: boolean; otherText: string } {
  const start = [...text.matchAll(/\S+/g)].find(([word]) => startsLink(word))?.index;
  if (start === undefined) throw refuse(NO_PAYMENT);
  const link = text.slice(start);
  const hasUnit = TRANSFER.test(link);
  const rest = link
    .replace(hasUnit ? TRANSFER : LIKE_BITCOIN, '')
    .replace(WRAPPED_ADDRESS, (address) => address.replace(/\s/g, ''));

  const [body = '', ...lines] = rest.split(LINE_BREAK);
  const below = lines.join('\n').trim();
  if (below.split(/\s/).some(startsLink)) {
    throw refuse('is followed by another. Paste only the one that you mean to pay');
  }
  // Mail programs wrap long lines, and the rest of an amount or a memo must not be taken for a greeting.
  if (/^\S*[\d%&=+_]|[?&]\w+=/.test(below)) {
    throw refuse('may go on after a line break. Paste it alone, on one line');
  }
  return { body: below ? body.trimEnd() : body, hasUnit, otherText: `${text.slice(0, start)} ${below}` };
}

function readParameters(query: string, refuse: Refuse): Record<string, string | undefined> {
  const values = new Map<string, string>();
  // A link copied from a page's source has "&amp;" between its parameters. No name starts with a space.
  for (const pair of query.split(/&(?:amp;)?(?!amp;| [^=&]*(?:&|$))/).filter(Boolean)) {
    const [written = '', ...rest] = pair.split('=');
    if (IGNORED.test(written.toLowerCase())) continue;
    const name = PARAMETERS.get(written.toLowerCase());
    if (!name) throw refuse(`has "${clip(written, 20)}", which Tessera does not support`);
    // In a comment a plus is a space; in base64 it is itself.
    const value = decode(name === 'text' ? rest.join('=').replaceAll('+', ' ') : rest.join('='), refuse);
    if (!value) continue;
    if ((values.get(name) ?? value) !== value) {
      throw refuse(name === 'text' ? 'gives a comment twice, and the two differ' : `gives "${name}" twice`);
    }
    values.set(name, value);
  }
  return Object.fromEntries(values);
}

/** Many shops do not encode their text, so a % that starts no escape is itself. */
function decode(text: string, refuse: Refuse): string {
  try {
    return decodeURIComponent(text.replace(/%(?![\da-f]{2})/gi, '%25'));
  } catch {
    throw refuse('is damaged: a % in it stands for no character');
  }
}
