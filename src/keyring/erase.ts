// Starting with nothing, which must work with one store.
import { WalletError } from '../common/errors.ts';
import { announceChange } from '../messages/changes.ts';
import { lock } from './lock.ts';
import { FRESH_START_ITEM, isStoreMissing, itemsOf, KEYS_ITEM, readHeads, statusOf } from './vault/copies.ts';
import { inTurn } from './vault/open.ts';
import { inEach, STORES } from './vault/stores.ts';

export async function eraseVault(): Promise<void> {
  await lock();
  await inTurn(() => inEach(STORES, (store) => store.erase()));
  if (await allowFreshStart()) return;
  throw new WalletError('failed', 'The browser refused to erase the vault. Restart the browser and try again.');
}

/**
 * For a new install or a reset: only then is a store that does not answer known to hold nothing that is wanted.
 * Says whether a wallet can now be made.
 */
export function allowFreshStart(): Promise<boolean> {
  return inTurn(async () => {
    const copies = await readHeads();
    if (isStoreMissing(copies) && !copies.some(({ items }) => KEYS_ITEM in items)) {
      await inEach(copies, ({ store }) => store.write({ [FRESH_START_ITEM]: true }));
    }
    announceChange();
    return (await statusOf(itemsOf(await readHeads()))) === 'empty';
  });
}
