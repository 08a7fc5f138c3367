import type { VNode } from 'preact';
import { AddressScreen } from '../kit/receive.tsx';
import { Notice } from '../kit/status.tsx';

export function ShowDid({ did }: { did: string }): VNode {
  return (
    <AddressScreen title="Your DID" address={did} noun="DID">
      <Notice>A DID is public, and lets nobody sign for you. All who have the same one can tell it is you.</Notice>
    </AddressScreen>
  );
}
