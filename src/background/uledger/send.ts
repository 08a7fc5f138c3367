import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import { correctedSeconds } from '../../common/clock.ts';
import { clip } from '../../common/text.ts';
import { uledgerSigner } from '../../keyring/uledger.ts';
import type { Row } from '../../messages/outcomes.ts';
import type { Delivery } from '../../uledger/delivery.ts';
import { signTransaction } from '../../uledger/dialects.ts';
import type { Health } from '../../uledger/node.ts';
import { PAYLOADS } from '../../uledger/payloads.ts';
import { readPayload } from '../../uledger/read-payload.ts';
import { post } from '../core/activity/outbox.ts';
import { fingerprint } from '../core/activity/repeats.ts';
import type { Frozen, Task } from '../core/features/kind.ts';
import type { NewActivity } from '../core/storage/activity.ts';
import { sessionValue } from '../core/storage/session.ts';
import { findChanges } from './changes.ts';
import { type Job, type Mention, neverSent } from './courier.ts';
import { counterpartyOf, type Draft, scopeOf } from './draft.ts';
import { describePayload, describeSender, summarise } from './rows.ts';

const MAX_RECENT = 50;
const MAX_STORED_ROWS = 100;
const MAX_STORED_CHARACTERS = 2000;

export interface Signed {
  draft: Draft;
  delivery: Delivery;
}

const recent = sessionValue<string[]>('uledgerRecent', []);

/** There is no nonce, so a node takes two equal transactions of one second for one. The later gets the next second. */
async function claimSecond({ from, to, payload }: Draft, { clockOffset }: Health): Promise<number> {
  const hash = bytesToHex(sha256(utf8ToBytes(from + to + payload)));
  let second = correctedSeconds(clockOffset);
  await recent.update((taken) => {
    while (taken.includes(`${hash} ${second}`)) second += 1;
    return [...taken, `${hash} ${second}`].slice(-MAX_RECENT);
  });
  return second;
}

export async function signDraft(draft: Draft, node: Health, { signal, reportProgress }: Task): Promise<Signed> {
  const { account, network, blockchainId, from, to, payload, payloadType } = draft;
  const { dialect, apiKey } = network;
  const unixSeconds = await claimSecond(draft, node);
  signal.throwIfAborted();
  const body = await signTransaction(
    { blockchainId, from, to, payload, payloadType, suggestor: node.nodeId, unixSeconds, keyType: account.keyType },
    dialect,
    uledgerSigner(account),
    (fraction) => {
      signal.throwIfAborted();
      reportProgress(fraction);
    },
  );
  return { draft, delivery: { urls: [...new Set([node.url, ...network.urls])], apiKey, blockchainId, dialect, body } };
}

/** Hands a signed transaction to the outbox, to go out once the activity `after` has ended. */
export async function dispatch(request: Frozen, { draft, delivery }: Signed, after?: string): Promise<void> {
  const { account, payloadType } = draft;
  const job: Job = {
    id: request.id,
    delivery,
    steps: 0,
    after,
    scope: scopeOf(draft),
    registers: payloadType === 'CREATE_WALLET' ? account.address : undefined,
    mentions: listMentions(draft),
    isForSite: request.caller !== undefined,
  };
  neverSent.add(job.id);
  await post(request, toActivity(draft), { job });
}

export function toActivity(draft: Draft): NewActivity {
  const { walletId, account, network, payloadType } = draft;
  return {
    walletId,
    accountId: account.id,
    chain: 'uledger',
    networkId: network.id,
    networkName: network.name,
    title: PAYLOADS[payloadType].title,
    changes: findChanges(draft),
    summary: summarise(draft),
    rows: [...abridge(describePayload(draft)), ...describeSender(draft)],
    payments: [fingerprintOf(draft)],
  };
}

/** By what the payload means, since a site and the form write the same fields in different ways. */
function fingerprintOf({ network, blockchainId, account, payloadType, payload, to }: Draft): string {
  const values = readPayload(payloadType, payload);
  if (!payloadType.startsWith('TRANSFER_')) {
    return fingerprint('uledger', network.id, blockchainId, account.address, payloadType, to, values);
  }
  // The recipient is paid the same, whichever account it is taken from.
  const { tokenAddress, amount = 0n, tokenId = 0n, tokenIds = [], amounts = [], data } = values;
  return fingerprint(
    'uledger',
    network.id,
    blockchainId,
    values.to,
    tokenAddress,
    amount,
    tokenId,
    tokenIds,
    amounts,
    data,
  );
}

/** The review showed all of it. The activity list need not keep a megabyte. */
function abridge(rows: Row[]): Row[] {
  const cut = (text: string): string => clip(text, MAX_STORED_CHARACTERS);
  const kept = rows.slice(0, MAX_STORED_ROWS).map((row) => ({ ...row, label: cut(row.label), value: cut(row.value) }));
  return kept.length < rows.length
    ? [...kept, { label: 'Not kept', value: `${rows.length - kept.length} more` }]
    : kept;
}

function listMentions(draft: Draft): Mention[] {
  const { payloadType, payload, to } = draft;
  const { tokenAddress, tokenType, name, symbol, decimals } = readPayload(payloadType, payload);
  if (payloadType === 'CREATE_TOKEN') {
    const names = { name: clip(String(name), 80), symbol: clip(String(symbol), 16) };
    return [
      { kind: 'token', isOwn: true, token: { tokenType: String(tokenType), ...names, decimals: Number(decimals) } },
    ];
  }
  if (payloadType === 'DEPLOY_SMART_CONTRACT') return [{ kind: 'contract', isOwn: true }];
  if (PAYLOADS[payloadType].family === 'Contracts') return [{ kind: 'contract', id: to }];
  const counterparty = counterpartyOf(draft);
  const token: Mention[] = tokenAddress ? [{ kind: 'token', id: String(tokenAddress) }] : [];
  return counterparty ? [...token, { kind: 'recipient', id: counterparty }] : token;
}
