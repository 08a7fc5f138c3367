import { CircleCheck } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { call } from '../../messages/client.ts';
import type { UledgerNetwork } from '../../messages/networks.ts';
import type { Home } from '../../messages/wallet.ts';
import { FileDrop, readTextFile } from '../kit/files.tsx';
import { FormScreen } from '../kit/form.tsx';
import { show } from '../kit/navigation.tsx';
import { Screen } from '../kit/screen.tsx';
import { Message } from '../kit/status.tsx';
import { EditNetwork } from '../networks/edit-network.tsx';

const TITLE = 'Import config.json';

/** The file only fills in the usual form, so that the user sees which nodes it names before any is used. */
export function ImportConfig({ home }: { home: Home }): VNode {
  const [file, setFile] = useState<File>();
  const [id] = useState(() => crypto.randomUUID());

  async function read(): Promise<void> {
    const config = await call('uledger.readConfig', { text: await readTextFile(file) });
    const network: UledgerNetwork = { id, chain: 'uledger', name: 'Imported network', dialect: 'merkle', ...config };
    show(<EditNetwork network={network} standing="new" />);
  }

  if (home.networks.uledger.id === id) {
    return (
      <Screen title={TITLE}>
        <Message icon={CircleCheck} tone="good" title="Network added">
          {`${home.networks.uledger.name} is now the ULedger network in use. You can close this tab.`}
        </Message>
      </Screen>
    );
  }
  return (
    <FormScreen title={TITLE} action="Continue" onSubmit={read}>
      <p class="muted">Tessera reads the file’s nodeEndpoints and blockchainId, and makes a network of them.</p>
      <FileDrop label="The SDK’s config.json" file={file} onFile={setFile} />
    </FormScreen>
  );
}
