import { Plus, X } from 'lucide-preact';
import type { VNode } from 'preact';
import type { AuthGroups } from '../../uledger/payloads.ts';
import { PERMISSIONS } from '../../uledger/payloads.ts';
import { Button, IconButton } from '../kit/buttons.tsx';
import { Check } from '../kit/form.tsx';

const READ_ONLY = { create: false, read: true, update: false, delete: false };

export function PermissionsEditor({
  groups,
  onChange,
}: {
  groups: AuthGroups;
  onChange(groups: AuthGroups): void;
}): VNode {
  // `wallet` is the one group that the SDK is known to use.
  const add = (): void => onChange([...groups, [groups.length === 0 ? 'wallet' : '', READ_ONLY]]);
  return (
    <fieldset class="editor">
      <legend>Permissions</legend>
      <div class="stack">
        {groups.map(([name, permissions], index) => (
          <fieldset class="editor-entry" key={index} aria-label={`Group ${index + 1}`}>
            <div class="inline">
              <input
                class="input"
                aria-label={`Name of group ${index + 1}`}
                placeholder="Name of the group"
                spellcheck={false}
                value={name}
                onInput={(event) => onChange(groups.with(index, [event.currentTarget.value, permissions]))}
              />
              <IconButton
                icon={X}
                label={`Remove group ${index + 1}`}
                onClick={() => onChange(groups.toSpliced(index, 1))}
              />
            </div>
            <div class="permissions">
              {PERMISSIONS.map((permission) => (
                <Check
                  key={permission}
                  name={permission}
                  isOn={permissions[permission]}
                  onChange={(isOn) => onChange(groups.with(index, [name, { ...permissions, [permission]: isOn }]))}
                >
                  {permission}
                </Check>
              ))}
            </div>
          </fieldset>
        ))}
        <Button isSmall icon={Plus} onClick={add}>
          Add a group
        </Button>
      </div>
    </fieldset>
  );
}
