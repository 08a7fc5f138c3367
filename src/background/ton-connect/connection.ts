// A site's connection: one account on one network, whatever the popup has been switched to since.

import { beginCell, storeStateInit } from '@ton/core';
import browser from 'webextension-polyfill';
import { WalletError } from '../../common/errors.ts';
import type { Place } from '../../messages/sites.ts';
import type { TonGrant } from '../../messages/ton-connect.ts';
import { toBase64 } from '../../ton/cells.ts';
import { type Device, describeDevice } from '../../ton/connect/device.ts';
import { type ConnectedAccount, networkId } from '../../ton/connect/fields.ts';
import { maxMessages, walletStateInit } from '../../ton/contracts.ts';
import { listNetworks } from '../core/networks/networks.ts';
import { requireGrant } from '../core/sites/grants.ts';
import { rawAddressOf, specOf } from '../ton/sender.ts';

export type ConnectedNetwork = Pick<TonGrant, 'networkId' | 'isTestnet'>;

export async function requireConnection(site: Place): Promise<{ grant: TonGrant; networkName: string }> {
  const grant = await requireGrant(site, 'ton');
  return { grant, networkName: await requireNetworkName(grant) };
}

/** The user can remove a network, or turn a testnet into a mainnet, while a site still counts on it. */
export async function requireNetworkName(target: ConnectedNetwork): Promise<string> {
  const network = (await listNetworks()).find(({ id }) => id === target.networkId);
  if (network?.chain === 'ton' && network.isTestnet === target.isTestnet) return network.name;
  throw new WalletError('notConnected', 'The network of this connection has been changed or removed. Connect again.');
}

export function accountOf(grant: TonGrant): ConnectedAccount {
  const { isTestnet } = grant;
  return { address: rawAddressOf(grant, isTestnet), isTestnet };
}

/** The payload of a connect event. */
export function describeConnection(grant: TonGrant, otherItems: object[] = []): { items: object[]; device: Device } {
  const { publicKey, version, isTestnet } = grant;
  const stateInit = walletStateInit(specOf(grant, isTestnet));
  const addressItem = {
    name: 'ton_addr',
    address: accountOf(grant).address,
    network: networkId(isTestnet),
    publicKey,
    walletStateInit: toBase64(beginCell().store(storeStateInit(stateInit)).endCell()),
  };
  const device = describeDevice(browser.runtime.getManifest().version, maxMessages(version));
  return { items: [addressItem, ...otherItems], device };
}
