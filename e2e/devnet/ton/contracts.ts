// Recognises accounts by their code, and reads their data as the index does.
import { Cell } from '@ton/core';
import { type Account, hashOf, rawOf } from './chain.ts';
import compiled from './contracts.json' with { type: 'json' };

export const CODE = {
  jettonMinter: Cell.fromBase64(compiled.jettonMinter),
  jettonWallet: Cell.fromBase64(compiled.jettonWallet),
  nftCollection: Cell.fromBase64(compiled.nftCollection),
  nftItem: Cell.fromBase64(compiled.nftItem),
};

const WALLET_TYPES: Record<string, string> = {
  'thBBpYp5gLlG6PueGY48kE0keZ/6NldOpCUcQaVm9YE=': 'wallet v3 r1',
  'hNr6RJ+Ypph3ibojI1gHK8D3bcRSQAKl0JGLmnXS1Zk=': 'wallet v3 r2',
  '/rX/aCDi/w2Ug+fg1iyBfYRniftK5YDIeIZtlZ2r1cA=': 'wallet v4 r2',
  'IINLe3KxEhR+Gy+0V7hOdNGjDwT3N9T2KmaOlVLSty8=': 'wallet v5 r1',
};

const dataIf = ({ code, data }: Account, expected: Cell) => (code?.equals(expected) ? data?.beginParse() : undefined);

export function readWallet({ code, data }: Account) {
  const type = code && WALLET_TYPES[hashOf(code)];
  if (!type || !data) return undefined;
  const slice = data.beginParse();
  const signing = type === 'wallet v5 r1' ? { is_signature_allowed: slice.loadBit() } : {};
  return { wallet_type: type, ...signing, seqno: slice.loadUint(32), wallet_id: slice.loadUint(32) };
}

export function readJettonWallet(account: Account) {
  const data = dataIf(account, CODE.jettonWallet);
  return data && { balance: data.loadCoins(), owner: rawOf(data.loadAddress()), jetton: rawOf(data.loadAddress()) };
}

export function readJettonMaster(account: Account) {
  const data = dataIf(account, CODE.jettonMinter);
  return data && { supply: data.loadCoins(), admin: rawOf(data.loadAddress()) };
}

export function readNftCollection(account: Account) {
  const data = dataIf(account, CODE.nftCollection);
  return data && { owner: rawOf(data.loadAddress()), nextIndex: data.loadUintBig(64) };
}

export function readNftItem(account: Account) {
  const data = dataIf(account, CODE.nftItem);
  if (!data) return undefined;
  const item = { index: data.loadUintBig(64), collection: rawOf(data.loadAddress()) };
  return { ...item, owner: data.remainingBits > 0 ? rawOf(data.loadAddress()) : null };
}

export function interfacesOf(account: Account): string[] {
  const wallet = readWallet(account);
  if (wallet) return [wallet.wallet_type.replace(' ', '_').replace(' ', '')];
  if (readJettonWallet(account)) return ['jetton_wallet'];
  if (readJettonMaster(account)) return ['jetton_master'];
  if (readNftCollection(account)) return ['nft_collection'];
  return readNftItem(account) ? ['nft_item'] : [];
}
