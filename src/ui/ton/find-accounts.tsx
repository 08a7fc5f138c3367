import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { call } from '../../messages/client.ts';
import type { TonCandidate, TonFunds } from '../../messages/ton.ts';
import { Button } from '../kit/buttons.tsx';
import { Check, FormScreen } from '../kit/form.tsx';
import { useLoad } from '../kit/hooks.ts';
import { Badge, Loaded, Notice } from '../kit/status.tsx';
import { describeFunds } from './funds.ts';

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

const isUsed = (funds?: TonFunds): boolean =>
  Boolean(funds && (funds.balance !== '0' || funds.hasTokens || funds.isDeployed));

function Page({ walletId, networkId, page, picked, onPick, onMore }: PageProps): VNode {
  const candidates = useLoad('ton.candidates', { walletId, networkId, page });
  const addresses = candidates.data?.map(({ address }) => address);
  const funds = useLoad('ton.funds', addresses && { networkId, addresses });

  const toPanel = (listed: TonCandidate[]): VNode | false =>
    listed.length > 0 && (
      <div class="panel">
        {listed.map((candidate) => {
          const { address, label, version, isAdded } = candidate;
          const found = funds.data?.[address];
          const details = (
            <>
              <span class="ton-candidate">
                <span class="item-title">{`${label} · ${version}`}</span>
                <span class={isUsed(found) ? 'ton-gain item-title' : 'muted'}>
                  {describeFunds(found, Boolean(funds.failure))}
                </span>
              </span>
              <span class="hint code">{address}</span>
            </>
          );
          return isAdded ? (
            <label key={address} class="check item">
              <input type="checkbox" checked disabled />
              <span class="grow">{details}</span>
            </label>
          ) : (
            <Check
              key={address}
              name={address}
              isItem
              isOn={picked.some((each) => each.address === address)}
              onChange={(isOn) => onPick(candidate, isOn)}
            >
              {details}
            </Check>
          );
        })}
      </div>
    );

  return (
    <Loaded of={candidates}>
      {(all) => {
        const isUpFront = ({ address, isAdded, label }: TonCandidate): boolean =>
          isAdded || isUsed(funds.data?.[address]) || (page === 0 && label === all[0]?.label);
        const rest = all.filter((candidate) => !isUpFront(candidate));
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
