import { ArrowLeft } from 'lucide-preact';
import type { ComponentChildren, VNode } from 'preact';
import { useContext, useEffect, useRef } from 'preact/hooks';
import { IconButton } from './buttons.tsx';
import { CanGoBack, goBack } from './navigation.tsx';

export interface ScreenProps {
  title: string;
  /** At the end of the header, such as the network. */
  aside?: ComponentChildren;
  footer?: ComponentChildren;
  /** In place of plain going back. `null` leaves the button out. */
  onBack?: (() => unknown) | null;
  children?: ComponentChildren;
}

export function Screen({ title, aside, footer, onBack = goBack, children }: ScreenProps): VNode {
  const root = useRef<HTMLDivElement>(null);
  const canGoBack = useContext(CanGoBack);

  useEffect(() => {
    const first = root.current?.querySelector<HTMLElement>('[autofocus]') ?? root.current?.querySelector('h1');
    first?.focus();
  }, [title]);

  return (
    <div class="screen" ref={root}>
      <header class="screen-header">
        {canGoBack && onBack && <IconButton icon={ArrowLeft} label="Back" onClick={onBack} />}
        <h1 tabIndex={-1}>{title}</h1>
        {aside}
      </header>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, and a keyboard must be able to scroll it */}
      <div class="screen-body" tabIndex={0}>
        {children}
      </div>
      {footer && <footer class="screen-footer">{footer}</footer>}
    </div>
  );
}
