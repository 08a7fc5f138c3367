import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { InputError } from '../../common/errors.ts';
import { call } from '../../messages/client.ts';
import type { Home } from '../../messages/wallet.ts';
import { showReview } from '../approvals/own-request.tsx';
import { FileDrop } from '../kit/files.tsx';
import { Field, FormScreen, type ReadField } from '../kit/form.tsx';
import { Badge } from '../kit/status.tsx';

export function Notarise({ home }: { home: Home }): VNode {
  const [file, setFile] = useState<File>();

  async function review(read: ReadField): Promise<void> {
    if (!file) throw new InputError('Choose a file first.');
    const text = `sha256:${await hashFile(file)} ${read('text')}`.trim();
    showReview(await call('uledger.send', { accountId: home.uledger.id, payloadType: 'DATA', form: { text } }));
  }

  return (
    <FormScreen
      title="Notarise a file"
      aside={<Badge>{home.networks.uledger.name}</Badge>}
      action="Review"
      onSubmit={review}
    >
      <p class="muted">
        Tessera writes the file’s SHA-256 hash to the chain, which shows that the file existed by then. Neither the file
        nor its name leaves this computer.
      </p>
      <FileDrop label="Any file" file={file} onFile={setFile} />
      <Field name="text" label="Note (optional)" hint="It is written after the hash, and is public." />
    </FormScreen>
  );
}

/** Piece by piece, so that a file of any size fits in memory. */
async function hashFile(file: File): Promise<string> {
  const hash = sha256.create();
  try {
    await file.stream().pipeTo(new WritableStream({ write: (piece) => void hash.update(piece) }));
  } catch {
    throw new InputError('The file could not be read. If it has been moved or changed, choose it again.');
  }
  return bytesToHex(hash.digest());
}
