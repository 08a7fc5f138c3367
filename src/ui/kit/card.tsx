import type { ComponentChildren, VNode } from 'preact';

interface CardProps {
  title: string;
  /** Beside the title, such as the network. */
  aside?: ComponentChildren;
  headline: ComponentChildren;
  /** One line, such as the short address. */
  detail: ComponentChildren;
  /** Two to four buttons. */
  children: ComponentChildren;
}

/** One of the three equal parts of the home screen. It keeps its height while it loads. */
export function Card({ title, aside, headline, detail, children }: CardProps): VNode {
  return (
    <section class="card" aria-label={title}>
      <div class="inline card-title">
        <h2 class="grow">{title}</h2>
        {aside}
      </div>
      <div>
        <div class="headline one-line">{headline || '\u00a0'}</div>
        <div class="hint one-line">{detail || '\u00a0'}</div>
      </div>
      <div class="card-actions">{children}</div>
    </section>
  );
}
