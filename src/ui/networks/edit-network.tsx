import type { VNode } from 'preact';
import { InputError } from '../../common/errors.ts';
import { isSecure, parseNodeUrl } from '../../common/urls.ts';
import { browser } from '../../messages/browser.ts';
import { call } from '../../messages/client.ts';
import type { Network } from '../../messages/networks.ts';
import { Button } from '../kit/buttons.tsx';
import { Check, Field, FormScreen, type ReadField } from '../kit/form.tsx';
import { goBack } from '../kit/navigation.tsx';

const DIALECTS = [
  { value: 'merkle', label: 'merkle (the usual one)' },
  { value: 'digest', label: 'digest (newer nodes)' },
];

export function EditNetwork({ network, standing }: { network: Network; standing: 'new' | 'own' | 'builtIn' }): VNode {
  const isBuiltIn = standing === 'builtIn';

  async function save(read: ReadField): Promise<void> {
    const urls = read('urls')
      .split(/[\s,;]+/)
      .filter(Boolean)
      .map((url) => parseNodeUrl(url, 'urls'));
    const name = read('name').trim();
    if (name === '') throw new InputError('Give the network a name.', 'name');
    const edited = { name, urls, apiKey: read('apiKey') };
    const saving = call('networks.save', {
      network:
        network.chain === 'ton'
          ? { ...network, ...edited, isTestnet: isBuiltIn ? network.isTestnet : read('isTestnet') !== '' }
          : { ...network, ...edited, dialect: read('dialect') === 'digest' ? 'digest' : 'merkle' },
    }).then(() => (standing === 'new' ? call('networks.select', { id: network.id }) : undefined));
    await Promise.all([saving, askForPlainHttp(urls)]);
    goBack();
  }

  const remove = standing !== 'new' && (
    <Button onClick={() => call('networks.remove', { id: network.id }).then(goBack)}>
      {isBuiltIn ? 'Restore defaults' : 'Remove'}
    </Button>
  );
  return (
    <FormScreen
      title={standing === 'new' ? 'Add your own node' : 'Edit network'}
      action="Save"
      other={remove}
      onSubmit={save}
    >
      <Field name="name" label="Name" initial={network.name} isFirst />
      {network.chain === 'ton' ? (
        <Field name="urls" label="Address" initial={network.urls[0]} hint="A server with toncenter's v3 API." isCode />
      ) : (
        <Field
          name="urls"
          label="Addresses"
          initial={network.urls.join('\n')}
          lines={3}
          hint="One a line. They are tried in order."
          isCode
        />
      )}
      <Field name="apiKey" label="API key (optional)" type="password" initial={network.apiKey} />
      {network.chain === 'uledger' && (
        <Field
          name="dialect"
          label="Signature dialect"
          options={DIALECTS}
          initial={network.dialect}
          hint="If the node says that signatures are invalid, try the other one."
        />
      )}
      {network.chain === 'ton' && !isBuiltIn && (
        <Check name="isTestnet" isInitiallyOn={network.isTestnet}>
          This node serves a test network
        </Check>
      )}
    </FormScreen>
  );
}

/**
 * Tessera has access to https and loopback hosts from the start, and asks for any other. A browser asks only straight
 * from a click. Refused, the node can still be reached if it sends CORS headers.
 */
async function askForPlainHttp(urls: string[]): Promise<void> {
  const plain = urls.map((url) => new URL(url)).filter((url) => !isSecure(url));
  if (plain.length > 0)
    await browser.permissions.request({ origins: plain.map(({ hostname }) => `http://${hostname}/*`) });
}
