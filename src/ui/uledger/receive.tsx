import type { VNode } from 'preact';
import type { Home } from '../../messages/wallet.ts';
import { AddressScreen } from '../kit/receive.tsx';
import { Badge, Notice } from '../kit/status.tsx';

export function Receive({ home: { uledger: account, networks } }: { home: Home }): VNode {
  return (
    <AddressScreen title="Receive on ULedger" aside={<Badge>{networks.uledger.name}</Badge>} address={account.address}>
      {account.source === 'watched' ? (
        <Notice tone="caution">Tessera only watches this account, and cannot move what is sent to it.</Notice>
      ) : (
        <Notice>Copy it rather than type it: a ULedger address has no checksum to catch a mistake.</Notice>
      )}
    </AddressScreen>
  );
}
