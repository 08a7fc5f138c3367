import { expect, test, vi } from 'vitest';
import { fetchBounded } from './http.ts';

// Node has no cookies and no page to refer from, so only the options can show this.
test.each([undefined, '{}'])('asks the browser to send no cookie and no referrer, with the body %s', async (body) => {
  const fetch = vi.fn(async () => new Response());
  vi.stubGlobal('fetch', fetch);
  await fetchBounded('https://node.example', { body });
  expect(fetch.mock.calls).toMatchObject([[expect.anything(), { credentials: 'omit', referrerPolicy: 'no-referrer' }]]);
});
