import { toDecimalText } from '../common/amounts.ts';
import { revealHidden } from '../common/text.ts';
import { formatAddress } from './address.ts';
import { COIN } from './coin.ts';
import type { Movement } from './toncenter/actions.ts';
import type { HistoryEntry } from './toncenter/history.ts';

const HEADER = 'time,type,status,amount,asset,asset_address,counterparty,comment,transaction';

/** Quotes other people's text, and puts an apostrophe before any that a spreadsheet would run as a formula. */
function quote(text: string): string {
  const visible = revealHidden(text);
  const inert = /^\s*[=+\-@＝＋－＠]|^[\t\n]/.test(visible) ? `'${visible}` : visible;
  return `"${inert.replaceAll('"', '""')}"`;
}

function describeMovement({ asset, amount }: Movement, isTestnet: boolean): string[] {
  if (asset.type === 'ton') return [toDecimalText(BigInt(amount), COIN.decimals), quote(COIN.symbol), ''];
  if (asset.type === 'nft') return [amount, quote(asset.name), formatAddress(asset.address, isTestnet, true)];
  const { master, symbol, decimals, trust } = asset.jetton;
  const label = `${symbol}${decimals === undefined ? ' (base units)' : ''}${trust === 'known' ? '' : ' (unverified)'}`;
  return [toDecimalText(BigInt(amount), decimals ?? 0), quote(label), formatAddress(master, isTestnet, true)];
}

/** One row for each movement. The byte-order mark makes Excel read the file as UTF-8. */
export function historyToCsv(entries: HistoryEntry[], isTestnet: boolean, hasHeader = true): string {
  const rows = entries.flatMap((entry) => {
    const movements = entry.movements.map((movement) => describeMovement(movement, isTestnet));
    return (movements.length > 0 ? movements : [['', '', '']]).map((movement) => [
      new Date(entry.time * 1000).toISOString(),
      quote(entry.type),
      entry.isFailed ? 'failed' : 'confirmed',
      ...movement,
      entry.counterparty ? formatAddress(entry.counterparty, isTestnet) : '',
      quote(entry.comment ?? ''),
      entry.traceId ?? '',
    ]);
  });
  return (hasHeader ? `\ufeff${HEADER}\r\n` : '') + rows.map((row) => `${row.join(',')}\r\n`).join('');
}
