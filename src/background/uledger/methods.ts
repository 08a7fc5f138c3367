import * as v from 'valibot';
import { parse } from '../../common/parse.ts';
import { placeOf } from '../../messages/sites.ts';
import { PAYLOAD_TYPES } from '../../uledger/payloads.ts';
import { askForSite } from '../core/approvals/ask.ts';
import type { PageMethods } from '../core/callers.ts';
import { currentNetworks } from '../core/networks/networks.ts';
import { findGrant } from '../core/sites/grants.ts';
import { uledgerConnect } from './connect.ts';
import { uledgerTransaction } from './transaction.ts';

const SendParams = v.object({
  payloadType: v.picklist(PAYLOAD_TYPES),
  payload: v.string(),
  to: v.optional(v.string()),
});

export const uledgerMethods: PageMethods = {
  /** A connected site is asked about again only once the user has moved to another network or chain. */
  async uledger_connect(_, caller) {
    const grant = await findGrant(caller, 'uledger');
    const { id, blockchainId = grant?.connection.blockchainId } = (await currentNetworks()).uledger;
    if (grant?.networkId === id && grant.connection.blockchainId === blockchainId) return grant.connection;
    return askForSite(uledgerConnect, placeOf(caller), caller);
  },

  uledger_sendTransaction: async (params, caller) =>
    askForSite(uledgerTransaction, { site: placeOf(caller), ...parse(SendParams, params, 'params') }, caller),
};
