import { revealHidden } from '../../common/text.ts';
import type { Known } from '../../messages/uledger.ts';
import type { PayloadType } from '../../uledger/payloads.ts';

export function nameKnown({ kind, token, isOwn }: Known): string {
  if (token) return revealHidden(`${token.name} (${token.symbol})`);
  return kind === 'token' ? 'Unnamed token' : isOwn ? 'Your contract' : 'Contract';
}

/** Whether a type is of use with a token's standard. Any may be, if the standard is not known. */
export function fitsToken(payloadType: PayloadType, { token }: Known): boolean {
  switch (token?.tokenType) {
    case 'ERC20':
      return !/NFT|MULTI|CONVERT|FOR_ALL/.test(payloadType);
    case 'ERC721':
      return /NFT|FOR_ALL|BURN/.test(payloadType);
    case 'ERC1155':
      return !/NFT|MINT_TOKEN/.test(payloadType);
    default:
      return true;
  }
}
