import { mountDid, mountMessage, mountSignIn } from './identity.ts';
import { mountTonConnect } from './ton-connect.ts';
import { mountUledger } from './uledger.ts';
import { mountConnection, showConnection } from './wallet.ts';

const main = document.querySelector('main') as HTMLElement;

mountSignIn(main);
mountDid(main);
mountMessage(main);
mountTonConnect(main);
mountUledger(main);
mountConnection(main);

await showConnection();
