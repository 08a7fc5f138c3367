import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { call } from '../../messages/client.ts';
import type { TonCandidate } from '../../messages/ton.ts';
import { Button } from '../kit/buttons.tsx';
import { FormScreen } from '../kit/form.tsx';
import { useLoad } from '../kit/hooks.ts';
import { Badge, Loaded, Notice } from '../kit/status.tsx';
import { Candidate } from './candidate.tsx';
import { hasFunds } from './funds.ts';

interface FindProps {
  walletId: string;
  onDone(): void;
  canGoBack?: boolean;
}

interface PageProps {
  walletId: string;
  networkId: string;
  page: number;
  picked: TonCandidate[];
  onPick(candidate: TonCandidate, isOn: boolean): void;
  /** Only the last page offers another. */
  onMore?(): void;
}

/** Every account that the phrase gives is listed, and none is picked for its balance: the user chooses. */
export function FindTonAccounts({ walletId, onDone, canGoBack }: FindProps): VNode {
  const networks = useLoad('networks.list', {});
  const [pageCount, setPageCount] = useState(1);
  const [picked, setPicked] = useState<TonCandidate[]>([]);
  const network = networks.data?.current.ton;

  const pick = (candidate: TonCandidate, isOn: boolean): void =>
    setPicked((old) => [...old.filter(({ address }) => address !== candidate.address), ...(isOn ? [candidate] : [])]);

  async function add(): Promise<void> {
    if (picked.length > 0) await call('ton.addAccounts', { walletId, choices: picked });
    onDone();
  }

  return (
    <FormScreen
      title="Choose your TON accounts"
      aside={network && <Badge>{network.name}</Badge>}
      onBack={canGoBack ? undefined : null}
      action="Continue"
      onSubmit={add}
    >
      <p class="muted">Wallets read one phrase in different ways. Tick the accounts to add; you can add more later.</p>
      <Loaded of={networks}>
        {({ current }) =>
          Array.from({ length: pageCount }, (_, page) => (
            <Page
              key={page}
              {...{ walletId, page, picked }}
              networkId={current.ton.id}
              onPick={pick}
              onMore={page === pageCount - 1 ? () => setPageCount(pageCount + 1) : undefined}
            />
          ))
        }
      </Loaded>
    </FormScreen>
  );
}

function Page({ walletId, networkId, page, picked, onPick, onMore }: PageProps): VNode {
  const candidates = useLoad('ton.candidates', { walletId, networkId, page });
  const addresses = candidates.data?.map(({ address }) => address);
  const funds = useLoad('ton.funds', addresses && { networkId, addresses });

  const toPanel = (listed: TonCandidate[]): VNode | false =>
    listed.length > 0 && (
      <div class="panel">
        {listed.map((candidate) => (
          <Candidate
            key={candidate.address}
            candidate={candidate}
            funds={funds}
            isPicked={picked.some(({ address }) => address === candidate.address)}
            onPick={(isOn) => onPick(candidate, isOn)}
          />
        ))}
      </div>
    );

  return (
    <Loaded of={candidates}>
      {(all) => {
        const isUpFront = ({ address, isAdded, label }: TonCandidate): boolean =>
          isAdded ||
          hasFunds(funds.data?.[address]) ||
          Boolean(funds.data?.[address]?.isDeployed) ||
          (page === 0 && label === all[0]?.label);
        const rest = all.filter((candidate) => !isUpFront(candidate));
        const isLeftOut = ({ address, isAdded }: TonCandidate): boolean =>
          !isAdded && hasFunds(funds.data?.[address]) && !picked.some((each) => each.address === address);
        const leftOut = all.filter(isLeftOut).length;
        const hasNumbers = all.some(({ derivation }) => derivation.scheme === 'bip39');
        return (
          <>
            {funds.failure && (
              <>
                <Notice tone="caution">{`Balances could not be checked, so any of these may hold funds. ${funds.failure.message}`}</Notice>
                <Button onClick={funds.reload}>Try again</Button>
              </>
            )}
            {toPanel(all.filter(isUpFront))}
            {leftOut > 0 && (
              <Notice tone="caution">{`Accounts with funds that you have not ticked: ${leftOut}`}</Notice>
            )}
            {rest.length > 0 && (
              <details>
                <summary>{`${rest.length} ${funds.data ? 'unused' : 'unchecked'} accounts`}</summary>
                {toPanel(rest)}
              </details>
            )}
            {onMore && hasNumbers && <Button onClick={onMore}>Look at further account numbers</Button>}
          </>
        );
      }}
    </Loaded>
  );
}
