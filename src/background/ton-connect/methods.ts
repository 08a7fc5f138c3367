import { WalletError } from '../../common/errors.ts';
import { createQueue } from '../../common/queue.ts';
import { parseAppRequest, parseConnectRequest } from '../../ton/connect/handshake.ts';
import { askForSite } from '../approvals/ask.ts';
import type { PageMethods } from '../pages/caller.ts';
import { revokeGrants } from '../sites/grants.ts';
import { tonConnectKind } from './connect.ts';
import { describeConnection, requireConnection } from './connection.ts';
import { tonSignDataKind } from './sign-data.ts';

/** The dApp SDK does not wait for a disconnection, and a restore that follows one must not overtake it. */
const inTurn = createQueue();

/** Only the bridge is meant to call these, but a page can too, and gains nothing by it. */
export const tonConnectMethods: PageMethods = {
  async tonConnect_connect(params, caller) {
    const { protocolVersion, request } = Object(params) as Record<string, unknown>;
    return askForSite(tonConnectKind, parseConnectRequest(protocolVersion, request), caller);
  },

  tonConnect_restore: (_, { origin }) =>
    inTurn(async () => describeConnection((await requireConnection(origin)).grant)),

  async tonConnect_send(params, caller) {
    const request = parseAppRequest(params);
    if (request.method === 'disconnect') {
      await inTurn(() => revokeGrants(caller.origin, ['ton']));
      return {};
    }
    if (request.method === 'sendTransaction') throw new WalletError('unsupported', 'Not yet.');
    return askForSite(tonSignDataKind, request.payload, caller);
  },
};
