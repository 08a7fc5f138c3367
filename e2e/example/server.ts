import { extname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build, type Rolldown } from 'vite';
import { InputError, isRefusal } from '../../src/dapp/index.ts';
import { type LocalServer, type Reply, serve } from '../devnet/server.ts';
import { createSignInRoutes, type Route } from './sign-in.ts';
import { createTonConnectRoutes } from './ton-connect-server.ts';

const CONTENT_TYPES: Record<string, string> = { '.html': 'text/html', '.css': 'text/css', '.js': 'text/javascript' };

let page: Promise<Record<string, Route>> | undefined;

/** Serves the example dApp on loopback. Under the name `localhost` it is a second site. */
export async function startExample({ port = 0 } = {}): Promise<LocalServer> {
  page ??= bundlePage();
  const routes: Record<string, Route> = {
    ...(await page),
    ...createSignInRoutes(),
    ...createTonConnectRoutes(),
  };

  const server: LocalServer = await serve(port, async (call) => {
    // The Host header is the caller's word: it may pick among our own origins, and no more.
    const origin = [server.url, server.url.replace('127.0.0.1', 'localhost')].find((own) => own === call.url.origin);
    const route = routes[`${call.method} ${call.url.pathname}`];
    if (!origin || !route) return { status: 404, body: { error: 'There is no such page.' } };
    try {
      return await route(call, origin);
    } catch (error) {
      if (isRefusal(error)) return { status: 400, body: { error: error.message, code: error.code } };
      if (error instanceof InputError || error instanceof SyntaxError)
        return { status: 400, body: { error: error.message } };
      // The server's own slip, such as a wrong option, is for its log. The visitor did nothing wrong.
      console.error(error);
      return { status: 500, body: { error: 'The server failed.' } };
    }
  });
  return server;
}

/** Builds the page in memory, and gives a route for each of its files. */
async function bundlePage(): Promise<Record<string, Route>> {
  const { output } = (await build({
    root: fileURLToPath(new URL('.', import.meta.url)),
    configFile: false,
    logLevel: 'error',
    build: { write: false, target: 'esnext', modulePreload: false },
  })) as Rolldown.RolldownOutput;

  return Object.fromEntries(
    output.map((file) => {
      const reply: Reply = {
        headers: { 'content-type': `${CONTENT_TYPES[extname(file.fileName)]}; charset=utf-8` },
        body: file.type === 'chunk' ? file.code : file.source,
      };
      return [`GET /${file.fileName.replace('index.html', '')}`, () => reply];
    }),
  );
}
