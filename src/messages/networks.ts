import * as v from 'valibot';
import { Name, takes } from './call.ts';

const common = {
  id: v.string(),
  name: Name,
  /** ULedger tries them in order; TON has one. */
  urls: v.pipe(v.array(v.pipe(v.string(), v.maxLength(2048))), v.maxLength(10, 'has at most 10 addresses')),
  apiKey: v.optional(v.pipe(v.string(), v.maxLength(256))),
};

const TonNetwork = v.object({ ...common, chain: v.literal('ton'), isTestnet: v.boolean() });

const UledgerNetwork = v.object({
  ...common,
  chain: v.literal('uledger'),
  dialect: v.picklist(['merkle', 'digest']),
  /** Until the user picks one, the first chain that the node lists. */
  blockchainId: v.optional(v.string()),
});

/** These are a stored format. */
export type TonNetwork = v.InferOutput<typeof TonNetwork>;
export type UledgerNetwork = v.InferOutput<typeof UledgerNetwork>;
export type Network = TonNetwork | UledgerNetwork;

export interface CurrentNetworks {
  ton: TonNetwork;
  uledger: UledgerNetwork;
}

const id = v.string();

export const networkCalls = {
  'networks.list': takes().gives<{ networks: Network[]; current: CurrentNetworks; builtInIds: string[] }>(),
  /** Adds a network, or changes the one with its id. */
  'networks.save': takes({ network: v.variant('chain', [TonNetwork, UledgerNetwork]) }).gives(),
  'networks.select': takes({ id }).gives(),
  /** A built-in network goes back to its defaults instead. */
  'networks.remove': takes({ id }).gives(),
};
