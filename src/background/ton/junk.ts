// What strangers put into a history in order to be seen there.
import type { Entry } from '../../messages/outcomes.ts';
import { COIN } from '../../ton/coin.ts';
import type { Movement } from '../../ton/movements.ts';
import type { Deed } from '../../ton/toncenter/actions.ts';

export interface Acquaintance {
  /** One of the user's own accounts, a contact, or someone whom the account has paid. */
  isFamiliar(raw: string): boolean;
  isLookAlike(raw: string): boolean;
}

/** A scheme, a host name with an ending of letters, or a Telegram handle. */
const LINK = /:\/\/|[\p{L}\d]\.\p{L}{2,}(?![\p{L}\d])|(?:^|\s)@\w{4,}/u;

function hasLink(text: string): boolean {
  return LINK.test(
    text
      .normalize('NFKC')
      .replace(/\p{Cf}/gu, '')
      .replaceAll('。', '.'),
  );
}

/** Under a hundredth of a coin or of a whole token. */
function isDust({ asset, amount }: Movement): boolean {
  const decimals = asset.type === 'ton' ? COIN.decimals : asset.type === 'jetton' ? asset.jetton.decimals : undefined;
  return decimals !== undefined && BigInt(amount) * 100n < 10n ** BigInt(decimals);
}

export function judgeDeed(deed: Deed, { isFamiliar, isLookAlike }: Acquaintance): Pick<Entry, 'warning' | 'isJunk'> {
  const { counterparty, isOutgoing, movements, comment, extraCurrencies = [] } = deed;
  const isStranger = counterparty !== undefined && !isFamiliar(counterparty);
  const isUnasked = isStranger && !isOutgoing && !deed.isRefund;
  const isBare = !deed.isIncomplete && extraCurrencies.length === 0 && /_transfer$|^call_contract$/.test(deed.type);
  const isJunk = isUnasked && isBare && movements.every(isDust);

  function findWarning(): string | undefined {
    if (isStranger && isLookAlike(counterparty)) {
      return 'This address looks like one you know, but is a different one. Do not copy it or send to it.';
    }
    if (movements.some(({ asset }) => asset.type === 'jetton' && asset.jetton.trust === 'suspect')) {
      return 'This token imitates a well-known one, or is reported as a scam.';
    }
    if (!isUnasked || !comment || !hasLink(comment)) return undefined;
    return "A stranger's comment has a link. Such links lead to sites that empty wallets: do not follow it.";
  }
  return { warning: findWarning(), isJunk };
}
