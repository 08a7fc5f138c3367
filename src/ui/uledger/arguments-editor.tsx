// A contract's typed arguments. Arrays and maps nest, and each value is named by its path: 2.1 is the first in the second.
import { Plus, X } from 'lucide-preact';
import type { VNode } from 'preact';
import type { VmValue } from '../../uledger/payloads.ts';
import { VM_TYPES } from '../../uledger/payloads.ts';
import { Button, IconButton } from '../kit/buttons.tsx';

/** In an array the keys are unused. */
type Entries = [key: string, value: VmValue][];

const keyed = (values: VmValue[]): Entries => values.map((value) => ['', value]);
const unkeyed = (entries: Entries): VmValue[] => entries.map(([, value]) => value);

export function ArgumentsEditor({ values, onChange }: { values: VmValue[]; onChange(values: VmValue[]): void }): VNode {
  return (
    <fieldset class="editor">
      <legend>Arguments</legend>
      <List path={[]} entries={keyed(values)} onChange={(entries) => onChange(unkeyed(entries))} />
    </fieldset>
  );
}

function List(props: { path: number[]; entries: Entries; isMap?: boolean; onChange(entries: Entries): void }): VNode {
  const { path, entries, isMap, onChange } = props;
  return (
    <div class="stack">
      {entries.map(([key, item], index) => {
        const name = `argument ${[...path, index + 1].join('.')}`;
        const change = (value: VmValue): void => onChange(entries.with(index, [key, value]));
        return (
          <div class="editor-entry" key={index}>
            <div class="inline">
              {isMap && (
                <Text
                  label={`Key of ${name}`}
                  placeholder="Key"
                  value={key}
                  onInput={(typed) => onChange(entries.with(index, [typed, item]))}
                />
              )}
              <select
                class="input"
                aria-label={`Type of ${name}`}
                value={item.type}
                onInput={(event) => change(blankValue(event.currentTarget.value as VmValue['type']))}
              >
                {VM_TYPES.map((type) => (
                  <option key={type}>{type}</option>
                ))}
              </select>
              <IconButton icon={X} label={`Remove ${name}`} onClick={() => onChange(entries.toSpliced(index, 1))} />
            </div>
            <Value path={[...path, index + 1]} item={item} onChange={change} />
          </div>
        );
      })}
      <Button isSmall icon={Plus} onClick={() => onChange([...entries, ['', blankValue('string')]])}>
        {path.length === 0 ? 'Add an argument' : `Add to ${path.join('.')}`}
      </Button>
    </div>
  );
}

function Value({
  path,
  item,
  onChange,
}: {
  path: number[];
  item: VmValue;
  onChange(item: VmValue): void;
}): VNode | null {
  const label = `Value of argument ${path.join('.')}`;
  switch (item.type) {
    case 'null':
      return null;
    case 'array':
      return (
        <List path={path} entries={keyed(item.value)} onChange={(all) => onChange({ ...item, value: unkeyed(all) })} />
      );
    case 'map':
      return <List path={path} entries={item.value} isMap onChange={(value) => onChange({ ...item, value })} />;
    case 'bool':
      return (
        <select
          class="input"
          aria-label={label}
          value={String(item.value)}
          onInput={(event) => onChange({ ...item, value: event.currentTarget.value === 'true' })}
        >
          <option>false</option>
          <option>true</option>
        </select>
      );
    default: {
      const placeholder = item.type === 'bytes' ? 'Hex' : 'Value';
      return (
        <Text
          label={label}
          placeholder={placeholder}
          value={item.value}
          onInput={(value) => onChange({ ...item, value })}
        />
      );
    }
  }
}

function Text(props: { label: string; placeholder: string; value: string; onInput(value: string): void }): VNode {
  return (
    <input
      class="input"
      aria-label={props.label}
      placeholder={props.placeholder}
      spellcheck={false}
      value={props.value}
      onInput={(event) => props.onInput(event.currentTarget.value)}
    />
  );
}

function blankValue(type: VmValue['type']): VmValue {
  if (type === 'null') return { type };
  if (type === 'bool') return { type, value: false };
  return type === 'array' || type === 'map' ? { type, value: [] } : { type, value: '' };
}
