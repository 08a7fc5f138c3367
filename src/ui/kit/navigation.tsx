// Screens form a stack. Those underneath stay mounted, so going back finds a form as it was left.
import { signal } from '@preact/signals';
import { createContext, type FunctionComponent, type VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { browser } from '../../messages/browser.ts';

interface Layer {
  key: number;
  screen: VNode;
  opener: Element | null;
}

const layers = signal<Layer[]>([]);
let lastKey = 0;

/** Whether there is a screen under this one to go back to. */
export const CanGoBack = createContext(false);

/** Whether this screen is the one in view. */
export const IsOnTop = createContext(true);

export function show(screen: VNode): void {
  layers.value = [...layers.value, { key: ++lastKey, screen, opener: document.activeElement }];
}

export function goBack(): void {
  const opener = layers.value.at(-1)?.opener;
  layers.value = layers.value.slice(0, -1);
  requestAnimationFrame(() => (opener as HTMLElement | null)?.focus());
}

export function replace(screen: VNode): void {
  layers.value = layers.value.slice(0, -1);
  show(screen);
}

/** Drops every screen but the first, and then shows `screen` if one is given. */
export function goHome(screen?: VNode): void {
  layers.value = [];
  if (screen) show(screen);
}

/** For set-up and files: a popup closes when it loses focus. `name` is one of `tab-screens.ts`. */
export async function openTab(name = ''): Promise<void> {
  await browser.tabs.create({ url: `/src/ui/tab.html#${name}` });
}

export function Stack({ children }: { children: VNode }): VNode {
  // The stack goes when the wallet locks, and any secret on it must go too.
  useLayoutEffect(() => goHome, []);
  const all = [{ key: 0, screen: children }, ...layers.value];
  return (
    <>
      {all.map(({ key, screen }, index) => (
        <div key={key} class="layer" hidden={index < all.length - 1}>
          <CanGoBack.Provider value={index > 0}>
            <IsOnTop.Provider value={index === all.length - 1}>{screen}</IsOnTop.Provider>
          </CanGoBack.Provider>
        </div>
      ))}
    </>
  );
}

/** A screen that is loaded when first shown: `lazy(async () => (await import('./send.tsx')).Send)`. */
export function lazy<Props extends object>(load: () => Promise<FunctionComponent<Props>>): FunctionComponent<Props> {
  let Loaded: FunctionComponent<Props> | undefined;
  return (props) => {
    const [, setLoaded] = useState(false);
    if (Loaded) return <Loaded {...props} />;
    void load().then((component) => {
      Loaded = component;
      setLoaded(true);
    });
    return null;
  };
}
