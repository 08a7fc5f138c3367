// The faucet: a real wallet contract that pays out coins, and owns the jetton masters and the NFT collection.
import { createHash } from 'node:crypto';
import {
  Address,
  beginCell,
  type Cell,
  comment,
  contractAddress,
  Dictionary,
  external,
  internal,
  SendMode,
  type StateInit,
  toNano,
} from '@ton/core';
import { keyPairFromSeed } from '@ton/crypto';
import { WalletContractV4 } from '@ton/ton';
import { accountAt, cellOf, rawOf, timeAt } from './chain.ts';
import { CODE, readNftCollection, readWallet } from './contracts.ts';
import type { Network } from './network.ts';

export interface JettonOptions {
  symbol: string;
  name?: string;
  /** Left out, the metadata omits them, which by the standard means 9. */
  decimals?: number;
  /** `false` keeps the metadata off chain and out of the index, as with a new jetton. */
  isIndexed?: boolean;
  /** Its metadata is at an address that does not answer, so its decimals will never be known. */
  isDead?: boolean;
  isScam?: boolean;
}

interface Payment {
  to: Address;
  value: bigint;
  body?: Cell;
  init?: StateInit;
}

const sha256 = (text: string): Buffer => createHash('sha256').update(text).digest();
const textCell = (prefix: number, text: string): Cell =>
  beginCell().storeUint(prefix, 8).storeStringTail(text).endCell();

/** On-chain token metadata (TEP-64). */
function contentCell(fields: Record<string, string>): Cell {
  const entries = Dictionary.empty(Dictionary.Keys.Buffer(32), Dictionary.Values.Cell());
  for (const [name, value] of Object.entries(fields)) entries.set(sha256(name), textCell(0, value));
  return beginCell().storeUint(0, 8).storeDict(entries).endCell();
}

export async function openFaucet(network: Network) {
  const { publicKey, secretKey } = keyPairFromSeed(sha256('local faucet'));
  const wallet = WalletContractV4.create({ workchain: 0, publicKey });
  const admin = wallet.address;

  const genesis = internal({ to: admin, value: toNano(5_000_000_000), bounce: false, init: wallet.init });
  await network.apply(() => cellOf({ ...genesis, info: { ...genesis.info, src: new Address(0, Buffer.alloc(32)) } }));
  network.catchUp();

  async function pay(describe: () => Payment): Promise<void> {
    const { steps } = await network.apply(() => {
      const seqno = readWallet(accountAt(network.world, rawOf(admin))).seqno;
      const messages = [internal({ ...describe(), bounce: false })];
      const sendMode = SendMode.PAY_GAS_SEPARATELY | SendMode.IGNORE_ERRORS;
      const body = wallet.createTransfer({ seqno, secretKey, messages, sendMode, timeout: timeAt(network.world) + 60 });
      return cellOf(external({ to: admin, body }));
    });
    network.catchUp();
    if (steps.length === 1) throw new Error('the faucet does not hold that much');
  }

  /** Sends coins, which the index shows at once. */
  function fund(address: string, nano: bigint, text?: string): Promise<void> {
    return pay(() => ({
      to: Address.parse(address),
      value: nano,
      body: text === undefined ? undefined : comment(text),
    }));
  }

  /** Puts coins from any address on the chain, which spares a test from grinding a look-alike's key. */
  async function forgeTransfer(from: string, to: string, nano: bigint, { text, currencies } = {}): Promise<void> {
    const message = internal({ to, value: nano, bounce: false, body: text, extracurrency: currencies });
    await network.apply(() => cellOf({ ...message, info: { ...message.info, src: Address.parse(from) } }));
    network.catchUp();
  }

  /** Mints `amount` base units to `owner`, and gives the raw address of the master. Equal options are one jetton. */
  async function mintJetton(owner: string, amount: bigint, options: JettonOptions): Promise<string> {
    const { symbol, name = symbol, decimals, isIndexed = true, isDead, isScam } = options;
    const fields =
      isIndexed && !isDead
        ? { name, symbol, ...(decimals !== undefined && { decimals: String(decimals) }) }
        : { uri: `https://jetton.invalid/${encodeURIComponent(symbol)}.json` };
    const content = 'uri' in fields ? textCell(1, fields.uri) : contentCell(fields);
    const data = beginCell().storeCoins(0).storeAddress(admin).storeRef(content).storeRef(CODE.jettonWallet).endCell();
    const init = { code: CODE.jettonMinter, data };
    const master = contractAddress(0, init);
    const credit = beginCell().storeUint(0x178d4519, 32).storeUint(0, 64).storeCoins(amount);
    credit.storeAddress(null).storeAddress(admin).storeCoins(0).storeBit(false);
    const mint = beginCell().storeUint(21, 32).storeUint(0, 64).storeAddress(Address.parse(owner));
    const body = mint.storeCoins(toNano('0.1')).storeRef(credit).endCell();
    network.tokens.set(rawOf(master), { fields, isIndexed, isDead, isScam });
    await pay(() => ({ to: master, value: toNano('0.2'), init, body }));
    return rawOf(master);
  }

  /** Mints the next item of the named collection to `owner`, and gives its raw address. A `domain` has no name. */
  async function mintNft(
    owner: string,
    { name = 'Tile', collection = 'Mosaic', domain = undefined } = {},
  ): Promise<string> {
    const content = beginCell().storeRef(contentCell({ name: collection }));
    content.storeRef(beginCell().storeStringTail('https://nft.invalid/'));
    const royalty = beginCell().storeUint(0, 16).storeUint(100, 16).storeAddress(admin);
    const data = beginCell().storeAddress(admin).storeUint(0, 64).storeRef(content).storeRef(CODE.nftItem);
    const init = { code: CODE.nftCollection, data: data.storeRef(royalty).endCell() };
    const to = contractAddress(0, init);
    let item = '';
    await pay(() => {
      const index = readNftCollection(accountAt(network.world, rawOf(to)))?.nextIndex ?? 0n;
      const itemData = beginCell().storeUint(index, 64).storeAddress(to).endCell();
      item = rawOf(contractAddress(0, { code: CODE.nftItem, data: itemData }));
      network.tokens.set(rawOf(to), { fields: { name: collection }, isIndexed: true });
      network.tokens.set(item, {
        fields: domain ? { domain } : { name, uri: `https://nft.invalid/${index}.json` },
        isIndexed: true,
      });
      const state = beginCell()
        .storeAddress(Address.parse(owner))
        .storeRef(beginCell().storeStringTail(`${index}.json`));
      const mint = beginCell().storeUint(1, 32).storeUint(0, 64).storeUint(index, 64).storeCoins(toNano('0.05'));
      return { to, value: toNano('0.1'), init, body: mint.storeRef(state).endCell() };
    });
    return item;
  }

  return { faucetAddress: rawOf(admin), fund, forgeTransfer, mintJetton, mintNft };
}
