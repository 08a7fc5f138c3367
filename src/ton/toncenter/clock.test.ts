import { afterAll, afterEach, expect, test, vi } from 'vitest';
import { serve } from '../../../e2e/devnet/server.ts';
import { trueSeconds, withClock } from '../../../e2e/support/wrong-clock.ts';
import { describeOffset } from '../../common/clock.ts';
import { createToncenter } from './client.ts';

let says = {};
const server = await serve(0, () => {
  const { date = 0, block = 0, headers, meanwhile } = says;
  meanwhile?.();
  return {
    headers: { date: new Date((trueSeconds() + date) * 1000).toUTCString(), ...headers },
    body: { last: { gen_utime: `${trueSeconds() + block}` } },
  };
});
afterAll(() => server.close());
afterEach(() => vi.restoreAllMocks());

async function ask(saying) {
  says = saying;
  const node = createToncenter({ url: server.url, apiKey: 'key', isTestnet: true });
  await node.fetchChainTime();
  return node;
}

const minutesOf = (node) => node.clockOffset() && Math.round(node.clockOffset() / 60_000);

test.each([
  ['a right clock', {}, 0],
  ['a slow clock', { date: 600, block: 600 }, 10],
  ['a fast clock', { date: -600, block: -600 }, -10],
  ['an index that lags is no fast clock', { block: -600 }, 0],
  ['nor is it when the reply has no date', { block: -600, headers: { date: 'never' } }, undefined],
  ['a block from the future shows a slow clock', { block: 600, headers: { date: 'never' } }, 10],
  ['even one that the node shares', { block: 600 }, 10],
  ['a reply out of a cache tells nothing', { date: -600, block: -600, headers: { age: '600' } }, undefined],
])('%s', async (_, saying, minutes) => {
  expect(minutesOf(await ask(saying))).toBe(minutes);
});

/** Lets that many seconds pass on the monotonic clock. */
function tick(seconds) {
  const now = performance.now.bind(performance);
  vi.spyOn(performance, 'now').mockImplementation(() => now() + seconds * 1000);
}

test('a reply that was long on its way is no sign of a fast clock', async () => {
  expect((await ask({ date: -10, block: -10, meanwhile: () => tick(10) })).clockOffset()).toBe(0);
});

test('an offset is forgotten once the clock is set', () =>
  withClock(-600, async (setClock) => {
    const node = await ask({});
    expect(minutesOf(node)).toBe(10);
    setClock(0);
    expect(node.clockOffset()).toBeUndefined();
  }));

test('and after five minutes', () =>
  withClock(-600, async (setClock) => {
    const node = await ask({});
    setClock(-300);
    tick(300);
    expect(node.clockOffset()).toBeUndefined();
  }));

test.each([
  [-30, undefined],
  [59, '1 minute slow'],
  [-598, '10 minutes fast'],
  [3598, '1 hour slow'],
  [-86_400, '24 hours fast'],
  [30 * 86_400, '30 days slow'],
])('an offset of %i seconds reads as %s', (seconds, words) => {
  expect(describeOffset(seconds * 1000)).toBe(words && `Your computer's clock is ${words}`);
});
