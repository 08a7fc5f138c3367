// Sales, auctions and names. Getgems and Telegram publish no library, so those bytes follow their contracts' source.
import { Address, beginCell, Cell, storeStateInit, toNano } from '@ton/core';
import { expect, test, vi } from 'vitest';
import { EVE, ME, MY_NFT, raw, review, shown } from '../../../e2e/support/ton-review.ts';

const DEPLOYER = '0:39d63083e48f46452ff8a04cd0d3733a90c8be299aa5951b62741759b2c17e0e';
const CODE_HASHES = {
  v3: '24221fa571e542e055c77bedfdbf527c7af460cfdc7f344c450787b4cfa1eb4d',
  v4: '6b95a6418b9c9d2359045d1e7559b8d549ae0e506f24caab58fa30c8fb1feb86',
  auction: 'ce5a78534eaaa6ceed8dafd486d076eb60a9b0d6dbfb53676f662649c0689956',
};
const NOT_YOURS = expect.stringContaining('not yours');

const address = (text) => Address.parse(text);
const toItem = (body, value = toNano('0.05')) => review({ to: MY_NFT, value, body });

// The sale contracts are not ours to keep here, so a cell that holds a hash stands for the code with that hash.
vi.mock('@ton/core', async (original) => {
  const core = await original();
  function loadStateInit(slice) {
    const { code, data } = core.loadStateInit(slice);
    return { data, code: code.bits.length === 256 ? { hash: () => code.beginParse().loadBuffer(32) } : code };
  }
  return { ...core, loadStateInit };
});

const saleV3 = ({ seller = ME, nft = MY_NFT, royalty = toNano(5) } = {}) => {
  const fees = beginCell()
    .storeAddress(address(raw('fe')))
    .storeCoins(toNano(5))
    .storeAddress(address(EVE))
    .storeCoins(royalty);
  const data = beginCell()
    .storeUint(0, 33)
    .storeAddress(address(raw('fe')))
    .storeAddress(address(nft))
    .storeAddress(address(seller));
  return data.storeCoins(toNano(100)).storeRef(fees).storeUint(0, 96).endCell();
};

const saleV4 = (tokenPrices) => {
  const fixed = beginCell()
    .storeAddress(address(raw('fe')))
    .storeAddress(null)
    .storeUint(5000, 17)
    .storeUint(5000, 17);
  const data = beginCell()
    .storeBit(0)
    .storeAddress(address(raw('fe')))
    .storeAddress(address(ME))
    .storeCoins(toNano(100));
  return data
    .storeUint(0, 96)
    .storeRef(fixed.storeAddress(address(MY_NFT)).storeUint(0, 32))
    .storeMaybeRef(tokenPrices)
    .endCell();
};

function list(version, data, deployer = DEPLOYER) {
  const code = beginCell()
    .storeBuffer(Buffer.from(CODE_HASHES[version] ?? 'c0de', 'hex'))
    .endCell();
  const body = beginCell()
    .storeUint(0x5fcc3d14, 32)
    .storeUint(0, 64)
    .storeAddress(address(deployer))
    .storeAddress(address(ME));
  body.storeBit(0).storeCoins(toNano('0.2')).storeUint(0x0fe0ede, 32);
  return toItem(
    body
      .storeRef(beginCell().store(storeStateInit({ code, data })))
      .storeRef(Cell.EMPTY)
      .endCell(),
    toNano('0.3'),
  );
}

test.each([
  ['v3', saleV3()],
  ['v4', saleV4()],
])("a listing under the %s contract shows the price and the seller's share", (version, data) => {
  expect(list(version, data)).toMatchObject({
    verb: 'List for sale on Getgems',
    changes: ['−NFT alice.ton', 'asked +90 GRAM'],
    rows: { 'Price, once it is bought': '100 GRAM', 'Of that, fees and royalty': '10 GRAM' },
    dangers: [],
    cautions: [],
  });
});

test('a listing that pays a stranger, as its seller or by its royalty, is a danger', () => {
  expect(list('v3', saleV3({ seller: EVE }))).toMatchObject({
    changes: ['−NFT alice.ton', `asked +90 GRAM for ${shown(EVE)}`],
    dangers: [NOT_YOURS],
  });
  expect(list('v3', saleV3({ royalty: toNano(95) })).dangers).toEqual([expect.stringContaining('goes to others')]);
  expect(list('v4', saleV4(Cell.EMPTY)).cautions).toEqual([expect.stringContaining('bought with tokens')]);
});

test('a price is believed only under a known contract for this NFT, and Getgems only at its deployer', () => {
  const unread = { changes: ['−NFT alice.ton'], cautions: [expect.stringContaining('cannot read the price')] };
  expect(list(undefined, saleV3())).toMatchObject({ ...unread, verb: 'List for sale on Getgems' });
  expect(list('v3', saleV3({ nft: raw('01') }))).toMatchObject(unread);
  expect(list('auction', Cell.EMPTY)).toMatchObject({ ...unread, verb: 'Put up for auction on Getgems' });
  expect(list('v3', saleV3(), EVE)).toMatchObject({
    verb: 'List for sale',
    cautions: [expect.stringMatching(/only has the form.*gets NFT alice\.ton/)],
  });
});

