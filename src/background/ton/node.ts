import type { TonNetwork } from '../../messages/networks.ts';
import { LOCAL_TON_NETWORK } from '../../messages/ton-ids.ts';

export function isLocal({ id }: TonNetwork): boolean {
  return id === LOCAL_TON_NETWORK;
}

/** Two endpoints of one chain share a lane, since they share the account's sequence number. */
export function laneOf(network: TonNetwork, raw: string): string {
  return `ton ${isLocal(network) ? 'local' : network.isTestnet ? 'testnet' : 'mainnet'} ${raw}`;
}

export function explorerUrlOf(network: TonNetwork, traceId: string | undefined): string | undefined {
  if (!traceId || isLocal(network)) return undefined;
  return `https://${network.isTestnet ? 'testnet.' : ''}tonviewer.com/transaction/${traceId}`;
}
