import * as v from 'valibot';
import { InputError, WalletError } from '../../common/errors.ts';
import { parse, parseJson } from '../../common/parse.ts';
import { PROTOCOL_VERSION } from './device.ts';
import { networkField, signedText } from './fields.ts';

const MAX_ITEMS = 16;
const MAX_PROOF_PAYLOAD_BYTES = 4096;

export interface ConnectRequest {
  manifestUrl: string;
  /** The only network that the site accepts, if it names one. */
  network?: string;
  /** What the site wants signed as `ton_proof`. */
  proofPayload?: string;
  /** Names of the items that Tessera does not know. Each is answered with an error of its own. */
  unknownItems: string[];
}

export function parseConnectRequest(protocolVersion: unknown, request: unknown): ConnectRequest {
  if (protocolVersion !== PROTOCOL_VERSION) {
    throw new InputError(`Tessera speaks version ${PROTOCOL_VERSION} of TON Connect only.`, 'protocolVersion');
  }
  const item = v.looseObject({ name: v.pipe(v.string(), v.maxLength(64)) });
  const schema = v.object({ manifestUrl: v.string(), items: v.pipe(v.array(item), v.maxLength(MAX_ITEMS)) });
  const { manifestUrl, items } = parse(schema, request, 'The connect request');
  const names = items.map(({ name }) => name);
  if (new Set(names).size < names.length) throw new InputError('items names the same item twice.', 'items');
  const address = items.find(({ name }) => name === 'ton_addr');
  const proof = items.find(({ name }) => name === 'ton_proof');
  if (!address) throw new InputError('items must include ton_addr.', 'items');

  const known = v.object({
    ton_addr: v.strictObject({ name: v.string(), network: networkField() }),
    ton_proof: v.optional(v.strictObject({ name: v.string(), payload: signedText(MAX_PROOF_PAYLOAD_BYTES) })),
  });
  const { ton_addr, ton_proof } = parse(known, { ton_addr: address, ton_proof: proof }, 'items');
  const unknownItems = names.filter((name) => name !== 'ton_addr' && name !== 'ton_proof');
  return { manifestUrl, network: ton_addr.network, proofPayload: ton_proof?.payload, unknownItems };
}

export type AppRequest = { method: 'disconnect' } | { method: 'sendTransaction' | 'signData'; payload: unknown };

/**
 * Opens the envelope of a request. Its id need not rise: that rule guards a relay server against replays, there is
 * none here, and the dApp SDK gives calls made at the same time the same id.
 */
export function parseAppRequest(request: unknown): AppRequest {
  const { method } = parse(
    v.object({ method: v.string(), id: v.union([v.string(), v.number()]) }),
    request,
    'The request',
  );
  if (method === 'disconnect') return { method };
  if (method !== 'sendTransaction' && method !== 'signData') {
    throw new WalletError('unsupported', 'Tessera supports sendTransaction, signData and disconnect.', 'method');
  }
  const { params } = parse(v.object({ params: v.strictTuple([v.string()]) }), request, 'The request');
  return { method, payload: parseJson(params[0], 'params.0') };
}
