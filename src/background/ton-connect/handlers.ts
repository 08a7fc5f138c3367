import type { Handlers } from '../../messages/call.ts';
import type { tonConnectCalls } from '../../messages/ton-connect.ts';
import { readListedKey, setListedKey } from './listed-key.ts';

export const tonConnectHandlers: Handlers<typeof tonConnectCalls> = {
  'tonConnect.listedKey': async () => ({ key: await readListedKey() }),
  'tonConnect.setListedKey': ({ key }) => setListedKey(key),
};
