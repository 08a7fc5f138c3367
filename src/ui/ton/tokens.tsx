import type { VNode } from 'preact';
import { call } from '../../messages/client.ts';
import type { TonToken } from '../../messages/ton.ts';
import type { Home } from '../../messages/wallet.ts';
import { Button } from '../kit/buttons.tsx';
import { useLoad } from '../kit/hooks.ts';
import { Item, Rows } from '../kit/lists.tsx';
import { show } from '../kit/navigation.tsx';
import { Screen } from '../kit/screen.tsx';
import { Badge, Loaded, Notice, Safe } from '../kit/status.tsx';
import { AssetIcon } from '../outcome/asset-icon.tsx';
import { formatFigure } from '../outcome/figures.ts';
import { TRUST } from '../outcome/trust.ts';
import { More, usePages } from './pages.tsx';
import { scopeOf } from './scope.ts';
import { Send } from './send.tsx';

export function Tokens({ home }: { home: Home }): VNode {
  const scope = scopeOf(home);
  const jettons = useLoad('ton.jettons', scope);
  const nfts = usePages((cursor?: number) => call('ton.nfts', { ...scope, cursor }));
  return (
    <Screen title="Tokens" aside={<Badge>{home.networks.ton.name}</Badge>}>
      <h2>Jettons</h2>
      <Loaded of={jettons}>{(tokens) => <TokenList home={home} tokens={tokens} noun="jettons" />}</Loaded>
      <h2>NFTs</h2>
      <Loaded of={nfts}>
        {(tokens) => (
          <>
            <TokenList home={home} tokens={tokens} noun="NFTs" />
            <More of={nfts} />
          </>
        )}
      </Loaded>
    </Screen>
  );
}

function TokenList({ home, tokens, noun }: { home: Home; tokens: TonToken[]; noun: string }): VNode {
  const suspect = tokens.filter(({ asset }) => asset.trust === 'suspect');
  const others = tokens.filter(({ asset }) => asset.trust !== 'suspect');
  const toPanel = (listed: TonToken[]): VNode => (
    <div class="panel">
      {listed.map((token) => {
        const { asset, balance, collection } = token;
        const mark = TRUST[asset.trust];
        return (
          <Item
            key={asset.id}
            before={<AssetIcon asset={asset} />}
            title={asset.name}
            detail={collection ?? formatFigure(asset, balance)}
            after={mark && <Badge tone={asset.trust === 'suspect' ? mark.tone : undefined}>{mark.label}</Badge>}
            onClick={() => show(<TokenDetail home={home} token={token} />)}
          />
        );
      })}
    </div>
  );
  return (
    <>
      {tokens.length === 0 && <p class="muted">This account holds no {noun}.</p>}
      {others.length > 0 && toPanel(others)}
      {suspect.length > 0 && (
        <details>
          <summary>
            Suspicious {noun} ({suspect.length})
          </summary>
          {toPanel(suspect)}
        </details>
      )}
    </>
  );
}

function TokenDetail({ home, token }: { home: Home; token: TonToken }): VNode {
  const { asset, balance, collection, rows } = token;
  const mark = TRUST[asset.trust];
  const footer = home.ton.source !== 'watched' && (
    <Button look="primary" onClick={() => show(<Send home={home} token={token} />)}>
      Send
    </Button>
  );
  return (
    <Screen
      title={asset.isCollectible ? 'NFT' : 'Jetton'}
      aside={<Badge>{home.networks.ton.name}</Badge>}
      footer={footer}
    >
      <div class="inline">
        <AssetIcon asset={asset} />
        <div class="grow">
          <strong>
            <Safe>{asset.name}</Safe>
          </strong>
          <p class="muted">
            <Safe>{collection ?? asset.symbol}</Safe>
          </p>
        </div>
      </div>
      {mark && <Notice tone={mark.tone}>{mark.advice}</Notice>}
      {asset.decimals === undefined && <Notice>Its decimals are not known, so you can send only all of it.</Notice>}
      <Rows rows={asset.isCollectible ? rows : [{ label: 'Balance', value: formatFigure(asset, balance) }, ...rows]} />
    </Screen>
  );
}
