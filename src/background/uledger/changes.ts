// What a transaction does to the signer's tokens, where one number tells the whole of it.
import { clip } from '../../common/text.ts';
import type { Asset, Change } from '../../messages/outcomes.ts';
import { readPayload } from '../../uledger/read-payload.ts';
import type { Draft } from './draft.ts';

export function findPlainAmount({ payloadType, payload }: Draft): bigint | undefined {
  const { amount, amounts, tokenId } = readPayload(payloadType, payload);
  const isPlain = !tokenId && !(Array.isArray(amounts) && amounts.length > 0) && !payloadType.endsWith('NFT');
  return isPlain && typeof amount === 'bigint' && amount > 0n ? amount : undefined;
}

export function findChanges(draft: Draft): Change[] {
  const { payloadType, payload, token, account } = draft;
  const amount = findPlainAmount(draft);
  const { tokenAddress, from, to } = readPayload(payloadType, payload);
  // Tokens taken from another account, under its allowance, are not the signer's.
  if (!amount || (from && from !== account.address)) return [];
  // The wallet has names only for the tokens that it made itself.
  const names = token
    ? ({
        name: clip(token.name, 40),
        symbol: clip(token.symbol, 16),
        decimals: token.decimals,
        trust: 'known',
      } as const)
    : ({ name: 'Unknown token', symbol: 'this token', trust: 'unknown' } as const);
  const asset: Asset = { chain: 'uledger', id: String(tokenAddress), ...names };
  if (payloadType === 'TRANSFER_TOKEN' || payloadType === 'BURN_TOKEN')
    return [{ asset, amount: `-${amount}`, basis: 'exact' }];
  if (payloadType === 'APPROVE_TOKEN') return [{ asset, amount: `-${amount}`, basis: 'most' }];
  if (payloadType !== 'MINT_TOKEN') return [];
  const receiver = to === account.address ? undefined : { address: String(to) };
  return [{ asset, amount: String(amount), basis: 'exact', receiver }];
}
