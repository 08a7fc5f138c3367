// A TON send with no API key, through the popup's own screens.
import { setTimeout as sleep } from 'node:timers/promises';
import { startTonNode, type TonNode } from '../devnet/ton/node.ts';
import { newAddress, openTonAccount, usePublicTestnet } from '../support/ton.ts';
import type { Bench } from './browser.ts';
import { type Figure, median } from './measure.ts';

const ROUNDS = 5;
const ROUND_TRIP = 300;
const INDEX_DELAY = 1500;
/** Milliseconds in which a person fills in the form, and reads the checked review. */
const [TYPING, READING] = [4000, 1000];

export async function measureKeylessSend(bench: Bench): Promise<Figure[]> {
  const ton = await startTonNode({ roundTrip: ROUND_TRIP, indexDelay: 0 });
  await usePublicTestnet(bench.wallet, ton);
  const { raw } = await openTonAccount(bench.wallet, ton, '100');
  await ton.mintJetton(raw, 1000n, { symbol: 'TILE', name: 'Tile', decimals: 0 });
  ton.registerName('alice.ton', newAddress());
  ton.setIndexDelay(INDEX_DELAY);

  const toTokenForm = ['Tokens', 'Tile', 'Send'];
  const figures: Figure[] = [];
  for (const [name, path, to] of [
    ['Coins', ['Send'], newAddress()],
    ['A jetton', toTokenForm, newAddress()],
    ['A jetton to a name', toTokenForm, 'alice.ton'],
  ]) {
    const rounds = [];
    for (let round = 0; round < ROUNDS; round += 1) rounds.push(await timeSend(bench, ton, path, to));
    const middle = (key: string): number => median(rounds.map((each) => each[key]));
    figures.push(
      { name: `${name}: requests from Review to confirmed`, value: middle('requests'), budget: 6 },
      { name: '  Review to the review, s', value: middle('opened') },
      { name: '  Review to the finished check, s', value: middle('checked') },
      { name: '  Approve to the node having it, s', value: middle('sent'), budget: 0.5 },
      { name: '  Approve to confirmed, s', value: middle('confirmed'), budget: 3.5 },
    );
  }
  await ton.close();
  return figures;
}

/** `path` is the buttons that lead from home to the form. */
async function timeSend({ browser, origin }: Bench, ton: TonNode, path: string[], to: string) {
  const popup = await browser.open(`${origin}/src/ui/popup.html`);
  const press = (text: string) => until(() => popup.evaluate(pressButton, text));
  const see = (text: string) => until(() => popup.evaluate((part) => document.body.textContent.includes(part), text));
  for (const text of path) await press(text);
  for (const field of Object.entries({ To: to, Amount: '1' })) await until(() => popup.evaluate(fillIn, field));
  await sleep(TYPING);

  const before = ton.calls.length;
  const listCalls = () => ton.calls.slice(before);
  const reviewedAt = await press('Review');
  const [openedAt, checkedAt] = [await see('Reject'), await see('In a simulation')];
  await sleep(READING);
  const approvedAt = await press('Approve');
  // The node notes a request as it sets out, half a round trip early.
  const sentAt = (await until(() => listCalls().some(({ url }) => url.pathname.endsWith('/message')))) + ROUND_TRIP / 2;
  const confirmedAt = await see('Confirmed');
  const requests = listCalls().length;
  await popup.close();
  const since = (start: number, end: number): number => (end - start) / 1000;
  return {
    requests,
    opened: since(reviewedAt, openedAt),
    checked: since(reviewedAt, checkedAt),
    sent: since(approvedAt, sentAt),
    confirmed: since(approvedAt, confirmedAt),
  };
}

/** Gives the time at which it first held. */
async function until(holds: () => boolean | Promise<boolean>): Promise<number> {
  for (const deadline = performance.now() + 30_000; performance.now() < deadline; await sleep(10)) {
    if (await holds()) return performance.now();
  }
  throw new Error(`The send did not get as far as ${holds}`);
}

// These run in the popup.

function pressButton(text: string): boolean {
  const button = [...document.querySelectorAll('button')].find(
    (each) =>
      each.checkVisibility() && each.ariaDisabled !== 'true' && !each.disabled && each.textContent.includes(text),
  );
  button?.click();
  return Boolean(button);
}

function fillIn([name, value]: string[]): boolean {
  const input = [...document.querySelectorAll('label')].find((label) => label.textContent === name)?.control;
  if (input) Object.assign(input, { value }).dispatchEvent(new Event('input', { bubbles: true }));
  return Boolean(input);
}
