import { expect, test } from 'vitest';
import { parseAddress } from './address.ts';
import { historyToCsv } from './csv.ts';
import { identifyJetton } from './tokens.ts';

const TETHER = parseAddress('EQCxE6mUtQJKFnGfaROTKOt1lZbDiiX1kCixRv7Nw2Id_sDs', false).raw;
const OTHER = `0:${'b2'.repeat(32)}`;

test('a jetton is known by its master on mainnet, whatever the node says of it', () => {
  expect(identifyJetton(TETHER, { decimals: 2 }, false)).toMatchObject({ trust: 'known', decimals: 6 });
  expect(identifyJetton(TETHER, {}, true)).toMatchObject({ trust: 'unknown', decimals: undefined });
});

test('a jetton that copies all that a known one says of itself is suspect', () => {
  const { name, symbol, decimals } = identifyJetton(TETHER, {}, false);
  expect(identifyJetton(OTHER, { name, symbol, decimals }, false).trust).toBe('suspect');
});

test.each([
  'USDT',
  'USD₮',
  'usdt ',
  'U.S.D.T',
  'UЅDТ',
  'ＵＳＤＴ',
  'US\u200bDT',
  'T0N',
  'ТОΝ',
  '$TON',
  'U$DT',
  'NOT',
  'GRAM',
  'tsT0N',
])('a second "%s" is suspect', (symbol) => expect(identifyJetton(OTHER, { symbol }, false).trust).toBe('suspect'));

test('the jetton that was Gram before the coin is known, and is said not to be the coin', () => {
  const master = '0:b8ef4f77a17e5785bd31ba4da50abd91852f2b8febee97ad6ee16d941f939198';
  expect(identifyJetton(master, { name: 'Gram', symbol: 'GRAM' }, false)).toMatchObject({
    trust: 'known',
    name: expect.stringContaining('not the coin'),
    symbol: 'GRM',
  });
});

test('other tokens are unknown, unless the indexer flags them', () => {
  expect(identifyJetton(OTHER, { name: 'Coffee', symbol: 'CUP' }, false).trust).toBe('unknown');
  expect(identifyJetton(OTHER, { symbol: 'CUP', isScam: true }, false).trust).toBe('suspect');
});

test("CSV keeps amounts exact and other people's text inert", () => {
  const jetton = identifyJetton(OTHER, { symbol: '@SUM(1)', decimals: 6 }, false);
  const movements = [
    { asset: { type: 'ton' }, amount: '-123456789012345678901' },
    { asset: { type: 'jetton', jetton }, amount: '1500000' },
  ];
  const entry = { time: 0, type: 'jetton_swap', movements, comment: ' =1+1,"x"\r\u202e', traceId: 'ab' };
  const [header, coin, token] = historyToCsv([entry], false).split('\r\n');
  expect(header).toBe('\ufefftime,type,status,amount,asset,asset_address,counterparty,comment,transaction');
  expect(coin).toBe(
    `1970-01-01T00:00:00.000Z,"jetton_swap",confirmed,-123456789012.345678901,"TON",,,"' =1+1,""x""⟨U+000D⟩⟨U+202E⟩",ab`,
  );
  expect(token).toContain(`,1.5,"'@SUM(1) (unverified)",EQ`);
});

test('CSV gives no amount for what failed, and a row for an extra currency', () => {
  const deed = { time: 0, type: 'ton_transfer', movements: [{ asset: { type: 'ton' }, amount: '-75000000000' }] };
  const rows = historyToCsv(
    [
      { ...deed, isFailed: true },
      { ...deed, extraCurrencies: [['100', '-7']] },
    ],
    false,
    false,
  );
  expect(
    rows
      .trim()
      .split('\r\n')
      .map((row) => row.split(',').slice(2, 5).join()),
  ).toEqual(['failed,,"TON"', 'confirmed,-75,"TON"', 'confirmed,-7,"Currency 100 (base units)"']);
});
