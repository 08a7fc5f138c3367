// Sorts the transactions of a trace into toncenter's actions: what a person would say happened.
import { createHash } from 'node:crypto';
import { Cell, type Slice } from '@ton/core';
import { bocOf, normalHashOf, type Step, type Trace } from './chain.ts';
import { readJettonMaster, readJettonWallet, readNftItem } from './contracts.ts';
import { skippedBy } from './skipped.ts';
import { commentOf, currenciesOf, opcodeOf, phasesOf, rawOrNull } from './transactions.ts';

interface Match {
  type: string;
  success: boolean;
  details: Record<string, unknown>;
  /** The transactions that this action accounts for. */
  steps: Step[];
  /** The newer type that this is a part of. */
  ancestor?: string;
}

const ENCRYPTED_COMMENT = '0x2167da4b';
const LENDING_SUPPLY = '0x00000001';
const childrenWith = (step: Step, ...opcodes: string[]): Step[] =>
  step.children.filter(({ incoming }) => opcodes.includes(opcodeOf(incoming.body)));
const isAborted = (step: Step): boolean => phasesOf(step.transaction).aborted;

/** The fields that jetton and NFT transfers both end in. */
function readForwarding(body: Slice) {
  const responseDestination = rawOrNull(body.loadAddressAny());
  const custom = body.loadMaybeRef();
  const forwardAmount = body.loadCoins();
  const payload = body.loadBit() ? body.loadRef() : body.asCell();
  return {
    response_destination: responseDestination,
    custom_payload: custom && bocOf(custom),
    forward_payload: payload.bits.length > 0 ? bocOf(payload) : null,
    forward_amount: String(forwardAmount),
    comment: commentOf(payload),
    is_encrypted_comment: opcodeOf(payload) === ENCRYPTED_COMMENT,
  };
}

function matchJettonTransfer(step: Step, body: Slice): Match | undefined {
  const wallet = readJettonWallet(step.after);
  const [credit] = childrenWith(step, '0x178d4519');
  // One that the sender's jetton wallet refuses is listed as a failed call, not as a transfer.
  if (!wallet || !credit) return undefined;
  const details = {
    asset: wallet.jetton,
    sender: rawOrNull(step.incoming.info.src),
    sender_jetton_wallet: step.account,
    receiver_jetton_wallet: credit.account,
    query_id: String(body.loadUintBig(64)),
    amount: String(body.loadCoins()),
    receiver: rawOrNull(body.loadAddress()),
    ...readForwarding(body),
  };
  const steps = [step, credit, ...credit.children];
  return { type: 'jetton_transfer', success: !isAborted(credit), details, steps };
}

function matchNftTransfer(step: Step, body: Slice): Match | undefined {
  const item = readNftItem(step.before);
  if (!item) return undefined;
  const details = {
    nft_collection: item.collection,
    nft_item: step.account,
    nft_item_index: String(item.index),
    old_owner: rawOrNull(step.incoming.info.src),
    is_purchase: false,
    query_id: String(body.loadUintBig(64)),
    new_owner: rawOrNull(body.loadAddress()),
    ...readForwarding(body),
  };
  return {
    type: 'nft_transfer',
    success: !isAborted(step),
    details,
    steps: isAborted(step) ? [step] : [step, ...step.children],
  };
}

function matchJettonBurn(step: Step, body: Slice): Match | undefined {
  const wallet = readJettonWallet(step.after);
  const [notice] = childrenWith(step, '0x7bdd97de');
  if (!wallet || !notice) return undefined;
  const amount = String(body.skip(64).loadCoins());
  const details = { owner: wallet.owner, owner_jetton_wallet: step.account, asset: wallet.jetton, amount };
  return { type: 'jetton_burn', success: !isAborted(notice), details, steps: [step, notice, ...notice.children] };
}

function matchJettonMint(step: Step): Match | undefined {
  const [credit] = childrenWith(step, '0x178d4519');
  const wallet = credit && readJettonWallet(credit.after);
  if (!wallet || !readJettonMaster(step.after)) return undefined;
  const details = {
    asset: step.account,
    receiver: wallet.owner,
    receiver_jetton_wallet: credit.account,
    amount: String(credit.incoming.body.beginParse().skip(96).loadCoins()),
    ton_amount: null,
  };
  return { type: 'jetton_mint', success: !isAborted(credit), details, steps: [step, credit, ...credit.children] };
}

function matchNftMint(step: Step): Match | undefined {
  const item = readNftItem(step.after);
  if (!item?.owner || step.before.status === 'active') return undefined;
  const { collection, index } = item;
  // The index calls whoever deployed the item its owner.
  const details = {
    owner: rawOrNull(step.incoming.info.src),
    nft_item: step.account,
    nft_collection: collection,
    nft_item_index: String(index),
  };
  return { type: 'nft_mint', success: true, details, steps: [step] };
}

