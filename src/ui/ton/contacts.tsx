import { BookUser, Pencil, Plus, UserPlus } from 'lucide-preact';
import type { VNode } from 'preact';
import { shorten } from '../../common/text.ts';
import { call } from '../../messages/client.ts';
import { Button, IconButton } from '../kit/buttons.tsx';
import { Field, FormScreen, type ReadField } from '../kit/form.tsx';
import { useAction, useLive } from '../kit/hooks.ts';
import { Item, Rows } from '../kit/lists.tsx';
import { goBack, show } from '../kit/navigation.tsx';
import { Avatar } from '../kit/pictures.tsx';
import { Screen } from '../kit/screen.tsx';
import { Loaded, Message, Problem } from '../kit/status.tsx';

export function Contacts({ networkId, onPick }: { networkId: string; onPick(address: string): void }): VNode {
  const book = useLive('ton.addressBook', { networkId });

  function pick(address: string): void {
    onPick(address);
    goBack();
  }

  const footer = (
    <Button look="primary" icon={Plus} onClick={() => show(<EditContact networkId={networkId} />)}>
      Add a contact
    </Button>
  );
  return (
    <Screen title="Contacts" footer={footer}>
      <Loaded of={book}>
        {(entries) =>
          entries.length === 0 ? (
            <Message icon={BookUser} title="No contacts yet">
              The people you add and the addresses you pay are listed here.
            </Message>
          ) : (
            <div class="panel">
              {entries.map(({ address, name }) => (
                <div class="item-with-action" key={address}>
                  <Item
                    before={<Avatar seed={address} />}
                    title={name ?? shorten(address, 8)}
                    detail={name ? shorten(address, 8) : 'Paid recently'}
                    after=" "
                    onClick={() => pick(address)}
                  />
                  <IconButton
                    icon={name ? Pencil : UserPlus}
                    label={name ? `Edit ${name}` : `Save ${shorten(address, 8)}`}
                    onClick={() => show(<EditContact networkId={networkId} address={address} name={name} />)}
                  />
                </div>
              ))}
            </div>
          )
        }
      </Loaded>
    </Screen>
  );
}

function EditContact({ networkId, address, name }: { networkId: string; address?: string; name?: string }): VNode {
  const removal = useAction();
  const save = (read: ReadField): Promise<void> =>
    call('ton.saveContact', { networkId, name: read('name'), address: address ?? read('address') }).then(goBack);
  const remove = name && address && (
    <Button
      look="danger"
      onClick={() => removal.run(() => call('ton.removeContact', { networkId, address }).then(goBack))}
    >
      Remove
    </Button>
  );
  return (
    <FormScreen title={name ? 'Edit contact' : 'Add a contact'} action="Save" other={remove} onSubmit={save}>
      <Field name="name" label="Name" initial={name} isFirst />
      {address ? (
        <Rows rows={[{ label: 'Address', value: address, style: 'code' }]} />
      ) : (
        <Field
          name="address"
          label="Address"
          lines={2}
          hint="A .ton name is saved as the address that it points to now."
          isCode
        />
      )}
      <Problem failure={removal.failure} />
    </FormScreen>
  );
}
