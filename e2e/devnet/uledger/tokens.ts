import { demand, type Posted, readFields } from './check.ts';

export interface Token {
  tokenType: string;
  creator: string;
  mintable: boolean;
  burnable: boolean;
  /** By `owner/item`. An ERC20 has only item 0, and an NFT is one unit of its item. */
  balances: Map<string, bigint>;
  /** By `owner/spender/item`. */
  allowances: Map<string, bigint>;
  /** As `owner/operator`. */
  operators: Set<string>;
}

interface Fields extends Partial<Record<'amount' | 'initialSupply' | 'tokenId' | 'fromTokenId' | 'toTokenId', bigint>> {
  tokenIds?: bigint[];
  amounts?: bigint[];
  [name: string]: unknown;
}

const ERROR = 'TRANSACTION_ERROR';
const UNAUTHORIZED = 'REJECTED_BY_UNAUTHORIZED';

export function createToken(posted: Posted): Token {
  const { tokenType, name, initialSupply = 0n, mintable, burnable } = readFields<Fields>(posted);
  demand(name && /^ERC(20|721|1155)$/.test(`${tokenType}`), ERROR, 'a token needs a name and a known type');
  return {
    tokenType: `${tokenType}`,
    creator: posted.from,
    mintable: mintable === true,
    burnable: burnable === true,
    balances: new Map(tokenType === 'ERC20' ? [[`${posted.from}/0`, initialSupply]] : []),
    allowances: new Map(),
    operators: new Set(),
  };
}

/** The rules of the ERC standards that the types are named after. A rejected transaction changes nothing. */
export function applyToToken(tokens: Map<string, Token>, posted: Posted): void {
  const fields = readFields<Fields>(posted);
  const token = structuredClone(tokens.get(`${fields.tokenAddress}`));
  demand(token, 'REJECTED_BY_UNEXISTING', 'no such token');
  const { payloadType, from: sender } = posted;
  const needs = /NFT/.test(payloadType) ? /721/ : /MULTI|CONVERT/.test(payloadType) ? /1155/ : /./;
  demand(needs.test(token.tokenType), ERROR, `${payloadType} does not apply to ${token.tokenType}`);
  const item = token.tokenType === 'ERC20' ? 0n : (fields.tokenId ?? 0n);
  const amount = token.tokenType === 'ERC721' ? 1n : (fields.amount ?? 0n);

  switch (payloadType.split('_')[0]) {
    case 'TRANSFER':
      for (const [index, id] of (fields.tokenIds ?? [item]).entries()) {
        transfer(token, sender, `${fields.from || sender}`, fields.to, id, fields.amounts?.[index] ?? amount);
      }
      break;
    case 'MINT':
      demand(token.mintable && sender === token.creator, UNAUTHORIZED, 'only the creator of a mintable token mints');
      credit(token, fields.to, item, amount);
      break;
    case 'APPROVE':
      demand(token.tokenType !== 'ERC721' || token.balances.get(`${sender}/${item}`), UNAUTHORIZED, 'not the owner');
      token.allowances.set(`${sender}/${fields.spender}/${item}`, amount);
      break;
    case 'SET':
      token.operators[fields.approved ? 'add' : 'delete'](`${sender}/${fields.operator}`);
      break;
    case 'BURN':
      demand(token.burnable, UNAUTHORIZED, 'the token cannot be burned');
      debit(token, sender, item, amount);
      break;
    default: {
      const { fromTokenId = 0n, toTokenId, preserveTokens } = fields;
      const items = new Set([...token.balances.keys()].map((key) => key.split('/')[1]));
      let unused = 1n;
      while (items.has(`${unused}`)) unused += 1n;
      debit(token, sender, fromTokenId, amount);
      if (preserveTokens) credit(token, sender, fromTokenId, amount);
      credit(token, sender, toTokenId ?? unused, amount);
    }
  }
  tokens.set(`${fields.tokenAddress}`, token);
}

function transfer(token: Token, sender: string, owner: string, to: unknown, item: bigint, amount: bigint): void {
  if (sender !== owner && !token.operators.has(`${owner}/${sender}`)) {
    const allowance = token.allowances.get(`${owner}/${sender}/${item}`) ?? 0n;
    demand(allowance >= amount, UNAUTHORIZED, 'the allowance is too small');
    token.allowances.set(`${owner}/${sender}/${item}`, allowance - amount);
  }
  debit(token, owner, item, amount);
  credit(token, to, item, amount);
}

function debit({ balances }: Token, owner: string, item: bigint, amount: bigint): void {
  const balance = balances.get(`${owner}/${item}`) ?? 0n;
  demand(amount > 0n, ERROR, 'the amount is zero');
  demand(balance >= amount, ERROR, 'insufficient balance');
  balances.set(`${owner}/${item}`, balance - amount);
}

function credit({ balances, tokenType }: Token, owner: unknown, item: bigint, amount: bigint): void {
  demand(typeof owner === 'string' && owner !== '', ERROR, 'no recipient');
  const supply = [...balances].reduce((sum, [key, held]) => (key.endsWith(`/${item}`) ? sum + held : sum), amount);
  demand(supply < (tokenType === 'ERC721' ? 2n : 2n ** 64n), ERROR, 'the item exists, or the supply overflows');
  balances.set(`${owner}/${item}`, (balances.get(`${owner}/${item}`) ?? 0n) + amount);
}
