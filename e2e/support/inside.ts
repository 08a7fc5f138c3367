// Looks inside the extension through Chromium's DevTools protocol. The build under test has no hooks of its own.
import type { Page } from 'puppeteer-core';
import { until } from './until.ts';
import type { Wallet } from './wallet.ts';

async function run(session, code, args, contextId?) {
  const expression = `(${code})(...${JSON.stringify(args)})`;
  const reply = await session.send('Runtime.evaluate', {
    expression,
    contextId,
    awaitPromise: true,
    returnByValue: true,
  });
  if (reply.exceptionDetails) throw new Error(reply.exceptionDetails.exception.description);
  return reply.result.value;
}

export const findWorker = ({ browser, origin }: Pick<Wallet, 'browser' | 'origin'>) =>
  browser.targets().find((target) => target.type() === 'service_worker' && target.url().startsWith(origin));

export async function attachToWorker(wallet: Wallet) {
  // Any message wakes it, and this one waits for nothing.
  await wallet.call('no such call').catch(() => undefined);
  return until(() => findWorker(wallet)?.createCDPSession(), 'the worker');
}

/** Runs a function in the worker, waking it first. */
export async function inWorker(wallet: Wallet, code, ...args) {
  const session = await attachToWorker(wallet);
  return run(session, code, args).finally(() => session.detach());
}

/** Runs a function with the rights of our content script, as a page that had taken over its process could. */
export async function inContentScript(page: Page, code, ...args) {
  const session = await page.createCDPSession();
  const contexts = [];
  session.on('Runtime.executionContextCreated', ({ context }) => contexts.push(context));
  await session.send('Runtime.enable');
  const { id } = contexts.find(({ origin }) => origin.startsWith('chrome-extension://'));
  return run(session, code, args, id).finally(() => session.detach());
}

/** Opens a blank page under any address. The request is answered inside the browser and never leaves it. */
export async function openPretendSite(wallet: Wallet, url: string) {
  const site = await wallet.site('about:blank');
  const session = await site.page.createCDPSession();
  const body = btoa('<!doctype html><title>Site</title>');
  const responseHeaders = [{ name: 'content-type', value: 'text/html' }];
  session.on('Fetch.requestPaused', ({ requestId }) =>
    session
      .send('Fetch.fulfillRequest', { requestId, responseCode: 200, responseHeaders, body })
      .catch(() => undefined),
  );
  await session.send('Fetch.enable');
  await site.page.goto(url);
  return { ...site, origin: new URL(url).origin };
}

/**
 * Makes the worker go dead just before its `step`th write or request: that one and all later ones never happen.
 * A test can so stop it, or kill the browser, at an exact point.
 */
export function haltWorkerAt(wallet: Wallet, step: number): Promise<void> {
  function install(left) {
    const goesOn = () => {
      globalThis.isHalted = --left <= 0;
      return !globalThis.isHalted;
    };
    for (const [owner, name] of [
      [chrome.storage.session, 'set'],
      [chrome.storage.local, 'set'],
      [globalThis, 'fetch'],
    ]) {
      const original = owner[name].bind(owner);
      owner[name] = (...args) => (goesOn() ? original(...args) : new Promise(() => undefined));
    }
    const { transaction } = IDBDatabase.prototype;
    IDBDatabase.prototype.transaction = function (...args) {
      if (args[1] === 'readwrite' && !goesOn()) throw new Error('halted');
      return transaction.apply(this, args);
    };
  }
  return inWorker(wallet, install, step);
}

export const isWorkerHalted = (wallet: Wallet): Promise<boolean> =>
  inWorker(wallet, () => globalThis.isHalted === true);
