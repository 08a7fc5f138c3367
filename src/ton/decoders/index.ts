import { decodeAuction } from './auction.ts';
import type { Call, Chain, Decoder, Intent } from './decoder.ts';
import { decodeDedust } from './dedust.ts';
import { decodeDnsRecord } from './dns.ts';
import { decodeJettonAdmin } from './jetton-admin.ts';
import { decodeLiquidityWithdrawal } from './liquidity-withdrawal.ts';
import { decodeNftSale } from './nft-sale.ts';
import { decodeStonfiV1 } from './stonfi-v1.ts';
import { decodeStonfiV2 } from './stonfi-v2.ts';
import { decodeTonstakers } from './tonstakers.ts';

const DECODERS: Decoder[] = [
  decodeStonfiV1,
  decodeStonfiV2,
  decodeDedust,
  decodeTonstakers,
  decodeLiquidityWithdrawal,
  decodeNftSale,
  decodeAuction,
  decodeDnsRecord,
  decodeJettonAdmin,
];

export function decodeIntent(call: Call, chain: Chain): Intent | undefined {
  for (const decode of DECODERS) {
    try {
      const intent = decode(call, chain);
      if (intent) return intent;
    } catch {
      // Bytes that only start like a known message are never half read.
    }
  }
  return undefined;
}
