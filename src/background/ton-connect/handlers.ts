import type { Handlers } from '../../messages/call.ts';
import type { tonConnectCalls } from '../../messages/ton-connect.ts';
import { readListedKey, sendsArcBlockVersion, setListedKey } from './compatibility.ts';

export const tonConnectHandlers: Handlers<typeof tonConnectCalls> = {
  'compatibility.read': async () => ({
    listedKey: await readListedKey(),
    sendsArcBlockVersion: await sendsArcBlockVersion.read(),
  }),
  'compatibility.setListedKey': ({ key }) => setListedKey(key),
  'compatibility.setArcBlockVersion': ({ isSent }) => sendsArcBlockVersion.update(() => isSent),
};
