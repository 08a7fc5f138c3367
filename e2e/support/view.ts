// biome-ignore-all lint/performance/useDomNodeTextContent: a test reads what is drawn, and not what is hidden
import assert from 'node:assert/strict';
import { mkdir } from 'node:fs/promises';
import axe from 'axe-core';
import type { Page } from 'puppeteer-core';
import { findClipped, findViolations, operate } from './in-page.ts';
import { until } from './until.ts';

export type View = ReturnType<typeof viewOf>;

/**
 * A page as a user meets it. A control goes by its visible name, or by how that starts; `within` is the name of a
 * section or fieldset. Every step waits until it can be taken.
 */
export function viewOf(page: Page, isChromium: boolean) {
  const text = (): Promise<string> => page.evaluate(() => document.body.innerText.replace(/\s+/g, ' '));
  const wanted = (what: string) => async () => `${what}. The page says: ${await text().catch(() => '(closed)')}`;
  const has = (all: string, part: string | RegExp) => (typeof part === 'string' ? all.includes(part) : part.test(all));

  function act(action: 'click' | 'fill' | 'read', name: string, value?: string, within?: string) {
    // A click can close its own window before the answer is back.
    const closed = (error: Error) => (action === 'click' && page.isClosed() ? {} : Promise.reject(error));
    assert(!page.isClosed(), `The page closed before "${name}" could be used.`);
    return until(() => page.evaluate(operate, action, name, value, within).catch(closed), wanted(`"${name}"`));
  }

  return {
    page,
    text,
    close: () => page.close(),
    click: (name: string, within?: string) => act('click', name, undefined, within),
    /** Also picks from a list, by an option's text or value. */
    fill: (name: string, value: string, within?: string) => act('fill', name, value, within),
    read: async (name: string, within?: string): Promise<string> => (await act('read', name, undefined, within)).value,

    /** Waits until the page shows all of them, and gives its text. */
    see: (...parts: (string | RegExp)[]) =>
      until(async () => [await text()].find((all) => parts.every((part) => has(all, part))), wanted(parts.join(', '))),

    seeNo: (part: string | RegExp) => until(async () => !has(await text(), part), wanted(`${part} to go`)),

    /** Hands a file to the picker on screen. */
    upload(name: string, content: string | Uint8Array) {
      const pick = (fileName: string, bytes: number[]) => {
        const input = [...document.querySelectorAll('input[type=file]')].find((each) => !each.closest('[hidden]'));
        if (!input) return false;
        const transfer = new DataTransfer();
        transfer.items.add(new File([Uint8Array.from(bytes)], fileName));
        input.files = transfer.files;
        return input.dispatchEvent(new Event('change', { bubbles: true }));
      };
      return until(() => page.evaluate(pick, name, [...Buffer.from(content)]), wanted('a file picker'));
    },

    /** Clicks a button that saves a file, and gives the file without writing it. */
    async download(button: string): Promise<{ name: string; text: string }> {
      await page.evaluate(() => {
        const create = URL.createObjectURL;
        let blob: Blob;
        window.saved = undefined;
        URL.createObjectURL = (made) => {
          blob = made;
          return create(made);
        };
        HTMLAnchorElement.prototype.click = async function () {
          const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
          window.saved = { name: this.download, text: decoder.decode(await blob.arrayBuffer()) };
        };
      });
      await act('click', button);
      return until(() => page.evaluate(() => window.saved), wanted('a download'));
    },

    /** Checks the screen with axe and for clipping, light and dark. With `SHOTS` set, saves pictures in that folder. */
    async inspect(name: string): Promise<void> {
      const folder = process.env.SHOTS;
      if (folder) await mkdir(folder, { recursive: true });
      assert.deepEqual(await page.evaluate(findClipped), [], `${name} is clipped`);
      if (folder) await page.bringToFront();
      // Firefox's driver can neither set the colour scheme nor run axe under the extension's content policy.
      if (!isChromium) return void (folder && (await page.screenshot({ path: `${folder}/${name}-firefox.png` })));
      if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source);
      for (const value of ['dark', 'light']) {
        await page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value }]);
        if (folder) await page.screenshot({ path: `${folder}/${name}-${value}.png` });
        assert.deepEqual(await page.evaluate(findViolations), [], `${name} has axe violations in ${value}`);
      }
    },
  };
}
