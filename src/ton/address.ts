import { Address } from '@ton/core';
import { InputError } from '../common/errors.ts';
import { tidyInput } from '../common/text.ts';

export interface TypedAddress {
  /** `0:` and 64 lower-case hex digits: the one form in which addresses are stored and compared. */
  raw: string;
  /** The flag of a friendly address. A raw one has none. */
  isBounceable?: boolean;
}

const FRIENDLY_LENGTH = 48;
/** How many first and last characters make two addresses look the same. */
const MATCHING_ENDS = [
  [1, 4],
  [4, 3],
  [7, 0],
] as const;
const MAX_KNOWN_ENDS = 5000;
const RAW = /^(0|-1):(?:0x)?([\da-f]{64})$/i;
const NAME = /^([a-z\d_-]{1,126}\.){1,8}(ton|t\.me)$/;

/** Reads a friendly or raw address as people paste it: quoted, wrapped over lines, in either base64 alphabet. */
export function parseAddress(typed: string, isTestnet: boolean, field = 'to'): TypedAddress {
  const refuse = (message: string): InputError => new InputError(message, field);
  const text = tidyInput(typed).replace(/\s/g, '');
  if (text === '') throw refuse('Enter a TON address.');

  const [, workchain, hash] = RAW.exec(text) ?? [];
  if (hash) return { raw: `${workchain}:${hash.toLowerCase()}` };
  if (/^-?\d+:/.test(text)) throw refuse('A raw TON address is 0: or -1: followed by 64 hex digits.');
  if (/^0x[\da-f]{40}$/i.test(text)) throw refuse('This is an Ethereum-style address, not a TON address.');
  if (!/^[\w+/-]+$/.test(text)) throw refuse('This is not a TON address: it has characters that none has.');
  if (text.length !== FRIENDLY_LENGTH) {
    throw refuse(`A TON address has ${FRIENDLY_LENGTH} characters, and this has ${text.length}.`);
  }

  const friendly = readFriendly(text);
  if (!friendly) throw refuse('This address fails its checksum: a character is wrong. Copy it again.');
  if (friendly.isTestOnly && !isTestnet) throw refuse('This address is for testnet only, and you are on mainnet.');
  const raw = friendly.address.toRawString();
  if (!RAW.test(raw)) throw refuse('This address is on a workchain that TON does not have.');
  return { raw, isBounceable: friendly.isBounceable };
}

function readFriendly(text: string): ReturnType<typeof Address.parseFriendly> | undefined {
  try {
    return Address.parseFriendly(text);
  } catch {
    return undefined;
  }
}

/** A `.ton` or `.t.me` name in the form that is looked up, or nothing if the text is not meant as one. */
export function parseName(typed: string, field = 'to'): string | undefined {
  const name = tidyInput(typed).toLowerCase();
  if (!name.endsWith('.ton') && !name.endsWith('.t.me')) return undefined;
  if (NAME.test(name)) return name;
  throw new InputError('A TON name has only Latin letters, digits and hyphens. This one may imitate another.', field);
}

/** The friendly form. Wallets are shown non-bounceable (`UQ…`) and contracts bounceable (`EQ…`). */
export function formatAddress(raw: string, isTestnet: boolean, isBounceable = false): string {
  return Address.parseRaw(raw).toString({ testOnly: isTestnet, bounceable: isBounceable });
}

/** Every review compares with the whole address book, and formatting is most of that work. */
const knownEnds = new Map<string, string[]>();

/**
 * Forgers grind the ends of the friendly form, whose first two characters say nothing and whose last three change with
 * its flags.
 */
function endsOf(raw: string, isTestnet: boolean): string[] {
  const key = `${isTestnet} ${raw}`;
  const known = knownEnds.get(key);
  if (known) return known;
  const ends = [false, true].flatMap((isBounceable) => {
    const text = formatAddress(raw, isTestnet, isBounceable);
    return MATCHING_ENDS.map(([head, tail]) => `${text.slice(0, head)}…${text.slice(FRIENDLY_LENGTH - tail)}`);
  });
  if (knownEnds.size >= MAX_KNOWN_ENDS) knownEnds.clear();
  knownEnds.set(key, ends);
  return ends;
}

/** Gives a search for the known address that another passes for when shortened. */
export function indexLookAlikes(known: string[], isTestnet: boolean): (raw: string) => string | undefined {
  const others = known.map((other) => ({ other, ends: endsOf(other, isTestnet) }));
  return (raw) => {
    const own = endsOf(raw, isTestnet);
    return others.find(({ other, ends }) => other !== raw && ends.some((each, index) => each === own[index]))?.other;
  };
}
