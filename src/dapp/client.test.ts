import { afterEach, expect, test, vi } from 'vitest';
import { ErrorCode, findTessera, ProviderError } from './index.ts';

afterEach(() => vi.unstubAllGlobals());

test('finds nothing without the extension, nor in an element named like it', () => {
  expect(findTessera()).toBeUndefined();
  vi.stubGlobal('tessera', { tagName: 'DIV' });
  expect(findTessera()).toBeUndefined();
});

test('passes the method and its params to the provider', async () => {
  vi.stubGlobal('tessera', { request: async (request) => request });
  expect(await findTessera().request('did_signIn', { nonce: 'n' })).toEqual({
    method: 'did_signIn',
    params: { nonce: 'n' },
  });
});

test.each([
  [4001, ErrorCode.rejected],
  ['ECONNRESET', ErrorCode.failed],
])('a failure with code %s is a ProviderError', async (code, expected) => {
  vi.stubGlobal('tessera', { request: () => Promise.reject(Object.assign(new Error('No.'), { code })) });
  const error = await findTessera()
    .request('did_connect')
    .catch((thrown) => thrown);
  expect(error).toBeInstanceOf(ProviderError);
  expect(error).toMatchObject({ code: expected, message: 'No.' });
});

test.each([[{ outcome: 'unknown' }], [undefined]])('a failure keeps the data %j', async (data) => {
  vi.stubGlobal('tessera', { request: () => Promise.reject(Object.assign(new Error('No.'), { code: -32603, data })) });
  const error = await findTessera()
    .request('did_connect')
    .catch((thrown) => thrown);
  expect([error.code, error.data]).toEqual([ErrorCode.failed, data]);
});

test('onDisconnect listens until told to stop', () => {
  const listeners = new Set();
  const on = (_, listener) => listeners.add(listener);
  vi.stubGlobal('tessera', { request() {}, on, off: (_, listener) => listeners.delete(listener) });
  const stop = findTessera().onDisconnect(() => {});
  expect(listeners.size).toBe(1);
  stop();
  expect(listeners.size).toBe(0);
});