function matchToken(step: Step): Match | undefined {
  const { body } = step.incoming;
  const match = {
    '0x0f8a7ea5': matchJettonTransfer,
    '0x595f07bc': matchJettonBurn,
    '0x5fcc3d14': matchNftTransfer,
    '0x00000015': matchJettonMint,
  }[opcodeOf(body)];
  try {
    return match ? match(step, body.beginParse().skip(32)) : matchNftMint(step);
  } catch {
    // A body that only begins like a token message is an ordinary call.
    return undefined;
  }
}

/** One of the newer types stands for them all: a transfer whose payload is a lending pool's order to supply. */
function withNewerType(match: Match): Match[] {
  const { sender, receiver, asset, amount, forward_payload: payload } = match.details;
  if (match.type !== 'jetton_transfer' || !payload || opcodeOf(Cell.fromBase64(payload)) !== LENDING_SUPPLY)
    return [match];
  const details = { source: sender, recipient: sender, master: receiver, is_ton: false, asset, amount };
  return [
    { ...match, type: 'evaa_supply', details },
    { ...match, ancestor: 'evaa_supply' },
  ];
}

/** A bounce is a call like any other, with the operation 0xffffffff. */
function matchMessage(step: Step, { info, body }, source: string, isFailed: boolean): Match {
  const opcode = opcodeOf(body);
  const ends = { source, destination: rawOrNull(info.dest), value: String(info.value.coins) };
  const currencies = currenciesOf(info);
  const isCall = ![null, '0x00000000', ENCRYPTED_COMMENT].includes(opcode);
  const details = isCall
    ? { opcode, ...ends, extra_currencies: currencies }
    : {
        ...ends,
        value_extra_currencies: currencies,
        comment: commentOf(body),
        encrypted: opcode === ENCRYPTED_COMMENT,
      };
  const type =
    Object.keys(currencies).length > 0 ? 'extra_currency_transfer' : isCall ? 'call_contract' : 'ton_transfer';
  return { type, success: !isFailed, details, steps: [step] };
}

function matchPlain(step: Step): Match[] {
  const { info, body } = step.incoming;
  const value = info.type === 'internal' ? String(info.value.coins) : undefined;
  const source = rawOrNull(info.src) ?? undefined;
  const deployment = { opcode: opcodeOf(body) ?? undefined, source, destination: step.account, value };
  const isDeployment = step.before.status !== 'active' && step.after.status === 'active';
  const matches: Match[] = isDeployment
    ? [{ type: 'contract_deploy', success: true, details: deployment, steps: [step] }]
    : [];
  if (info.type !== 'internal') {
    return [...matches, ...skippedBy(step).map((message) => matchMessage(step, message, step.account, true))];
  }
  const isFailed = isAborted(step) && (info.bounce || Number(opcodeOf(body)) !== 0);
  return [...matches, matchMessage(step, step.incoming, source, isFailed)];
}

export function actionsOf(trace: Trace, emulated = false) {
  const [root] = trace.steps;
  const last = trace.steps.at(-1).transaction;
  const taken = new Set<Step>();
  const matches = trace.steps.flatMap((step) => {
    if (taken.has(step)) return [];
    const token = step.incoming.info.type === 'internal' ? matchToken(step) : undefined;
    const found = token ? withNewerType(token) : matchPlain(step);
    for (const part of found.flatMap(({ steps }) => steps)) taken.add(part);
    return found;
  });
  return matches.map(({ type, success, details, steps, ancestor }, index) => {
    const [first, end] = [steps[0].transaction, steps.at(-1).transaction];
    const parties = ['source', 'destination', 'sender', 'receiver', 'old_owner', 'new_owner', 'owner'];
    // Whoever began the trace is told of a mint, although it names neither them nor the owner.
    const starter = type === 'nft_mint' && root.account;
    const accounts = [...steps.map(({ account }) => account), ...parties.map((party) => details[party]), starter];
    return {
      trace_id: emulated ? null : root.hash,
      action_id: createHash('sha256').update(steps[0].hash).update(`${type} ${index}`).digest('base64'),
      start_lt: String(first.lt),
      end_lt: String(end.lt),
      start_utime: first.now,
      end_utime: end.now,
      trace_end_lt: String(last.lt),
      trace_end_utime: last.now,
      trace_mc_seqno_end: trace.world.seqno,
      transactions: steps.map(({ hash }) => hash),
      success,
      type,
      ancestor_type: ancestor,
      details,
      trace_external_hash: root.incoming.hash,
      trace_external_hash_norm: normalHashOf(root.incoming),
      accounts: [...new Set(accounts.filter(Boolean))],
      finality: emulated ? 'pending' : 'finalized',
    };
  });
}
