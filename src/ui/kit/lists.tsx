import { ChevronRight } from 'lucide-preact';
import type { ComponentChildren, VNode } from 'preact';
import type { Row } from '../../messages/outcomes.ts';
import { Safe } from './status.tsx';

interface ItemProps {
  title: string;
  detail?: string;
  before?: ComponentChildren;
  /** In place of the arrow. With `onClick` it must hold no button. */
  after?: ComponentChildren;
  onClick?: () => unknown;
}

/** A row of a `.panel`. */
export function Item({ title, detail, before, after, onClick }: ItemProps): VNode {
  const content = (
    <>
      {before}
      <span class="grow">
        <span class="item-title one-line">
          <Safe>{title}</Safe>
        </span>
        {detail && (
          <span class="hint one-line">
            <Safe>{detail}</Safe>
          </span>
        )}
      </span>
      {after ? <span class="item-after">{after}</span> : onClick && <ChevronRight />}
    </>
  );
  if (!onClick) return <div class="item">{content}</div>;
  return (
    <button type="button" class="item" onClick={() => onClick()}>
      {content}
    </button>
  );
}

/** Labelled values, whole and as plain text. */
export function Rows({ rows }: { rows: Row[] }): VNode {
  return (
    <dl class="panel">
      {rows.map(({ label, value, style }, index) => (
        <div class="row" key={index}>
          <dt>
            <Safe>{label}</Safe>
          </dt>
          <dd class={style === 'block' ? 'wide' : style}>
            {style === 'block' ? <Block text={value} /> : <Safe>{value}</Safe>}
          </dd>
        </div>
      ))}
    </dl>
  );
}

function Block({ text }: { text: string }): VNode {
  const lines = text.split('\n');
  // Blank lines could push the part that matters out of sight, so a text that may scroll says so.
  const mayScroll = lines.reduce((sum, line) => sum + Math.ceil((line.length + 1) / 36), 0) > 9;
  return (
    <>
      {mayScroll && <p class="hint">{text.length.toLocaleString()} characters. Scroll to read them all.</p>}
      <div class="block" tabIndex={mayScroll ? 0 : undefined}>
        <Safe>{text}</Safe>
      </div>
    </>
  );
}
