import { createQueue } from '../../common/queue.ts';
import { parseAppRequest, parseConnectRequest } from '../../ton/connect/handshake.ts';
import { parseTransaction } from '../../ton/connect/transaction.ts';
import { askForSite } from '../core/approvals/ask.ts';
import type { PageMethods } from '../core/callers.ts';
import { revokeGrants } from '../core/sites/grants.ts';
import { tonTransfer } from '../ton/transfer.ts';
import { tonConnectKind } from './connect.ts';
import { accountOf, describeConnection, requireConnection } from './connection.ts';
import { tonSignDataKind } from './sign-data.ts';

/** The dApp SDK does not wait for a disconnection, and a restore that follows one must not overtake it. */
const inTurn = createQueue();

/** Only the bridge is meant to call these, but a page can too, and gains nothing by it. */
export const tonConnectMethods: PageMethods = {
  async tonConnect_connect(params, caller) {
    const { protocolVersion, request } = Object(params) as Record<string, unknown>;
    return askForSite(tonConnectKind, parseConnectRequest(protocolVersion, request), caller);
  },

  tonConnect_restore: (_, caller) => inTurn(async () => describeConnection((await requireConnection(caller)).grant)),

  async tonConnect_send(params, caller) {
    const request = parseAppRequest(params);
    if (request.method === 'disconnect') {
      await inTurn(() => revokeGrants(caller, ['ton']));
      return {};
    }
    if (request.method === 'signData') return askForSite(tonSignDataKind, request.payload, caller);
    const { grant } = await requireConnection(caller);
    const order = parseTransaction(request.payload, { ...accountOf(grant), version: grant.version });
    return askForSite(tonTransfer, { ...order, sender: grant }, caller);
  },
};
