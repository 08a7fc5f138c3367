import type { VNode } from 'preact';
import { Avatar } from '../kit/pictures.tsx';

/** An origin as the browser gave it: whole, in punycode, and never cut short. */
export function Origin({ origin }: { origin: string }): VNode {
  return (
    <div class="inline">
      <Avatar seed={origin} size={28} />
      <span class="origin">{origin}</span>
    </div>
  );
}
