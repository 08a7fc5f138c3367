import { Image } from 'lucide-preact';
import type { VNode } from 'preact';
import type { Asset } from '../../messages/outcomes.ts';

/** Only an asset that Tessera knows gets a colour, so that a copy of its name does not look the same. */
export function AssetIcon({ asset: { symbol, trust, isCollectible } }: { asset: Asset }): VNode {
  const [letter = '?'] = trust === 'unidentified' ? [] : (symbol.toUpperCase().match(/[\p{L}\d]/u) ?? []);
  return (
    <span class={`asset-icon ${trust}`} aria-hidden="true">
      {isCollectible ? <Image /> : letter}
    </span>
  );
}
