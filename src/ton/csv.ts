import { toDecimalText } from '../common/amounts.ts';
import { revealHidden } from '../common/text.ts';
import { formatAddress } from './address.ts';
import { COIN } from './coin.ts';
import type { Movement } from './movements.ts';
import type { Deed } from './toncenter/actions.ts';

const HEADER = 'time,type,status,amount,asset,asset_address,counterparty,comment,transaction';
/** Programs read this file, so the coin keeps its first ticker here. */
const COIN_TICKER = 'TON';

/** Quotes other people's text, and puts an apostrophe before any that a spreadsheet would run as a formula. */
function quote(text: string): string {
  const visible = revealHidden(text);
  const inert = /^\s*[=+\-@＝＋－＠]|^[\t\n]/.test(visible) ? `'${visible}` : visible;
  return `"${inert.replaceAll('"', '""')}"`;
}

function describeMovement({ asset, amount }: Movement, isTestnet: boolean): string[] {
  if (asset.type === 'ton') return [toDecimalText(BigInt(amount), COIN.decimals), quote(COIN_TICKER), ''];
  if (asset.type === 'nft') return [amount, quote(asset.name), formatAddress(asset.address, isTestnet, true)];
  const { master, symbol, decimals, trust } = asset.jetton;
  const label = `${symbol}${decimals === undefined ? ' (base units)' : ''}${trust === 'known' ? '' : ' (unverified)'}`;
  return [toDecimalText(BigInt(amount), decimals ?? 0), quote(label), formatAddress(master, isTestnet, true)];
}

function describeAmounts({ isFailed, movements, extraCurrencies = [] }: Deed, isTestnet: boolean): string[][] {
  const rows = [
    ...movements.map((movement) => describeMovement(movement, isTestnet)),
    ...extraCurrencies.map(([id, amount]) => [amount, quote(`Currency ${id} (base units)`), '']),
  ];
  // What failed did not move, and a sum of the column must not count it.
  return rows.length > 0 ? rows.map((row) => (isFailed ? row.with(0, '') : row)) : [['', '', '']];
}

/** One row for each movement. The byte-order mark makes Excel read the file as UTF-8. */
export function historyToCsv(deeds: Deed[], isTestnet: boolean, hasHeader = true): string {
  const rows = deeds.flatMap((deed) =>
    describeAmounts(deed, isTestnet).map((amount) => [
      deed.time === undefined ? '' : new Date(deed.time * 1000).toISOString(),
      quote(deed.type),
      deed.isFailed ? 'failed' : 'confirmed',
      ...amount,
      deed.counterparty ? formatAddress(deed.counterparty, isTestnet) : '',
      quote(deed.comment ?? ''),
      deed.traceId ?? '',
    ]),
  );
  return (hasHeader ? `\ufeff${HEADER}\r\n` : '') + rows.map((row) => `${row.join(',')}\r\n`).join('');
}
