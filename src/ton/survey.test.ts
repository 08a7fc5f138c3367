// What is asked of a mainnet node before a swap or a withdrawal is reviewed.
import { Asset, VaultJetton } from '@dedust/sdk';
import { Address, beginCell } from '@ton/core';
import { expect, test } from 'vitest';
import { jettonBody } from './bodies.ts';
import { toBase64 } from './cells.ts';
import { STONFI_V1_ROUTER } from './protocols/stonfi.ts';
import { partsOf, surveyMessages } from './survey.ts';
import { addressCell } from './toncenter/getters.ts';
import { fetchPool } from './toncenter/pools.ts';

const [ME, WALLET, POOL, RED, BLUE] = ['a1', '77', 'd1', 'ed', 'b1'].map((byte) => `0:${byte.repeat(32)}`);
const ROUTER = Address.parse('EQABT9GCyDI60CbC4c6uS33HFDwaqd6MddiwIIw7CXTgNR3A').toRawString();
const NUMBER = { type: 'num', value: '0x0' };

const cell = (value) => ({ type: 'cell', value: toBase64(value) });
const addresses = (...all) => all.map((raw) => cell(addressCell(raw)));
const asset = (master) =>
  cell(
    beginCell()
      .storeWritable(Asset.jetton(Address.parse(master)))
      .endCell(),
  );

/** `getters` gives a stack by address and method; `replies` gives the rest by path. */
function nodeWith(getters, replies = {}) {
  const asked = [];
  return {
    asked,
    isTestnet: false,
    async get(path, query, schema) {
      asked.push(path);
      return schema['~standard'].validate(replies[path](query)).value;
    },
    async post(_, { address, method }) {
      asked.push(method);
      const stack = getters[`${address} ${method}`];
      return stack ? { exit_code: 0, stack } : { exit_code: 11, stack: [] };
    },
  };
}

test("a swap's wanted token takes one request for its pool, and none of its own", async () => {
  const info = { token_info: [{ valid: true, type: 'jetton_masters', symbol: 'BLUE', extra: { decimals: '2' } }] };
  const node = nodeWith(
    { [`${POOL} get_assets`]: [asset(RED), asset(BLUE)] },
    {
      'v3/jetton/wallets': () => ({ jetton_wallets: [{ address: WALLET, owner: ME, jetton: RED, balance: '9' }] }),
      'v3/walletStates': ({ address }) => ({
        wallets: address.map((each) => ({ address: each, status: 'active', is_wallet: false })),
        metadata: address.includes(BLUE) ? { [BLUE.toUpperCase()]: info } : {},
      }),
    },
  );
  const forwardPayload = VaultJetton.createSwapPayload({ poolAddress: Address.parse(POOL), limit: 5n });
  const payload = toBase64(
    jettonBody(9n, { queryId: 0n, recipient: ROUTER, forwardAmount: 10n ** 8n, forwardPayload }),
  );
  const messages = [{ to: WALLET, amount: '300000000', bounce: true, payload }];
  const { survey } = await surveyMessages(node, ME, messages, { jettons: [], nfts: [] });
  expect(partsOf({ ...survey, messages })[0].intent.returns).toMatchObject([
    { asset: { jetton: { symbol: 'BLUE', decimals: 2 } } },
  ]);
  expect(node.asked).toEqual(['v3/jetton/wallets', 'get_assets', 'v3/walletStates']);
  // Any contract can answer as a pool would.
  expect(survey.pools[POOL].protocol).toBeUndefined();
});

test.each([
  [ROUTER, [NUMBER, ...addresses(ROUTER), NUMBER, NUMBER, NUMBER, ...addresses(RED, BLUE)]],
  [STONFI_V1_ROUTER, [NUMBER, NUMBER, ...addresses(RED, BLUE)]],
])("a pool is STON.fi's only if its router names it %#", async (router, data) => {
  const named = (pool) =>
    fetchPool(nodeWith({ [`${POOL} get_pool_data`]: data, [`${router} get_pool_address`]: addresses(pool) }), POOL);
  expect([await named(POOL), await named(ME)]).toEqual([{ protocol: 'STON.fi' }, {}]);
});

test('a router of its own does not make a pool genuine', async () => {
  const data = [NUMBER, ...addresses(ME), NUMBER, NUMBER, NUMBER, ...addresses(RED, BLUE)];
  const node = nodeWith({ [`${POOL} get_pool_data`]: data, [`${ME} get_pool_address`]: addresses(POOL) });
  expect(await fetchPool(node, POOL)).toEqual({});
});
