import { readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parseSync } from 'vite';

const readManifest = (browser: string) => JSON.parse(readFileSync(`dist/${browser}/manifest.json`, 'utf8'));

export const zipOf = (browser: string): string => `dist/tessera-${readManifest(browser).version}-${browser}.zip`;

/** The entry files, and all that they import before they run. */
function withImports(entries: string[]): string[] {
  const files = new Set(entries);
  for (const file of files) {
    const { body } = parseSync(file, readFileSync(file, 'utf8')).program;
    for (const { source } of body) if (source) files.add(join(dirname(file), source.value));
  }
  return [...files];
}

function scriptsOf(browser: string): Record<'page' | 'popup' | 'worker', string[]> {
  const { content_scripts: contentScripts, action, background } = readManifest(browser);
  const inBuild = (path: string): string => join('dist', browser, path);
  const popup = readFileSync(inBuild(action.default_popup), 'utf8');
  return {
    page: contentScripts.flatMap(({ js }) => js.map(inBuild)),
    popup: withImports([...popup.matchAll(/<script[^>]* src="([^"]+)"/g)].map(([, path]) => inBuild(path))),
    worker: withImports((background.scripts ?? [background.service_worker]).map(inBuild)),
  };
}

/** In kB of 1,000 bytes. */
export function measureSizes(browser: string): { name: string; value: number; budget: number }[] {
  const sizeOf = (files: string[]): number => files.reduce((sum, file) => sum + statSync(file).size, 0) / 1000;
  const { page, popup, worker } = scriptsOf(browser);
  return [
    { name: 'Script injected into a page, kB', value: sizeOf(page), budget: 6 },
    { name: 'Script for the popup’s first screen, kB', value: sizeOf(popup), budget: 75 },
    { name: 'Script that a waking worker runs, kB', value: sizeOf(worker), budget: 150 },
    { name: 'Store zip, kB', value: sizeOf([zipOf(browser)]), budget: 500 },
  ];
}
