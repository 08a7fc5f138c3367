import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { EncodingType, HashType, KeyType, RoleType } from '../../did/type.ts';
import { Field, type ReadField } from '../kit/form.tsx';

const PRESETS: Record<string, Record<string, string> | undefined> = {
  'Ed25519 (the usual)': {},
  secp256k1: { pk: 'SECP256K1' },
  Ethereum: { pk: 'ETHEREUM', hash: 'KECCAK', address: 'BASE16' },
};
const CUSTOM = 'Custom';

const toOptions = (names: string[]): { value: string; label: string }[] =>
  names.map((name) => ({ value: name, label: name }));

export function TypeFields({ hint }: { hint?: string }): VNode {
  const [isCustom, setCustom] = useState(false);
  const keyTypes = Object.keys(KeyType).filter((name) => name !== 'PASSKEY');
  return (
    <>
      <Field
        name="preset"
        label="Type"
        hint={hint}
        options={toOptions([...Object.keys(PRESETS), CUSTOM])}
        onInput={(value) => setCustom(value === CUSTOM)}
      />
      {isCustom && (
        <>
          <Field name="role" label="Role" options={toOptions(Object.keys(RoleType))} />
          <Field name="pk" label="Key type" options={toOptions(keyTypes)} />
          <Field
            name="hash"
            label="Hash"
            hint="Node, validator, tether and swap always get SHA2."
            initial="SHA3"
            options={toOptions(Object.keys(HashType))}
          />
          <Field name="address" label="Encoding" initial="BASE58" options={toOptions(Object.keys(EncodingType))} />
        </>
      )}
    </>
  );
}

export function readType(read: ReadField): Record<string, string> {
  return (
    PRESETS[read('preset')] ?? { role: read('role'), pk: read('pk'), hash: read('hash'), address: read('address') }
  );
}
