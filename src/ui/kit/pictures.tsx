import type { VNode } from 'preact';

export function Logo({ size }: { size: number }): VNode {
  return <img src="/icons/logo.svg" width={size} height={size} alt="" />;
}

/** A small mosaic that is always the same for one seed. It tells things apart at a glance; it proves nothing. */
export function Avatar({ seed, size = 32 }: { seed: string; size?: number }): VNode {
  const hash = [...seed].reduce((sum, letter) => Math.imul(sum ^ letter.charCodeAt(0), 0x01000193) >>> 0, 0x811c9dc5);
  const hue = hash % 360;
  const tiles = [0, 1, 2, 3, 4, 5, 6, 7, 8].filter((tile) => tile === 4 || (hash >>> (12 + tile)) & 1);
  return (
    <svg class="avatar" width={size} height={size} viewBox="0 0 32 32" aria-hidden="true">
      <rect width="32" height="32" fill={`oklch(0.56 0.13 ${hue})`} />
      {tiles.map((tile) => (
        <rect
          key={tile}
          x={6 + (tile % 3) * 7}
          y={6 + Math.floor(tile / 3) * 7}
          width="6"
          height="6"
          rx="1.3"
          fill="#fff"
        />
      ))}
    </svg>
  );
}
