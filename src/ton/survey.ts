// Asks the node, in as few requests as it can, all that is needed to say what a transfer's messages do.
import { readTokenOrder } from './bodies.ts';
import type { Chain } from './decoders/decoder.ts';
import { bodyOf, type OutgoingMessage } from './messages.ts';
import { type Holdings, type Part, readParts } from './parts.ts';
import { type AccountState, fetchStates } from './toncenter/accounts.ts';
import type { Toncenter } from './toncenter/client.ts';
import { findJettons, findNfts } from './toncenter/holdings.ts';
import { fetchPool, type Pool } from './toncenter/pools.ts';

/** Plain data, to be frozen with the messages. */
export interface Survey extends Holdings {
  /** The sender's raw address. */
  from: string;
  isTestnet: boolean;
  /** By raw address: each destination and recipient, and whatever a decoder asked about. */
  accounts: Record<string, Pick<AccountState, 'status' | 'isContract' | 'role'>>;
  pools: Record<string, Pool>;
}

/** Each pool takes a request or more, and the user is waiting. Further ones are said to be unchecked. */
const MAX_POOLS = 4;

function chainOf({ isTestnet, accounts, pools }: Survey): Chain {
  return { isTestnet, roleOf: (raw) => accounts[raw]?.role, poolAt: (raw) => pools[raw] };
}

export function partsOf(surveyed: Survey & { messages: OutgoingMessage[] }): Part[] {
  return readParts(surveyed.messages, surveyed.from, surveyed, chainOf(surveyed));
}

/** Decoding with what is known so far shows what the decoders want to know. */
function listQuestions(messages: OutgoingMessage[], survey: Survey): { accounts: string[]; pools: string[] } {
  const [accounts, pools] = [new Set<string>(), new Set<string>()];
  const parts = readParts(messages, survey.from, survey, {
    isTestnet: survey.isTestnet,
    roleOf: (raw) => void accounts.add(raw),
    poolAt: (raw) => pools.add(raw) && survey.pools[raw],
  });
  for (const { message, recipient } of parts) accounts.add(message.to).add(recipient);
  return { accounts: [...accounts], pools: [...pools] };
}

/** Adds those of the addresses that are the sender's own jetton wallets, or NFTs that it holds. */
async function addHoldings(node: Toncenter, survey: Survey, wallets: string[], items: string[]): Promise<void> {
  const isNew = (raw: string): boolean =>
    !survey.jettons.some(({ wallet }) => wallet === raw) && !survey.nfts.some(({ address }) => address === raw);
  const [jettons, nfts] = await Promise.all([
    findJettons(node, survey.from, 'address', wallets.filter(isNew)),
    findNfts(node, survey.from, items.filter(isNew)),
  ]);
  survey.jettons.push(...jettons);
  survey.nfts.push(...nfts);
}

export async function surveyMessages(
  node: Toncenter,
  from: string,
  messages: OutgoingMessage[],
  known: Holdings,
): Promise<{ survey: Survey; sender: AccountState }> {
  const survey: Survey = { from, isTestnet: node.isTestnet, ...structuredClone(known), accounts: {}, pools: {} };
  const destinations = (matches: (message: OutgoingMessage) => boolean): string[] =>
    messages.filter(matches).map(({ to }) => to);
  const ordering = (...types: string[]): string[] =>
    destinations((message) => types.includes(readTokenOrder(bodyOf(message))?.body.type ?? ''));
  await addHoldings(node, survey, ordering('jetton', 'burn'), ordering('nft'));

  for (const address of listQuestions(messages, survey).pools.slice(0, MAX_POOLS)) {
    // Without its pool a swap is still worth reviewing, and the review says what could not be checked.
    const pool = await fetchPool(node, address).catch(() => undefined);
    if (pool) survey.pools[address] = pool;
  }

  const { accounts } = listQuestions(messages, survey);
  const stateOf = await fetchStates(node, [from, ...accounts]);
  for (const raw of accounts) {
    const { status, isContract, role } = stateOf(raw);
    survey.accounts[raw] = { status, isContract, role };
  }

  // Any message at all may go to one of the sender's own token contracts.
  const ownWallets = destinations(({ to }) => {
    const { role } = stateOf(to);
    return role?.type === 'jettonWallet' && role.owner === from;
  });
  await addHoldings(
    node,
    survey,
    ownWallets,
    destinations(({ to }) => stateOf(to).role?.type === 'nft'),
  );
  return { survey, sender: stateOf(from) };
}