test('a new price for a sale is shown', () => {
  const body = beginCell().storeUint(0xfd135f7b, 32).storeUint(0, 64).storeCoins(toNano(3)).storeBit(0).endCell();
  expect(review({ to: EVE, value: toNano('0.02'), body })).toMatchObject({
    verb: 'Change the price of a sale',
    rows: { 'New price': '3 GRAM' },
  });
});

function auction(beneficiary, buyNow) {
  const config = beginCell()
    .storeAddress(address(beneficiary))
    .storeCoins(toNano(5))
    .storeCoins(buyNow)
    .storeUint(5, 8);
  return beginCell()
    .storeUint(0x487a8e81, 32)
    .storeUint(0, 64)
    .storeRef(config.storeUint(3600, 32).storeUint(7200, 32))
    .endCell();
}

test('an auction names the item, its price and who is paid', () => {
  expect(toItem(auction(ME, 0n))).toMatchObject({
    verb: 'Put up for auction',
    changes: ['−NFT alice.ton', 'asked +5 GRAM'],
    rows: { 'First bid': '5 GRAM', 'Open for': '2 hours' },
    dangers: [],
    cautions: [],
  });
  expect(toItem(auction(EVE, toNano(5)))).toMatchObject({
    verb: 'Put up for sale',
    changes: ['−NFT alice.ton', `asked +5 GRAM for ${shown(EVE)}`],
    dangers: [NOT_YOURS],
  });
  const cancel = beginCell().storeUint(0x371638ae, 32).storeUint(0, 64).endCell();
  expect(toItem(cancel)).toMatchObject({ verb: 'Cancel an auction', rows: { Item: 'alice.ton' } });
});

/** As tonweb 0.0.66 writes them for the address 0:e7e7…. It brings 400 MB of packages, so it is not installed. */
const TONWEB = {
  wallet:
    'te6cckEBAgEAVgABWE6x8PkAAAAAAAAAAOjUQFCHPbqGWqfBcKtMzmTZCDmjTc/Wz3HRTgIFRDsbAQBJn9OAHPz8/Pz8/Pz8/Pz8/Pz8/Pz8/Pz8/Pz8/Pz8/Pz8/PzgEG+fJck=',
  resolver:
    'te6cckEBAgEAVQABWE6x8PkAAAAAAAAAABnwJEHuWI/bJu4kslaN0DXDySBuEauXm+YuVVWKHRf/AQBHupOAHPz8/Pz8/Pz8/Pz8/Pz8/Pz8/Pz8/Pz8/Pz8/Pz8/PzwC3Fu1w==',
  site: 'te6cckEBAgEAVAABWE6x8PkAAAAAAAAAAPuuBBsCxB7Q/YpO+wObx4DdavSh8MQg9CVhrnBd2kP+AQBGrQGrq6urq6urq6urq6urq6urq6urq6urq6urq6urq6urqwCv/CLU',
  clear: 'te6cckEBAQEALgAAWE6x8PkAAAAAAAAAAOjUQFCHPbqGWqfBcKtMzmTZCDmjTc/Wz3HRTgIFRDsb6aFTQw==',
};
const record = (name) => Cell.fromBase64(TONWEB[name]);

test("a name's new record is shown, and is a danger if it pays or empowers a stranger", () => {
  expect(toItem(record('wallet'))).toMatchObject({
    verb: "Set a name's wallet",
    rows: { Item: 'alice.ton', 'Payments to it will go to': shown(EVE) },
    dangers: [NOT_YOURS],
  });
  expect(review({ to: MY_NFT, value: 1n, body: record('wallet') }, { from: EVE }).dangers).toEqual([]);
  expect(toItem(record('resolver')).dangers).toEqual([expect.stringContaining('every subdomain')]);
  expect(toItem(record('site'))).toMatchObject({ rows: { 'New site': 'ab'.repeat(32) }, dangers: [] });
  expect(toItem(record('clear'))).toMatchObject({ verb: "Clear a name's wallet", dangers: [] });
});

test.each([32, 64])('a renewal with a query id of %i bits is one', (bits) => {
  const body = beginCell().storeUint(0x4eb1f0f9, 32).storeUint(7, bits).storeUint(0, 256).endCell();
  expect(toItem(body)).toMatchObject({ verb: 'Renew a name', dangers: [], cautions: [] });
});

test('a record that Tessera does not know is an unreadable order to the item', () => {
  const body = beginCell().storeUint(0x4eb1f0f9, 32).storeUint(0, 64).storeUint(0, 256).storeRef(Cell.EMPTY).endCell();
  expect(toItem(body)).toMatchObject({
    verb: 'Call a contract',
    dangers: [expect.stringContaining('your NFT alice.ton')],
  });
});
