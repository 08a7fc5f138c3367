import type { VNode } from 'preact';
import { call } from '../../messages/client.ts';
import type { TonToken } from '../../messages/ton.ts';
import { NFT_PREFIX } from '../../messages/ton-facts.ts';
import type { Home } from '../../messages/wallet.ts';
import { Button } from '../kit/buttons.tsx';
import { useLoad } from '../kit/hooks.ts';
import { Item, Rows } from '../kit/lists.tsx';
import { show } from '../kit/navigation.tsx';
import { Avatar } from '../kit/pictures.tsx';
import { Screen } from '../kit/screen.tsx';
import { Badge, Loaded, Notice, Safe } from '../kit/status.tsx';
import { More, usePages } from './pages.tsx';
import { scopeOf } from './scope.ts';
import { Send } from './send.tsx';
import { TRUST } from './trust.ts';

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
  const suspect = tokens.filter(({ trust }) => trust === 'suspect');
  const others = tokens.filter(({ trust }) => trust !== 'suspect');
  const toPanel = (listed: TonToken[]): VNode => (
    <div class="panel">
      {listed.map((token) => {
        const mark = TRUST[token.trust];
        return (
          <Item
            key={token.asset}
            before={<Avatar seed={token.asset} />}
            title={token.name}
            detail={token.balance ?? (isNft(token) ? token.detail : 'Decimals not known yet')}
            after={mark && <Badge tone={token.trust === 'suspect' ? mark.tone : undefined}>{mark.label}</Badge>}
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

function isNft({ asset }: TonToken): boolean {
  return asset.startsWith(NFT_PREFIX);
}

function TokenDetail({ home, token }: { home: Home; token: TonToken }): VNode {
  const mark = TRUST[token.trust];
  const hasScale = isNft(token) || token.balance !== undefined;
  const footer = home.ton.source !== 'watched' && (
    <Button look="primary" isDisabled={!hasScale} onClick={() => show(<Send home={home} token={token} />)}>
      Send
    </Button>
  );
  return (
    <Screen title={isNft(token) ? 'NFT' : 'Jetton'} aside={<Badge>{home.networks.ton.name}</Badge>} footer={footer}>
      <div class="inline">
        <Avatar seed={token.asset} size={44} />
        <div class="grow">
          <strong>
            <Safe>{token.name}</Safe>
          </strong>
          <p class="muted">
            <Safe>{token.detail}</Safe>
          </p>
        </div>
      </div>
      {mark && <Notice tone={mark.tone}>{mark.advice}</Notice>}
      {!hasScale && <Notice>Its decimals are not known yet, so it cannot be sent. Try again later.</Notice>}
      <Rows rows={token.rows} />
    </Screen>
  );
}
