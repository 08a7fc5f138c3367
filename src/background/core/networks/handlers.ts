import type { Handlers } from '../../../messages/call.ts';
import type { networkCalls } from '../../../messages/networks.ts';
import { BUILT_IN } from './built-in.ts';
import { currentNetworks, listNetworks, removeNetwork, saveNetwork, selectNetwork } from './networks.ts';

export const networkHandlers: Handlers<typeof networkCalls> = {
  'networks.list': async () => ({
    networks: await listNetworks(),
    current: await currentNetworks(),
    builtInIds: BUILT_IN.map(({ id }) => id),
  }),
  'networks.save': ({ network }) => saveNetwork(network),
  'networks.select': ({ id }) => selectNetwork(id),
  'networks.remove': ({ id }) => removeNetwork(id),
};
