import type { VNode } from 'preact';
import { byteLength, revealHidden, shorten } from '../../common/text.ts';
import type { Known } from '../../messages/uledger.ts';
import type { AuthGroups, Field as Described, FormValues, PayloadType, VmValue } from '../../uledger/payloads.ts';
import type { DialectName } from '../../uledger/transaction.ts';
import { payloadLimit } from '../../uledger/transaction.ts';
import { Check, Field, type FieldProps } from '../kit/form.tsx';
import { ArgumentsEditor } from './arguments-editor.tsx';
import { fitsToken, nameKnown } from './known-names.ts';
import { PermissionsEditor } from './permissions-editor.tsx';
import { SourceField } from './source-field.tsx';

interface Form {
  payloadType: PayloadType;
  values: FormValues;
  known: Known[];
  dialect: DialectName;
  file: File | undefined;
  setFile(file: File | undefined): void;
}

interface Props {
  field: Described;
  form: Form;
  onChange(value: FormValues[string]): void;
}

const HINTS: Record<string, string> = {
  parent: 'The account that may manage this one. Leave it empty for none.',
  from: 'An owner who has allowed you to spend. Leave it empty to send your own.',
  decimals: 'With 18 decimals, a supply can be no more than about 18 whole tokens.',
  initialSupply: 'In whole tokens.',
  tokenIds: 'A list, such as 1, 2, 7.',
  amounts: 'One for each item, in base units.',
  data: 'In hex.',
};

export function PayloadField({ field, form, onChange }: Props): VNode {
  const { name, label, kind, choices } = field;
  const value = form.values[name];
  const text = { name, label, value: String(value ?? ''), onInput: onChange, hint: HINTS[name] };
  switch (kind) {
    case 'flag':
      return (
        <Check name={name} isOn={value === true} onChange={onChange}>
          {label}
        </Check>
      );
    case 'permissions':
      return <PermissionsEditor groups={(value ?? []) as AuthGroups} onChange={onChange} />;
    case 'arguments':
      return <ArgumentsEditor values={(value ?? []) as VmValue[]} onChange={onChange} />;
    case 'choice':
      return <Field {...text} options={choices?.map((choice) => ({ value: choice, label: choice }))} />;
    case 'token':
      return <IdField text={text} form={form} />;
    case 'source':
      if (form.payloadType === 'DATA') return <DataField text={text} limit={payloadLimit('DATA', form.dialect)} />;
      return <SourceField text={text} payloadType={form.payloadType} file={form.file} onFile={form.setFile} />;
    case 'amount':
      return <Field {...text} type="decimal" hint={text.hint ?? nameUnit(form)} />;
    case 'integer':
      return <Field {...text} type="decimal" />;
    case 'text':
      return <Field {...text} label={field.isOmittable ? `${label} (optional)` : label} />;
    default:
      return <Field {...text} isCode placeholder={form.payloadType === 'DATA' ? 'Your own address' : undefined} />;
  }
}

function nameUnit({ known, values }: Form): string {
  const typed = String(values.tokenAddress).toLowerCase();
  const token = known.find(({ id }) => typed.includes(id.toLowerCase()))?.token;
  return token ? `In ${revealHidden(token.symbol)}.` : 'In base units: Tessera knows decimals only of tokens it made.';
}

function DataField({ text, limit }: { text: FieldProps; limit: number }): VNode {
  const size = byteLength(text.value ?? '');
  const counter = (
    <span class={size > limit ? 'error' : 'hint'}>
      {size.toLocaleString()} of {limit.toLocaleString()} bytes
    </span>
  );
  return <Field {...text} lines={8} aside={counter} isFirst />;
}

/** A token or a contract: one that the wallet remembers, or any other by its address. */
function IdField({ text, form }: { text: FieldProps; form: Form }): VNode {
  const kind = text.name === 'to' ? 'contract' : 'token';
  const offered = form.known.filter((entry) => entry.kind === kind && fitsToken(form.payloadType, entry));
  const isOffered = offered.some(({ id }) => id === text.value);
  const options = offered.map((entry) => ({ value: entry.id, label: `${nameKnown(entry)} · ${shorten(entry.id)}` }));
  return (
    <>
      {offered.length > 0 && (
        <Field
          {...text}
          name="remembered"
          value={isOffered ? text.value : ''}
          options={[{ value: '', label: 'Choose one, or enter its address' }, ...options]}
        />
      )}
      {!isOffered && <Field {...text} label={`${text.label} address`} isCode />}
    </>
  );
}
