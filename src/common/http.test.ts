import * as v from 'valibot';
import { afterAll, expect, test, vi } from 'vitest';
import { serve } from '../../e2e/devnet/server.ts';
import { fetchBounded, parseReply } from './http.ts';

const LIMIT = 8 * 1024 * 1024;

const server = await serve(0, ({ url }) =>
  url.pathname === '/moved'
    ? { status: 302, headers: { location: '/1' }, body: '' }
    : { body: 'a'.repeat(Number(url.pathname.slice(1))) },
);
afterAll(server.close);

test('cuts off a reply one byte over 8 MiB', async () => {
  expect((await fetchBounded(`${server.url}/${LIMIT}`)).text).toHaveLength(LIMIT);
  await expect(fetchBounded(`${server.url}/${LIMIT + 1}`)).rejects.toThrow('over the limit of 8 MiB');
});

test('follows no redirect', async () => {
  await expect(fetchBounded(`${server.url}/moved`)).rejects.toMatchObject({ kind: 'network' });
  expect(server.calls.at(-1).url.pathname).toBe('/moved');
});

test('gives up after 15 seconds', async () => {
  const soon = AbortSignal.timeout(50);
  const timeout = vi.spyOn(AbortSignal, 'timeout').mockReturnValueOnce(soon);
  server.setFaults([{ kind: 'delay', times: 1, milliseconds: 30_000 }]);
  await expect(fetchBounded(`${server.url}/1`)).rejects.toThrow('did not answer within 15 seconds');
  expect(timeout).toHaveBeenCalledWith(15_000);
});

test('blames the server for a reply of another shape, and quotes none of it', () => {
  const read = (text) => () => parseReply(v.object({ height: v.number() }), { host: 'node.example', text });
  expect(read('<h1>Sign in')).toThrow(/^node.example sent a reply that Tessera cannot read: it is not valid JSON/);
  expect(read('{"height":"visit evil.example"}')).toThrow(/height must be of type number\.$/);
});
