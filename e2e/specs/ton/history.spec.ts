// Actions that no contract on the local node can cause. They are of our own making, in the indexer's shapes.
import { toNano } from '@ton/core';
import { inspect } from '../../support/inspect.ts';
import { expect, test } from '../../support/test.ts';
import { openTonAccount } from '../../support/ton.ts';

const [POOL, RED, ITEM, SELLER] = ['A1', 'A2', 'A3', 'A4'].map((byte) => `0:${byte.repeat(32)}`);

const described = (info) => ({ is_indexed: true, token_info: [{ valid: true, ...info }] });
const metadata = {
  [RED]: described({ type: 'jetton_masters', name: 'Red', symbol: 'RED', extra: { decimals: '6' } }),
  [ITEM]: described({ type: 'nft_items', name: 'Tile 7' }),
};

test('a swap, a stake, a purchase and a failure each show what moved', async ({ wallet, ton }) => {
  const { raw: me } = await openTonAccount(wallet, ton);
  const coins = (amount) => String(toNano(amount));
  const swap = (amount) => ({
    sender: me,
    dex_incoming_transfer: { asset: null, source: me, destination: POOL, amount: coins(amount) },
    dex_outgoing_transfer: { asset: RED, source: POOL, destination: me, amount: '12500000' },
  });
  const stake = { stake_holder: me, pool: POOL, amount: coins(30), tokens_minted: '28000000', asset: RED };
  const purchase = { nft_item: ITEM, old_owner: SELLER, new_owner: me, is_purchase: true, price: coins(11) };
  for (const action of [
    { type: 'jetton_swap', details: swap(5) },
    { type: 'stake_deposit', details: stake },
    { type: 'nft_transfer', details: purchase },
    { type: 'jetton_swap', details: swap(7), success: false },
  ]) {
    ton.replay(me, { actions: [action], metadata });
  }

  const popup = await wallet.popup();
  await popup.getByRole('region', { name: 'TON' }).getByRole('button', { name: 'History' }).click();
  await expect(popup.getByRole('button', { name: /GRAM/ })).toHaveText([
    /−7 GRAM.*Failed$/,
    /−11 GRAM\+NFT Tile 7$/,
    /−30 GRAM\+28 RED \(unverified\)$/,
    /−5 GRAM\+12\.5 RED \(unverified\)$/,
  ]);
  await inspect(popup, 'ton-history-kinds');
  await popup.getByRole('button', { name: '−5 GRAM' }).click();
  await expect(popup.getByRole('main')).toContainText(/You paid\s+−5 GRAM.*You got\s+\+12\.5 RED/s, {
    useInnerText: true,
  });
  await inspect(popup, 'ton-history-swap');
});
