import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { call } from '../../messages/client.ts';
import type { Finding } from '../../messages/identity.ts';
import { Field, FormScreen, type ReadField } from '../kit/form.tsx';
import { show } from '../kit/navigation.tsx';
import { FindingScreen } from './finding.tsx';
import { MessageFields, readMessage } from './message-fields.tsx';

const SUBJECTS = [
  { value: 'result', label: 'Something signed with Tessera' },
  { value: 'signature', label: 'A plain signature' },
  { value: 'token', label: 'A token (JWT)' },
];

export function Verify(): VNode {
  const [subject, setSubject] = useState('result');

  function check(read: ReadField): Promise<Finding> {
    const publicKey = read('publicKey');
    if (subject === 'result') return call('identity.verifyResult', { result: read('result') });
    if (subject === 'token') return call('identity.verifyToken', { token: read('token'), publicKey });
    const signature = read('signature');
    return call('identity.verifySignature', { did: read('did'), publicKey, signature, ...readMessage(read) });
  }

  const verify = async (read: ReadField): Promise<void> =>
    show(<FindingScreen title="Verify a signature" finding={await check(read)} />);

  return (
    <FormScreen title="Verify a signature" action="Verify" onSubmit={verify}>
      <Field name="subject" label="What to check" options={SUBJECTS} value={subject} onInput={setSubject} />
      {subject === 'result' && (
        <Field name="result" label="Signed text" hint="The JSON of a signed message or a sign-in." lines={10} isCode />
      )}
      {subject === 'token' && <Field name="token" label="Token" lines={8} isCode />}
      {subject === 'signature' && (
        <>
          <Field name="did" label="DID" isCode />
          <MessageFields />
          <Field name="signature" label="Signature" hint="From ArcBlock's sign or Ethereum's personal_sign." isCode />
        </>
      )}
      {subject !== 'result' && <Field name="publicKey" label="Public key" isCode />}
    </FormScreen>
  );
}
