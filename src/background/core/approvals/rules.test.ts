import { expect, test } from 'vitest';
import { checkSite, runRules } from './rules.ts';

test('a rule that throws is a warning, and the others still run', () => {
  const rules = [
    { level: 'notice', check: () => JSON.parse('{') },
    { level: 'caution', check: () => 'Careful.' },
    { level: 'danger', check: () => false },
  ];
  expect(runRules(rules, {})).toEqual([
    { level: 'danger', text: 'One of the safety checks could not be run.' },
    { level: 'caution', text: 'Careful.' },
  ]);
});

test('warns of a host with letters that can imitate others', () => {
  expect(checkSite({ origin: new URL('https://www.ехample.com').origin })).toHaveLength(1);
  expect(checkSite({ origin: 'https://www.example.com' })).toEqual([]);
});
