// In your own project this import is from 'tessera-wallet'.
import { findTessera, type Tessera } from '../../src/dapp/index.ts';
import { addCard, check } from './ui.ts';

const NOT_FOUND = 'Tessera was not found. Install the extension, then reload this page.';

export function wallet(): Tessera {
  const tessera = findTessera();
  if (!tessera) throw new Error(NOT_FOUND);
  return tessera;
}

/** Shows under the title what this site is connected to. Asking never prompts. */
export async function showConnection(): Promise<void> {
  const connection = await findTessera()?.request('wallet_getConnection');
  const accounts = [connection?.did?.did, connection?.uledger && `ULedger ${connection.uledger.address}`];
  const lines = accounts.filter(Boolean).map((account) => `Connected as ${account}`);
  const text = connection ? lines.join('\n') || 'Tessera is installed. Not connected.' : NOT_FOUND;
  document.querySelector('#connection')?.replaceChildren(text);
}

export function mountConnection(main: HTMLElement): void {
  const card = addCard(main, 'Connection', 'A site knows nothing of the wallet until you connect it.');

  card.button('Read connection', async () => {
    const result = await wallet().request('wallet_getConnection');
    return { verdict: `Shared with this site: ${Object.keys(result).join(' and ') || 'nothing'}.`, result };
  });

  card.button('Disconnect', async () => {
    const result = await wallet().request('wallet_disconnect');
    const left = await wallet().request('wallet_getConnection');
    check(Object.keys(left).length === 0, 'The wallet still shares an account.');
    return { verdict: 'Disconnected: the wallet shares nothing now.', result };
  });

  findTessera()?.onDisconnect(showConnection);
}
