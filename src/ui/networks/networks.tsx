import { Pencil, Plus } from 'lucide-preact';
import type { VNode } from 'preact';
import { call } from '../../messages/client.ts';
import type { Network } from '../../messages/networks.ts';
import { Button, IconButton } from '../kit/buttons.tsx';
import { Check } from '../kit/form.tsx';
import { useAction, useLive } from '../kit/hooks.ts';
import { show } from '../kit/navigation.tsx';
import { Screen } from '../kit/screen.tsx';
import { Loaded, Problem } from '../kit/status.tsx';
import { EditNetwork } from './edit-network.tsx';

const TITLES = { ton: 'TON network', uledger: 'ULedger network' };

function blankNetwork(chain: Network['chain']): Network {
  const blank = { id: crypto.randomUUID(), name: '', urls: [] };
  return chain === 'ton' ? { ...blank, chain, isTestnet: false } : { ...blank, chain, dialect: 'merkle' };
}

export function Networks({ chain }: { chain: Network['chain'] }): VNode {
  const list = useLive('networks.list', {});
  const { run, failure } = useAction();
  const footer = (
    <Button icon={Plus} onClick={() => show(<EditNetwork network={blankNetwork(chain)} standing="new" />)}>
      Add your own node
    </Button>
  );
  return (
    <Screen title={TITLES[chain]} footer={footer}>
      <Problem failure={failure} />
      <Loaded of={list}>
        {({ networks, current, builtInIds }) => (
          <div class="panel">
            {networks
              .filter((network) => network.chain === chain)
              .map((network) => (
                <div class="item-with-action" key={network.id}>
                  <Check
                    name="network"
                    value={network.id}
                    isItem
                    isOn={network.id === current[chain].id}
                    onChange={() => run(() => call('networks.select', { id: network.id }))}
                  >
                    <span class="item-title one-line">{network.name}</span>
                    <span class="hint one-line">{network.urls.join(', ')}</span>
                  </Check>
                  <IconButton
                    icon={Pencil}
                    label={`Edit ${network.name}`}
                    onClick={() =>
                      show(
                        <EditNetwork
                          network={network}
                          standing={builtInIds.includes(network.id) ? 'builtIn' : 'own'}
                        />,
                      )
                    }
                  />
                </div>
              ))}
          </div>
        )}
      </Loaded>
      <p class="hint">A node sees your addresses and your IP address, and Tessera believes the balances it reports.</p>
    </Screen>
  );
}
