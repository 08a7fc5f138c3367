import type { VNode } from 'preact';
import { InputError } from '../../common/errors.ts';
import type { PayloadType } from '../../uledger/payloads.ts';
import { Button } from '../kit/buttons.tsx';
import { FileDrop, readTextFile } from '../kit/files.tsx';
import { Field, type FieldProps } from '../kit/form.tsx';
import { openTab } from '../kit/navigation.tsx';

/** Room for the largest payload in UTF-16. */
const MAX_FILE_BYTES = 2 * 1024 * 1024;

interface Props {
  text: FieldProps;
  payloadType: PayloadType;
  file: File | undefined;
  onFile(file: File | undefined): void;
}

/** A contract's source, pasted or from a file. A popup closes when the picker opens, so files need a tab. */
export function SourceField({ text, payloadType, file, onFile }: Props): VNode {
  const isInTab = location.pathname.endsWith('tab.html');
  const tab = payloadType === 'DEPLOY_SMART_CONTRACT' ? 'uledger-deploy' : 'uledger-upgrade';
  const fromFile = !isInTab && (
    <Button look="plain" isSmall onClick={() => openTab(tab)}>
      Load a file
    </Button>
  );
  return (
    <>
      {isInTab && <FileDrop label="Contract file (.wat)" file={file} onFile={onFile} />}
      {file ? (
        <Button look="plain" onClick={() => onFile(undefined)}>
          Paste the source instead
        </Button>
      ) : (
        <Field {...text} lines={8} isCode aside={fromFile} hint="WebAssembly text (WAT)." />
      )}
    </>
  );
}

export async function readSource(file: File): Promise<string> {
  if ((await file.slice(0, 4).text()) === '\0asm') {
    throw new InputError('This file is compiled WebAssembly. ULedger takes the text form: convert it with wasm2wat.');
  }
  const source = await readTextFile(file, MAX_FILE_BYTES);
  if (source.trim() === '') throw new InputError('The file is empty.');
  return source;
}
