import { FileUp } from 'lucide-preact';
import type { VNode } from 'preact';
import { InputError } from '../../common/errors.ts';
import { assertFileSize, decodeTextFile } from '../../common/files.ts';
import { Safe } from './status.tsx';

/** Picks a file or takes a dropped one. Use it in a tab: a popup closes when the picker opens. */
export function FileDrop(props: { label: string; file: File | undefined; onFile: (file: File) => unknown }): VNode {
  function take(files: FileList | null | undefined): void {
    if (files?.[0]) props.onFile(files[0]);
  }

  function drop(event: DragEvent): void {
    event.preventDefault();
    take(event.dataTransfer?.files);
  }

  return (
    <label class="file-drop" onDragOver={(event) => event.preventDefault()} onDrop={drop}>
      <FileUp />
      <strong>{props.label}</strong>
      <span class="hint">{props.file ? <Safe>{props.file.name}</Safe> : 'Choose a file, or drop it here'}</span>
      <input class="unseen" type="file" onChange={(event) => take(event.currentTarget.files)} />
    </label>
  );
}

/** A file over the limit is refused before any of it is read. */
export async function readTextFile(file: File | undefined, limit?: number): Promise<string> {
  if (!file) throw new InputError('Choose a file first.');
  assertFileSize(file.size, limit);
  return decodeTextFile(new Uint8Array(await file.arrayBuffer()), limit);
}

export function saveTextFile(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
