// STON.fi's first router: swaps and deposits.
import { isStonfiRouter, STONFI } from '../protocols/stonfi.ts';
import { after, type Call, type Decoder, loadRaw } from './decoder.ts';
import { assetIn, type Deposit, findJettonDeposit, liquidityIntent, swapIntent, unknownToken } from './exchange.ts';

const OPCODES = { swap: 0x25938561, provide: 0xfcf9e58f };

/** Coins go in as a jetton transfer, sent with those coins to the router's own wallet of the proxy coin. */
function findCoinDeposit({ order, jetton, value }: Call): Deposit | undefined {
  if (jetton || order?.body.type !== 'jetton' || !order.isPayloadInRef) return undefined;
  const { recipient, forwardPayload, amount, forwardAmount } = order.body;
  if (!forwardPayload || amount > value) return undefined;
  return { exchange: recipient, order: forwardPayload, coins: amount, gas: forwardAmount };
}

export const decodeStonfiV1: Decoder = (call, chain) => {
  const deposit = findJettonDeposit(call) ?? findCoinDeposit(call);
  const [swap, provide] = [after(deposit?.order, OPCODES.swap), after(deposit?.order, OPCODES.provide)];
  const slice = swap ?? provide;
  if (!deposit?.exchange || !slice) return undefined;
  const { exchange } = deposit;
  const reachesRouter = call.jetton !== undefined || assetIn(call.to, exchange, chain)?.type === 'ton';
  const form = { protocol: STONFI, isGenuine: reachesRouter && isStonfiRouter(exchange, chain.isTestnet) };

  const otherWallet = loadRaw(slice);
  const least = slice.loadCoins();
  if (provide) return liquidityIntent(deposit, { least, receiver: call.from }, { form });
  const asset = assetIn(otherWallet, exchange, chain) ?? unknownToken(otherWallet);
  const receiver = loadRaw(slice);
  const terms = slice.loadBit() ? [{ label: 'A referral fee goes to', address: loadRaw(slice) }] : [];
  return swapIntent(deposit, { asset, least, receiver }, { form, terms });
};
