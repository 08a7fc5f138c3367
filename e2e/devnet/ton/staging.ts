// States that the real network has, and that no contract here can bring about.
import { randomBytes } from 'node:crypto';
import { Address } from '@ton/core';
import { accountAt, frozen, rawOf, timeAt } from './chain.ts';
import { registerName } from './names.ts';
import type { Network } from './network.ts';

const toRaw = (address: string): string => rawOf(Address.parse(address));
const newHash = (): string => randomBytes(32).toString('base64');

export function openStaging(network: Network, admin: string) {
  return {
    registerName: (name: string, wallet: string | null, owner = admin) => registerName(network, name, wallet, owner),

    /** The index shows it with the next transaction. */
    freeze(address: string): void {
      const accounts = new Map(network.world.accounts).set(
        toRaw(address),
        frozen(accountAt(network.world, toRaw(address))),
      );
      network.world = { ...network.world, accounts };
    },

    /** An amount of a mintless jetton that waits to be claimed. */
    airdrop(owner: string, master: string, amount: bigint): void {
      const address = rawOf(new Address(0, randomBytes(32)));
      const mintless_info = {
        amount: String(amount),
        start_from: 0,
        expire_at: 2 ** 32 - 1,
        custom_payload_api_uri: [],
      };
      network.airdrops.push({ address, owner: toRaw(owner), jetton: toRaw(master), balance: '0', mintless_info });
    },

    /** Adds one trace to an account's history, from a reply of `v3/actions` or from just its types and details. */
    replay(account: string, { actions, metadata = {} }): void {
      network.world = { ...network.world, lt: network.world.lt + 1n };
      const time = timeAt(network.world);
      const trace = {
        trace_id: newHash(),
        trace_end_lt: String(network.world.lt),
        trace_end_utime: time,
        end_utime: time,
      };
      const listed = actions.map((action) => ({
        success: true,
        action_id: newHash(),
        ...action,
        ...trace,
        accounts: [toRaw(account)],
      }));
      network.recorded.push({ actions: listed, metadata });
    },
  };
}
