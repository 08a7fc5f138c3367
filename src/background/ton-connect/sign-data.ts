import { bytesToHex } from '@noble/hashes/utils.js';
import { decodeUtf8, hasHidden } from '../../common/text.ts';
import { signTonData } from '../../keyring/ton-connect.ts';
import type { Row } from '../../messages/outcomes.ts';
import type { TonGrant } from '../../messages/ton-connect.ts';
import { parseCell } from '../../ton/cells.ts';
import { domainOf } from '../../ton/connect/proof.ts';
import { type DataPayload, decodeBytes, parseSignData } from '../../ton/connect/sign-data.ts';
import { type Rule, runRules } from '../core/approvals/rules.ts';
import { checkClock, fetchTime } from '../core/clock.ts';
import type { RequestKind } from '../core/features/kind.ts';
import { accountOf, requireConnection, requireNetworkName } from './connection.ts';

interface Content {
  payload: DataPayload;
  domain: string;
  grant: TonGrant;
  networkName: string;
}

const RULES: Rule<DataPayload>[] = [
  {
    level: 'caution',
    check: ({ type }) =>
      type === 'binary' && 'Tessera cannot tell what these bytes mean. Sign only if you trust the site.',
  },
  {
    level: 'caution',
    check: ({ type }) =>
      type === 'cell' &&
      'Tessera cannot tell what this cell means, and a contract may act on your signature. Sign only if you trust the site.',
  },
  {
    level: 'caution',
    check: (payload) =>
      payload.type === 'text' && hasHidden(payload.text) && 'This text has invisible characters, shown as ⟨U+…⟩.',
  },
];

export const tonSignDataKind: RequestKind<unknown, Content> = {
  name: 'tonConnect.signData',
  grant: 'ton',

  async prepare(input, site = { origin: '' }) {
    const { grant, networkName } = await requireConnection(site);
    const payload = parseSignData(input, accountOf(grant));
    await checkClock();
    return { payload, domain: domainOf(site.origin), grant, networkName };
  },

  async describe({ content: { payload, domain, grant, networkName } }) {
    const signer: Row[] = [
      { label: 'Signed by', value: grant.address, style: 'code' },
      { label: 'For the site', value: domain },
    ];
    return {
      verb: payload.type === 'text' ? 'Sign text' : 'Sign data',
      network: networkName,
      sections: [{ rows: describePayload(payload) }, { rows: signer }],
      warnings: [...runRules(RULES, payload), ...(await checkClock())],
    };
  },

  async execute({ content: { payload, domain, grant } }, { signal }) {
    await requireNetworkName(grant);
    const context = { address: accountOf(grant).address, domain, timestamp: await fetchTime() };
    signal.throwIfAborted();
    const signature = await signTonData(grant.accountId, context, payload);
    const summary = payload.type === 'text' ? `TON text: ${payload.text}` : `TON ${payload.type} data`;
    return { result: { signature, ...context, payload }, signed: { signer: grant.address, summary } };
  },
};

function describePayload(payload: DataPayload): Row[] {
  if (payload.type === 'text') return [{ label: 'Text', value: payload.text, style: 'block' }];
  if (payload.type === 'cell') {
    return [
      { label: 'Layout, as the site gives it', value: payload.schema, style: 'block' },
      { label: 'Cell, in base64', value: payload.cell, style: 'block' },
      { label: 'Cell hash', value: bytesToHex(parseCell(payload.cell, 'cell').hash()), style: 'code' },
    ];
  }
  const bytes = decodeBytes(payload.bytes);
  const text = decodeUtf8(bytes);
  const hex: Row = { label: 'Bytes, in hex', value: bytesToHex(bytes), style: 'block' };
  return text && !hasHidden(text) ? [{ label: 'Read as text', value: text, style: 'block' }, hex] : [hex];
}
