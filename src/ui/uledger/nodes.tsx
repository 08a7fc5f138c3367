import { FileUp, RotateCw, Server } from 'lucide-preact';
import type { VNode } from 'preact';
import { call } from '../../messages/client.ts';
import type { NodeReport } from '../../messages/uledger.ts';
import type { Home } from '../../messages/wallet.ts';
import { IconButton } from '../kit/buttons.tsx';
import { Check } from '../kit/form.tsx';
import { useAction, useLoad } from '../kit/hooks.ts';
import { Item } from '../kit/lists.tsx';
import { openTab, show } from '../kit/navigation.tsx';
import { Screen } from '../kit/screen.tsx';
import { Badge, Loaded, Notice, Problem, Safe } from '../kit/status.tsx';
import { Networks } from '../networks/networks.tsx';
import { useHome } from './standing.ts';

export function Nodes(props: { home: Home }): VNode {
  const network = useHome(props.home).networks.uledger;
  const nodes = useLoad('uledger.nodes', {}, JSON.stringify(network));
  const { run, failure } = useAction();
  const chains = [...new Set(nodes.data?.flatMap((node) => ('chains' in node ? node.chains.map(({ id }) => id) : [])))];
  const current = network.blockchainId ?? chains[0];

  return (
    <Screen title="Nodes and chains" aside={<IconButton icon={RotateCw} label="Check again" onClick={nodes.reload} />}>
      <Loaded of={nodes}>
        {(reports) => (
          <div class="panel">
            {reports.map((report) => (
              <NodeItem key={report.url} report={report} />
            ))}
          </div>
        )}
      </Loaded>
      {chains.length > 0 && (
        <fieldset>
          <legend>Chain in use</legend>
          <div class="panel">
            {chains.map((blockchainId) => (
              <Check
                key={blockchainId}
                name="chain"
                value={blockchainId}
                isItem
                isOn={blockchainId === current}
                onChange={() => run(() => call('networks.save', { network: { ...network, blockchainId } }))}
              >
                <span class="code">
                  <Safe>{blockchainId}</Safe>
                </span>
              </Check>
            ))}
          </div>
        </fieldset>
      )}
      {current && chains.length > 0 && !chains.includes(current) && (
        <Notice tone="caution">{`No node that answers has the chosen chain, ${current}. Choose another.`}</Notice>
      )}
      <Problem failure={failure} />
      <div class="panel">
        <Item
          before={<Server />}
          title="Change network"
          detail={`${network.name} · ${network.dialect} dialect`}
          onClick={() => show(<Networks chain="uledger" />)}
        />
        <Item before={<FileUp />} title="Import config.json" onClick={() => openTab('uledger-config')} />
      </div>
    </Screen>
  );
}

function NodeItem({ report }: { report: NodeReport }): VNode {
  const isUp = 'chains' in report;
  const lines = isUp
    ? [
        `Version ${report.version || 'unknown'}`,
        ...report.chains.map(({ id, height }) => `${id}: height ${height?.toLocaleString() ?? 'unknown'}`),
      ]
    : [report.problem];
  return (
    <div class="item">
      <div class="grow">
        <div class="item-title">{report.url}</div>
        {lines.map((line) => (
          <div class="hint" key={line}>
            <Safe>{line}</Safe>
          </div>
        ))}
      </div>
      <span class="item-after">
        <Badge tone={isUp ? 'good' : 'danger'}>{isUp ? 'Healthy' : 'Down'}</Badge>
      </span>
    </div>
  );
}
