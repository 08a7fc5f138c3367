import { CircleAlert, CircleCheck, Info, type LucideIcon, TriangleAlert } from 'lucide-preact';
import type { ComponentChildren, VNode } from 'preact';
import type { Failure } from '../../common/errors.ts';
import { revealHidden } from '../../common/text.ts';
import { Button } from './buttons.tsx';
import type { Loading } from './hooks.ts';

export type Tone = 'notice' | 'good' | 'caution' | 'danger';

const ICONS = { notice: Info, good: CircleCheck, caution: TriangleAlert, danger: CircleAlert };

/** Text from a site, a chain or a file: invisible characters are shown, and its direction cannot spill over. */
export function Safe({ children }: { children: string }): VNode {
  return <bdi>{revealHidden(children)}</bdi>;
}

export function Notice({ tone = 'notice', children }: { tone?: Tone; children: ComponentChildren }): VNode {
  const Icon = ICONS[tone];
  return (
    <div class={`notice ${tone}`} role={tone === 'danger' ? 'alert' : 'status'}>
      <Icon />
      <div>{typeof children === 'string' ? <Safe>{children}</Safe> : children}</div>
    </div>
  );
}

export function Problem({ failure }: { failure: Failure | undefined }): VNode | null {
  return failure ? <Notice tone="danger">{failure.message}</Notice> : null;
}

export function Badge({ tone, children }: { tone?: Tone; children: string }): VNode {
  return (
    <span class={`badge ${tone ?? ''}`}>
      <span class="one-line">{children}</span>
    </span>
  );
}

export function Spinner({ label = 'Loading' }: { label?: string }): VNode {
  return <span class="spinner muted" role="img" aria-label={label} />;
}

/** Fills a screen that has one thing to say: it is empty, done or failed. */
export function Message(props: { icon: LucideIcon; tone?: Tone; title: string; children?: ComponentChildren }): VNode {
  return (
    <div class="centered">
      <span class={`emblem ${props.tone ?? ''}`}>
        <props.icon />
      </span>
      <strong>{props.title}</strong>
      <p class="muted">{typeof props.children === 'string' ? <Safe>{props.children}</Safe> : props.children}</p>
    </div>
  );
}

/** The loading and error states of whatever `useLoad` or `useLive` is fetching. */
export function Loaded<Data>(props: { of: Loading<Data>; children: (data: Data) => ComponentChildren }): VNode {
  const { data, failure, reload } = props.of;
  if (data !== undefined) return <>{props.children(data)}</>;
  if (!failure) {
    return (
      <div class="centered">
        <Spinner />
      </div>
    );
  }
  return (
    <>
      <Problem failure={failure} />
      <Button onClick={reload}>Try again</Button>
    </>
  );
}
