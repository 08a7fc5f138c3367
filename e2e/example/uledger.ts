import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import { addCard, check } from './ui.ts';
import { showConnection, wallet } from './wallet.ts';

export function mountUledger(main: HTMLElement): void {
  const card = addCard(main, 'ULedger', 'Connect a registered account, then write a line to the ledger.');
  const data = card.field('Data', 'Hello from the example dApp');

  card.button('Connect ULedger', async () => {
    const result = await wallet().request('uledger_connect');
    // An address is the SHA-256 of the key's hex text in lower case.
    const address = bytesToHex(sha256(utf8ToBytes(result.publicKey.toLowerCase())));
    check(address === result.address, 'The key does not give this address.');
    await showConnection();
    return { verdict: `The public key gives the address ${address}`, result };
  });

  card.button('Write data', async () => {
    const payload = data();
    const result = await wallet().request('uledger_sendTransaction', { payloadType: 'DATA', payload });
    const { transactionId, status, output } = result;
    check(Boolean(transactionId) && status !== 'REJECTED', `The node refused the transaction: ${output}`);
    return { verdict: `The node took transaction ${transactionId}`, result };
  });
}
