import type { ComponentChildren, VNode } from 'preact';
import { encode } from 'uqr';
import { CopyButton } from './buttons.tsx';
import { Screen, type ScreenProps } from './screen.tsx';

interface AddressProps extends Pick<ScreenProps, 'title' | 'aside'> {
  address: string;
  noun?: string;
  children?: ComponentChildren;
}

/** An address to hand to someone: as a QR code, in full, and to copy. */
export function AddressScreen({ address, noun = 'address', children, ...screen }: AddressProps): VNode {
  const { data, size } = encode(address, { ecc: 'M', border: 4 });
  const path = data.flatMap((row, y) => row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : ''))).join('');
  return (
    <Screen {...screen} footer={<CopyButton look="primary" text={address} label={`Copy ${noun}`} />}>
      <div class="centered">
        <svg class="qr" viewBox={`0 0 ${size} ${size}`} shape-rendering="crispEdges" role="img" aria-label="QR code">
          <path d={path} fill="#000" />
        </svg>
        <p class="code address">{address}</p>
      </div>
      {children}
    </Screen>
  );
}
