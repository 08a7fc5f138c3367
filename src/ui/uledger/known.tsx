import { Bookmark } from 'lucide-preact';
import type { VNode } from 'preact';
import { shorten } from '../../common/text.ts';
import { call } from '../../messages/client.ts';
import type { Row } from '../../messages/outcomes.ts';
import type { Known } from '../../messages/uledger.ts';
import type { Home } from '../../messages/wallet.ts';
import { PAYLOAD_TYPES, PAYLOADS } from '../../uledger/payloads.ts';
import { Button, CopyButton } from '../kit/buttons.tsx';
import { useLive } from '../kit/hooks.ts';
import { Item, Rows } from '../kit/lists.tsx';
import { goBack, show } from '../kit/navigation.tsx';
import { Screen } from '../kit/screen.tsx';
import { Loaded, Message } from '../kit/status.tsx';
import { fitsToken, nameKnown } from './known-names.ts';
import { TransactionForm } from './transaction-form.tsx';

export function KnownList({ home }: { home: Home }): VNode {
  const known = useLive('uledger.known', {});
  return (
    <Screen title="Tokens and contracts">
      <Loaded of={known}>
        {(entries) =>
          entries.length === 0 ? (
            <Message icon={Bookmark} title="None yet">
              The tokens and contracts that this wallet makes or uses are listed here.
            </Message>
          ) : (
            <div class="panel">
              {entries.map((entry) => (
                <Item
                  key={entry.blockchainId + entry.kind + entry.id}
                  title={nameKnown(entry)}
                  detail={`${shorten(entry.id)} · chain ${shorten(entry.blockchainId)}`}
                  onClick={() => show(<KnownDetail home={home} entry={entry} />)}
                />
              ))}
            </div>
          )
        }
      </Loaded>
      <p class="hint">ULedger nodes have no known way to tell a balance, so Tessera shows none.</p>
    </Screen>
  );
}

function KnownDetail({ home, entry }: { home: Home; entry: Known }): VNode {
  const { id, kind, token, blockchainId, isOwn } = entry;
  const actions = PAYLOAD_TYPES.filter((type) => {
    const { fields, toLabel } = PAYLOADS[type];
    return kind === 'token' ? fields[0]?.kind === 'token' && fitsToken(type, entry) : toLabel === 'Contract';
  });
  const initial = kind === 'token' ? { tokenAddress: id } : { to: id };
  const rows: Row[] = [
    { label: 'Address', value: id, style: 'code' },
    { label: 'Chain', value: blockchainId, style: 'code' },
    ...(token ? [{ label: nameKnown(entry), value: `${token.tokenType}, ${token.decimals} decimals` }] : []),
  ];
  // Only the wallet that made a token knows its decimals, so that entry cannot be dropped.
  const footer = (
    <>
      {!(isOwn && token) && <Button onClick={() => call('uledger.forget', { id }).then(goBack)}>Forget</Button>}
      <CopyButton text={id} label="Copy address" />
    </>
  );
  return (
    <Screen title={kind === 'token' ? 'Token' : 'Contract'} footer={footer}>
      <Rows rows={rows} />
      <div class="panel">
        {actions.map((type) => (
          <Item
            key={type}
            title={PAYLOADS[type].title}
            onClick={() => show(<TransactionForm home={home} payloadType={type} initial={initial} />)}
          />
        ))}
      </div>
    </Screen>
  );
}
