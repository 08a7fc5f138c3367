// What a jetton's admin can ask of its master, in the two layouts in use: the reference one and USD₮'s.
import type { Slice } from '@ton/core';
import { after, type Call, type Decoder, type Intent, loadMaybeRaw, loadRaw, type Return } from './decoder.ts';

const OPCODES = {
  mint: [21, 0x642b7d07],
  credit: [0x178d4519],
  changeAdmin: [3, 0x6501f354],
  claimAdmin: [0xfb88e119],
  changeContent: [4, 0xcb862902],
  upgrade: [0x2508d66a],
};

/** The smallest operation numbers mean other things to other contracts, so nothing may be left over. */
function whole(slice: Slice, intent: Intent): Intent {
  slice.endParse();
  return intent;
}

function decodeOrder({ cell }: Call, asset: Return['asset']): Intent | undefined {
  const open = (name: keyof typeof OPCODES): Slice | undefined => after(cell, ...OPCODES[name])?.skip(64);

  const mint = open('mint');
  if (mint) {
    const receiver = loadRaw(mint);
    mint.loadCoins();
    const least = after(mint.loadRef(), ...OPCODES.credit)
      ?.skip(64)
      .loadCoins();
    return least === undefined
      ? undefined
      : whole(mint, { verb: 'Mint tokens', returns: [{ asset, least, receiver }] });
  }

  const change = open('changeAdmin');
  if (change) {
    const address = loadMaybeRaw(change);
    const forGood = 'Nobody will ever be able to mint this token or change it again.';
    if (!address || /:0{64}$/.test(address))
      return whole(change, { verb: "Give up a token's admin", dangers: [forGood] });
    const danger = 'The new admin is not you. They can mint without limit, and you cannot take it back.';
    return whole(change, { verb: "Change a token's admin", terms: [{ label: 'New admin', address, danger }] });
  }

  if (open('claimAdmin')) return { verb: "Become a token's admin" };
  if (open('upgrade')) {
    return { verb: "Replace a token's code", dangers: ['The new code can do anything, and Tessera cannot read it.'] };
  }
  const caution = "This replaces the token's name, picture and decimals with ones that Tessera does not show.";
  return open('changeContent') && { verb: "Change a token's details", cautions: [caution] };
}

export const decodeJettonAdmin: Decoder = (call, chain) => {
  if (!after(call.cell, ...Object.values(OPCODES).flat())) return undefined;
  const role = chain.roleOf(call.to);
  if (role?.type === 'jetton') {
    const intent = decodeOrder(call, role);
    const token = { label: `Token: ${role.jetton.name}`, address: call.to };
    return intent && { ...intent, terms: [token, ...(intent.terms ?? [])] };
  }
  // A token that this very message deploys is in no index yet. Operation 4 alone says too little to go by.
  if (role || after(call.cell, 4)) return undefined;
  const intent = decodeOrder(call, { type: 'unknown', id: call.to, name: 'a new token' });
  return intent && { ...intent, form: { protocol: 'a token contract', isGenuine: false } };
};
