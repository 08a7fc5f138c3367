import type { VNode } from 'preact';
import type { Home } from '../../messages/wallet.ts';
import { useLoad } from '../kit/hooks.ts';
import { AddressScreen } from '../kit/receive.tsx';
import { Screen } from '../kit/screen.tsx';
import { Badge, Loaded, Notice } from '../kit/status.tsx';
import { scopeOf } from './scope.ts';

export function Receive({ home }: { home: Home }): VNode {
  const account = useLoad('ton.account', scopeOf(home));
  const { name, isTestnet } = home.networks.ton;
  const screen = { title: 'Receive on TON', aside: <Badge>{name}</Badge> };
  if (!account.data) {
    return (
      <Screen {...screen}>
        <Loaded of={account}>{() => null}</Loaded>
      </Screen>
    );
  }
  return (
    <AddressScreen {...screen} address={account.data.address}>
      {home.ton.source === 'watched' && (
        <Notice tone="caution">You only watch this address. Tessera cannot spend what is sent to it.</Notice>
      )}
      {isTestnet ? (
        <Notice tone="caution">This is a test network's address. Do not send real funds to it.</Notice>
      ) : (
        <Notice>It takes coins, tokens and NFTs on the TON network only. No comment is needed.</Notice>
      )}
    </AddressScreen>
  );
}
