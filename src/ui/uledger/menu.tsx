import { Bookmark, Server, Users } from 'lucide-preact';
import { Fragment, type VNode } from 'preact';
import { shorten } from '../../common/text.ts';
import type { Home } from '../../messages/wallet.ts';
import { KEY_TYPE_NAMES } from '../../uledger/key-types.ts';
import { PAYLOAD_TYPES, PAYLOADS } from '../../uledger/payloads.ts';
import { Item } from '../kit/lists.tsx';
import { openTab, show } from '../kit/navigation.tsx';
import { Screen } from '../kit/screen.tsx';
import { Badge, Notice } from '../kit/status.tsx';
import { Accounts } from './accounts.tsx';
import { KnownList } from './known.tsx';
import { Nodes } from './nodes.tsx';
import { useHome } from './standing.ts';
import { TransactionForm } from './transaction-form.tsx';

const FAMILIES = ['Data', 'Tokens', 'Contracts', 'Wallets'];

export function Menu(props: { home: Home }): VNode {
  const home = useHome(props.home);
  const { keyType, address, source } = home.uledger;
  return (
    <Screen title="ULedger" aside={<Badge>{home.networks.uledger.name}</Badge>}>
      <div class="panel">
        <Item
          before={<Users />}
          title="Accounts"
          detail={`${KEY_TYPE_NAMES[keyType]} · ${shorten(address)}`}
          onClick={() => show(<Accounts home={home} />)}
        />
        <Item before={<Bookmark />} title="Tokens and contracts" onClick={() => show(<KnownList home={home} />)} />
        <Item before={<Server />} title="Nodes and chains" onClick={() => show(<Nodes home={home} />)} />
      </div>
      {source === 'watched' ? (
        <Notice>This account is watch-only. To send, choose another or import its key.</Notice>
      ) : (
        FAMILIES.map((family) => (
          <Fragment key={family}>
            <h2>{family}</h2>
            <div class="panel">
              {PAYLOAD_TYPES.filter((type) => PAYLOADS[type].family === family).map((type) => (
                <Item
                  key={type}
                  title={PAYLOADS[type].title}
                  onClick={() => show(<TransactionForm home={home} payloadType={type} />)}
                />
              ))}
              {family === 'Data' && <Item title="Notarise a file" onClick={() => openTab('uledger-notarise')} />}
            </div>
          </Fragment>
        ))
      )}
    </Screen>
  );
}
