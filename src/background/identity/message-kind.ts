import { decodeUtf8, hasHidden } from '../../common/text.ts';
import { toHex } from '../../did/bytes.ts';
import { decodeMessage, type MessageEncoding, toSignedBytes } from '../../did/message.ts';
import { signAs } from '../../keyring/identity.ts';
import type { Identity } from '../../messages/identity.ts';
import type { Row } from '../../messages/outcomes.ts';
import { type Rule, runRules } from '../core/approvals/rules.ts';
import type { RequestKind } from '../core/features/kind.ts';
import { messageRow } from './message-row.ts';
import { recordUse } from './uses.ts';

interface Message {
  identity: Identity;
  message: string;
  encoding: MessageEncoding;
}

/** The message as text, if it is text. */
const RULES: Rule<string | undefined>[] = [
  {
    level: 'caution',
    check: (text) => text === undefined && 'This message is not text, so Tessera cannot tell you what it means.',
  },
  {
    level: 'caution',
    check: (text) => hasHidden(text ?? '') && 'This message holds invisible characters. They are shown as ⟨U+…⟩.',
  },
];

export const didMessageKind: RequestKind<Message, Message> = {
  name: 'did.message',
  grant: 'did',

  async prepare(input) {
    decodeMessage(input.message, input.encoding);
    return input;
  },

  async describe({ content: { identity, message, encoding }, caller }) {
    const bytes = decodeMessage(message, encoding);
    const rows: Row[] = [
      messageRow(bytes),
      { label: 'Signing as', value: identity.did, style: 'code' },
      { label: 'Valid', value: caller ? 'On this site only' : 'As your own statement, on no site' },
    ];
    return { verb: 'Sign a message', sections: [{ rows }], warnings: runRules(RULES, decodeUtf8(bytes)) };
  },

  async execute({ content: { identity, message, encoding }, caller }) {
    const bytes = decodeMessage(message, encoding);
    const signedBytes = toSignedBytes(caller?.origin ?? '', bytes);
    const signature = toHex(await signAs(identity, signedBytes));
    const result = { did: identity.did, publicKey: identity.publicKey, signedBytes: toHex(signedBytes), signature };
    const signed = { signer: identity.did, summary: `Message: ${messageRow(bytes).value}` };
    if (!caller) return { signed, message: JSON.stringify(result, null, 2) };
    await recordUse(caller, identity).catch(() => undefined);
    return { signed, result };
  },
};
