import { type ComponentChildren, createContext, type VNode } from 'preact';
import { useContext, useEffect, useId, useRef, useState } from 'preact/hooks';
import type { Failure } from '../../common/errors.ts';
import { Button } from './buttons.tsx';
import { useAction } from './hooks.ts';
import { Screen, type ScreenProps } from './screen.tsx';
import { Problem, Safe } from './status.tsx';

/** A field's text by its name. An absent field or an unticked box gives the empty string. */
export type ReadField = (name: string) => string;

interface FormProps extends Omit<ScreenProps, 'footer'> {
  /** The words on the submit button. */
  action: string;
  isDangerous?: boolean;
  /** A second button, before that one. */
  other?: ComponentChildren;
  /** What it throws is shown at the field that the error names, or else under the form. What was typed stays. */
  onSubmit(read: ReadField): unknown;
}

const FormFailure = createContext<Failure | undefined>(undefined);

export function FormScreen({ action, isDangerous, other, onSubmit, children, ...screen }: FormProps): VNode {
  const form = useRef<HTMLFormElement>(null);
  const problem = useRef<HTMLDivElement>(null);
  const { run, isBusy, failure: latest } = useAction();
  // An error is about what was submitted, so it goes once the user edits that.
  const [outdated, setOutdated] = useState<Failure>();
  const failure = latest === outdated ? undefined : latest;
  const faulty =
    failure?.field && form.current?.querySelector<HTMLElement>(`.field [name="${CSS.escape(failure.field)}"]`);

  useEffect(() => {
    if (!faulty) return problem.current?.scrollIntoView({ block: 'nearest' });
    faulty.closest('details')?.setAttribute('open', '');
    faulty.focus();
    faulty.closest('.field')?.scrollIntoView({ block: 'nearest' });
  }, [failure]);

  function submit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const data = new FormData(event.currentTarget as HTMLFormElement);
    return run(() => onSubmit((name) => String(data.get(name) ?? '')));
  }

  const footer = (
    <>
      {other}
      <Button look={isDangerous ? 'danger' : 'primary'} isBusy={isBusy}>
        {action}
      </Button>
    </>
  );
  return (
    <form class="layer" ref={form} onSubmit={submit} onInput={() => setOutdated(latest)} autocomplete="off" noValidate>
      <Screen {...screen} footer={footer}>
        <FormFailure.Provider value={failure}>{children}</FormFailure.Provider>
        {failure && !faulty && (
          <div ref={problem}>
            <Problem failure={failure} />
          </div>
        )}
      </Screen>
    </form>
  );
}

export interface FieldProps {
  name: string;
  label: string;
  hint?: ComponentChildren;
  /** At the end of the label's line, such as a "Max" button. */
  aside?: ComponentChildren;
  /** Give `initial`, or `value` with `onInput`. */
  initial?: string;
  value?: string;
  onInput?: (value: string) => void;
  /** Any secret goes in a `password` field: a browser saves the text of other fields to disk. */
  type?: 'password' | 'decimal';
  /** Makes it a text area. */
  lines?: number;
  /** Makes it a drop-down list. */
  options?: { value: string; label: string }[];
  placeholder?: string;
  isCode?: boolean;
  isFirst?: boolean;
}

export function Field(props: FieldProps): VNode {
  const id = useId();
  const failure = useContext(FormFailure);
  const error = failure?.field === props.name ? failure.message : undefined;
  return (
    <div class="field">
      <div class="inline">
        <label class="grow" for={id}>
          {props.label}
        </label>
        {props.aside}
      </div>
      <Control {...props} id={id} isInvalid={error !== undefined} />
      {(error || props.hint) && (
        <p id={`${id}-note`} class={error ? 'error' : 'hint'} role={error ? 'alert' : undefined}>
          {error ? <Safe>{error}</Safe> : props.hint}
        </p>
      )}
    </div>
  );
}

function Control(props: FieldProps & { id: string; isInvalid: boolean }): VNode {
  const { id, name, initial, value, type, lines, options, placeholder } = props;
  const shared = {
    id,
    name,
    value,
    class: `input ${props.isCode ? 'code' : ''}`,
    autofocus: props.isFirst,
    'aria-invalid': props.isInvalid,
    'aria-describedby': props.isInvalid || props.hint ? `${id}-note` : undefined,
    onInput: (event: Event) => props.onInput?.((event.currentTarget as HTMLInputElement).value),
  };
  if (options) {
    return (
      <select {...shared}>
        {options.map((option) => (
          <option key={option.value} value={option.value} selected={option.value === (value ?? initial)}>
            {option.label}
          </option>
        ))}
      </select>
    );
  }
  // Some spell checkers send what is typed to a server.
  const text = { ...shared, placeholder, defaultValue: initial, spellcheck: false, autocomplete: 'off' };
  if (lines) return <textarea {...text} rows={lines} />;
  if (type === 'password') return <input {...text} type="password" />;
  return <input {...text} type="text" inputMode={type} />;
}

interface CheckProps {
  name: string;
  children: ComponentChildren;
  /** With a value it is a radio button. */
  value?: string;
  /** Give `isInitiallyOn`, or `isOn` with `onChange`. */
  isInitiallyOn?: boolean;
  isOn?: boolean;
  onChange?: (isOn: boolean) => unknown;
  /** Draws it as a row of a `.panel`. */
  isItem?: boolean;
}

export function Check({ name, children, value, isInitiallyOn, isOn, onChange, isItem }: CheckProps): VNode {
  const shared = {
    name,
    checked: isOn,
    defaultChecked: isInitiallyOn,
    onChange: (event: Event) => onChange?.((event.currentTarget as HTMLInputElement).checked),
  };
  return (
    // biome-ignore lint/a11y/noLabelWithoutControl: the control is inside, behind a condition
    <label class={isItem ? 'check item' : 'check'}>
      {value === undefined ? <input {...shared} type="checkbox" /> : <input {...shared} type="radio" value={value} />}
      <span class="grow">{children}</span>
    </label>
  );
}
