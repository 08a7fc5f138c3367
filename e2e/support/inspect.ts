import { readFileSync } from 'node:fs';
import { AxeBuilder } from '@axe-core/playwright';
import { expect, type Page, test } from '@playwright/test';

const AXE = readFileSync('node_modules/axe-core/axe.min.js', 'utf8');

/** Checks the screen for clipping and with axe, dark and light. With `SHOTS` set, saves pictures in that folder. */
export function inspect(page: Page, name: string): Promise<void> {
  async function check(): Promise<void> {
    expect(await page.evaluate(findClipped), `what is clipped in ${name}`).toEqual([]);
    if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(`${AXE}; 0`);
    for (const colorScheme of ['dark', 'light'] as const) {
      await page.emulateMedia({ colorScheme });
      if (process.env.SHOTS) {
        await page.bringToFront();
        await page.screenshot({ path: `${process.env.SHOTS}/${test.info().project.name}/${name}-${colorScheme}.png` });
      }
      expect(await findViolations(page, colorScheme), `axe's findings in ${name}, ${colorScheme}`).toEqual([]);
    }
  }
  return test.step(`Inspect ${name}`, check, { box: true });
}

/** The elements that stick out sideways, apart from lines that are meant to end in an ellipsis. */
function findClipped(): string[] {
  const { left, right } = document.body.getBoundingClientRect();
  return [...document.body.querySelectorAll<HTMLElement>('*')]
    .filter((element) => element.checkVisibility() && !element.closest('.one-line, .unseen, .drawn, svg'))
    .filter((element) => {
      const box = element.getBoundingClientRect();
      const isCut = element.matches('.button, .screen-body, dd') && element.scrollWidth > element.clientWidth + 1;
      return isCut || box.left < left - 1 || box.right > right + 1;
    })
    .map((element) => element.outerHTML.slice(0, 120));
}

async function findViolations(page: Page, colorScheme: string): Promise<string[]> {
  // The builder would send axe twice for every run, unminified. In legacy mode it opens no second page.
  const axe = new AxeBuilder({ page, axeSource: ';' }).setLegacyMode();
  axe.options({ resultTypes: ['violations'], preload: false, iframes: false, reporter: 'no-passes' });
  // The two schemes differ in nothing but colour.
  if (colorScheme === 'dark') axe.withRules(['color-contrast', 'link-in-text-block']);
  const { violations } = await axe.analyze();
  return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 120)}`));
}
