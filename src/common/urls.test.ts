import { expect, test } from 'vitest';
import { parseNodeUrl, parseRemoteUrl } from './urls.ts';

test.each([
  ['https://node.example/', 'https://node.example'],
  [' "HTTPS://Node.Example/api//" ', 'https://node.example/api'],
  ['node.example:8443', 'https://node.example:8443'],
  ['localhost:8731/', 'http://localhost:8731'],
])('reads the node address %j', (typed, url) => {
  expect(parseNodeUrl(typed)).toBe(url);
});

test.each([
  ['', 'Enter the address'],
  ['ftp://node.example', 'Enter the address'],
  ['https://me:secret@node.example', 'cannot hold a user name'],
  ['https://node.example/?api_key=1', 'cannot hold'],
])('refuses the node address %j', (typed, message) => {
  expect(() => parseNodeUrl(typed)).toThrow(message);
});

test.each([
  'http://app.example/a',
  'https://me@app.example/',
  'https://192.0.2.1/',
  'https://0xc0000201/',
  'https://[2001:db8::1]/',
  'https://printer/',
  'https://printer.local./',
  'https://localhost/',
  'http://127.0.0.1:8080/',
  'file:///a',
])('a public site cannot name %s', (url) => {
  expect(() => parseRemoteUrl(url, 'https://app.example', 'link')).toThrow(/^link /);
});

test('a public site can name a public host, and a loopback site a loopback one', () => {
  expect(parseRemoteUrl('https://cdn.example/a', 'https://app.example', 'link').host).toBe('cdn.example');
  expect(parseRemoteUrl('http://127.0.0.1:1/a', 'http://localhost:2', 'link').port).toBe('1');
});
