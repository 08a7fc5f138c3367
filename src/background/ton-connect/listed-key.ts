import browser from 'webextension-polyfill';
import { announceChange } from '../../messages/changes.ts';
import { LISTED_KEY_ITEM, LISTED_KEYS, type ListedKey } from '../../messages/listed-keys.ts';

export async function readListedKey(): Promise<ListedKey | undefined> {
  const stored = await browser.storage.sync.get(LISTED_KEY_ITEM);
  return LISTED_KEYS.find((key) => key === stored[LISTED_KEY_ITEM]);
}

export async function setListedKey(key: ListedKey | undefined): Promise<void> {
  await (key ? browser.storage.sync.set({ [LISTED_KEY_ITEM]: key }) : browser.storage.sync.remove(LISTED_KEY_ITEM));
  announceChange();
}
