import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { revealHidden, shorten } from '../../common/text.ts';
import { call } from '../../messages/client.ts';
import type { TonDraft, TonToken } from '../../messages/ton.ts';
import { NFT_PREFIX } from '../../messages/ton-ids.ts';
import type { Home } from '../../messages/wallet.ts';
import { COIN, formatCoins } from '../../ton/coin.ts';
import { describeUnknownUnit, parseTransferLink, type TransferLink } from '../../ton/links.ts';
import { showReview } from '../approvals/own-request.tsx';
import { Button } from '../kit/buttons.tsx';
import { Field, FormScreen } from '../kit/form.tsx';
import { useLoad } from '../kit/hooks.ts';
import { show } from '../kit/navigation.tsx';
import { Badge, Notice, Safe } from '../kit/status.tsx';
import { useElapsed } from '../kit/timers.ts';
import { formatFigure } from '../outcome/figures.ts';
import { TRUST } from '../outcome/trust.ts';
import { Contacts } from './contacts.tsx';
import { scopeOf } from './scope.ts';

/** A field that the user has not touched follows the recipient, so one payee's comment never goes to the next. */
interface Edits {
  asset?: string;
  amount?: string;
  comment?: string;
  isSendAll?: boolean;
}

/** Milliseconds without a keystroke before a name is looked up. */
const TYPING_PAUSE = 500;

const NEEDS_COINS = `Sending a token takes a little ${COIN.symbol} for the fee, and this account has none.`;

export function Send({ home, token }: { home: Home; token?: TonToken }): VNode {
  const scope = scopeOf(home);
  const [to, setTo] = useState('');
  const [edits, setEdits] = useState<Edits>({});
  const { data: account } = useLoad('ton.account', scope);
  const jettons = useLoad('ton.jettons', scope);
  const isName = /\.(ton|t\.me)\W*$/i.test(to);
  const hasPaused = useElapsed(TYPING_PAUSE, to);
  const drafted = useLoad('ton.draft', to.trim() && (hasPaused || !isName) ? { ...scope, to } : undefined);
  const draft = drafted.data;

  const linked = draft?.link?.asset || draft?.link?.amount ? draft.link : undefined;
  const form = { asset: linked?.asset ?? token?.asset.id, amount: linked?.amount, comment: draft?.comment, ...edits };
  const { asset = '', amount = '', comment = '', isSendAll } = form;
  const edit = (change: Edits): void => setEdits((old) => ({ ...old, ...change }));

  const others = (jettons.data ?? []).filter(
    (each) => each.asset.trust !== 'suspect' && each.asset.id !== token?.asset.id,
  );
  const tokens = token ? [token, ...others] : others;
  const coins = account?.lastBalance && formatCoins(account.lastBalance);
  const chosen = tokens.find((each) => each.asset.id === asset);
  const available = asset ? chosen && formatFigure(chosen.asset, chosen.balance) : coins;
  const unclear = readLink(to)?.amountOfUnknownUnit;

  function changeRecipient(text: string): void {
    // What a pasted link asks for replaces what was typed before it.
    const [old, pasted] = [to, text].map(readLink);
    if (pasted && text.includes('?') && JSON.stringify(pasted) !== JSON.stringify(old)) setEdits({});
    setTo(text);
  }

  async function submit(): Promise<void> {
    showReview(await call('ton.send', { ...scope, ...form, to }));
    // Sending drops a look-up that was still waiting, and has its answer by now.
    if (!draft) drafted.reload();
  }

  return (
    <FormScreen title="Send" aside={<Badge>{home.networks.ton.name}</Badge>} action="Review" onSubmit={submit}>
      <Field
        name="to"
        label="To"
        value={to}
        onInput={changeRecipient}
        placeholder="Address, name.ton or ton:// link"
        lines={2}
        hint={draft && <Resolved draft={draft} typed={to} />}
        aside={
          <Button look="plain" onClick={() => show(<Contacts networkId={scope.networkId} onPick={setTo} />)}>
            Contacts
          </Button>
        }
        isCode
        isFirst
      />
      <Field
        name="asset"
        label="Asset"
        value={asset}
        onInput={(value) => edit({ asset: value, isSendAll: false })}
        options={toOptions(tokens, asset)}
        hint={
          jettons.failure ? (
            <Safe>{`Your tokens could not be listed. ${jettons.failure.message}`}</Safe>
          ) : (
            asset && account?.lastBalance === '0' && NEEDS_COINS
          )
        }
      />
      {unclear && <Notice>{describeUnknownUnit(unclear)}</Notice>}
      {!asset.startsWith(NFT_PREFIX) && (
        <Field
          name="amount"
          label="Amount"
          type="decimal"
          value={isSendAll ? '' : amount}
          placeholder={isSendAll ? `Everything${asset ? '' : ', less the fee'}` : '0'}
          onInput={(value) => edit({ amount: value, isSendAll: false })}
          hint={available && <Safe>{`Available: ${available}`}</Safe>}
          aside={
            <Button look="plain" onClick={() => edit({ isSendAll: !isSendAll })}>
              {isSendAll ? 'Enter an amount' : 'Send all'}
            </Button>
          }
        />
      )}
      <Field
        name="comment"
        label="Comment"
        lines={2}
        value={comment}
        onInput={(value) => edit({ comment: value })}
        hint={
          comment && edits.comment === undefined
            ? 'Filled in from the link, or from your last transfer to this address.'
            : 'An exchange needs its memo here, or the deposit can be lost. Anyone can read it.'
        }
      />
    </FormScreen>
  );
}

/** What is wrong with a link is said when the form is sent. */
function readLink(text: string): TransferLink | undefined {
  try {
    return parseTransferLink(text);
  } catch {
    return undefined;
  }
}

function toOptions(tokens: TonToken[], chosen: string): { value: string; label: string }[] {
  const held = tokens.map(({ asset: { id, name, symbol, trust }, collection }) => ({
    value: id,
    label: revealHidden([`${name} (${collection ?? symbol})`, TRUST[trust]?.label].filter(Boolean).join(' · ')),
  }));
  const options = [{ value: '', label: COIN.symbol }, ...held];
  if (options.some(({ value }) => value === chosen)) return options;
  return [...options, { value: chosen, label: 'The token that the link names' }];
}

function Resolved({ draft: { address, contactName }, typed }: { draft: TonDraft; typed: string }): VNode {
  if (contactName) return <Safe>{`Known to you as ${contactName}`}</Safe>;
  return <Safe>{typed.includes(address) ? 'The address is well formed.' : `Goes to ${shorten(address, 8)}`}</Safe>;
}
