// A pool pays out a share of its assets when its own token is burnt.
import { type Decoder, strangers } from './decoder.ts';

export const decodeLiquidityWithdrawal: Decoder = ({ order, jetton, from }, chain) => {
  if (order?.body.type !== 'burn' || !jetton || jetton.trust === 'known') return undefined;
  const protocol = chain.poolAt(jetton.master)?.protocol;
  if (!protocol) return undefined;
  const asset = { type: 'unknown', id: jetton.master, name: "Your share of the pool's two assets" } as const;
  const danger = "The pool's answer goes to an address that is not yours.";
  return {
    verb: 'Remove liquidity',
    form: { protocol, isGenuine: true },
    returns: [{ asset, receiver: from }],
    terms: strangers('The pool answers to', danger, [order.body.refundTo], from),
  };
};
