import { mountDid, mountMessage, mountSignIn } from './identity.ts';
import { mountUledger } from './uledger.ts';
import { mountConnection, showConnection } from './wallet.ts';

const main = document.querySelector('main') as HTMLElement;

mountSignIn(main);
mountDid(main);
mountMessage(main);
mountUledger(main);
mountConnection(main);

await showConnection();
