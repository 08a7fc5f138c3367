import { InputError } from '../common/errors.ts';
import { clip, tidyInput } from '../common/text.ts';

/** What a payment link asks for. Its addresses and cells are checked later, like any typed ones. */
export interface TransferLink {
  to: string;
  /** In base units of the coin or of the jetton. */
  amount?: string;
  comment?: string;
  jetton?: string;
  nft?: string;
  payload?: string;
  stateInit?: string;
  validUntil?: number;
}

const MAX_LINK_LENGTH = 100_000;
/** Each wallet has a scheme and a host of its own. The link is never fetched, so which they are does not matter. */
const LINK = /^[a-z][a-z\d+.-]*:\/\/(?:[^/?#\s]+\/)?transfer\/([^?#]*?)\/?(?:\?(.*))?$/is;
const PARAMETERS = ['amount', 'text', 'jetton', 'nft', 'bin', 'init', 'exp'];

export function isLink(typed: string): boolean {
  return typed.includes('://');
}

/** Reads `ton://transfer/…` and the same path under any wallet's own scheme or host. No parameter is ignored. */
export function parseTransferLink(typed: string, field = 'to'): TransferLink {
  const refuse = (problem: string): InputError => new InputError(`This link ${problem}.`, field);
  if (typed.length > MAX_LINK_LENGTH) throw refuse(`is longer than the limit of ${MAX_LINK_LENGTH} characters`);
  const [, path, query = ''] = LINK.exec(tidyInput(typed)) ?? [];
  if (!path) throw refuse('is not a payment link, which starts with ton://transfer/ and an address');

  const decode = (text: string): string => {
    try {
      return decodeURIComponent(text);
    } catch {
      throw refuse('is damaged: a % in it stands for no character');
    }
  };
  const values = new Map<string, string>();
  // A link copied from a page's source has "&amp;" between its parameters.
  for (const pair of query.split(/&(?:amp;)?/).filter(Boolean)) {
    const [name = '', ...rest] = pair.split('=');
    const value = rest.join('=');
    if (!PARAMETERS.includes(name)) throw refuse(`has "${clip(name, 20)}", which Tessera does not support`);
    if (values.has(name)) throw refuse(`gives "${name}" twice`);
    // In a comment a plus is a space; in base64 it is itself.
    if (value) values.set(name, decode(name === 'text' ? value.replaceAll('+', ' ') : value));
  }

  const { amount, text, jetton, nft, bin, init, exp } = Object.fromEntries(values);
  if (amount && !/^\d{1,37}$/.test(amount)) throw refuse('has an amount that is not a whole number of base units');
  if (exp && !/^\d{1,10}$/.test(exp)) throw refuse('has an expiry that is not a time in seconds');
  if (text && bin) throw refuse('has both a comment and contract data, and a transfer carries only one');
  if ([jetton, nft, bin ?? init].filter(Boolean).length > 1) throw refuse('mixes two kinds of transfer');
  const validUntil = exp ? Number(exp) : undefined;
  return { to: decode(path), amount, comment: text, jetton, nft, payload: bin, stateInit: init, validUntil };
}
