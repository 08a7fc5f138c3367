// Transactions and traces in the form of toncenter's v3 schema.
import { Address, beginCell, type Cell, storeStateInit, type Transaction } from '@ton/core';
import {
  type Account,
  bocOf,
  type Envelope,
  hashOf,
  normalHashOf,
  rawOf,
  type Step,
  type Trace,
  toBase64,
} from './chain.ts';

const STATUS = { 'non-existing': 'nonexist', uninitialized: 'uninit', active: 'active', frozen: 'frozen' };
const OPCODE_NAMES: Record<string, string> = {
  '0x00000000': 'text_comment',
  '0x0f8a7ea5': 'jetton_transfer',
  '0x178d4519': 'jetton_internal_transfer',
  '0x7362d09c': 'jetton_notify',
  '0x5fcc3d14': 'nft_transfer',
  '0x05138d91': 'nft_ownership_assigned',
  '0xd53276db': 'excess',
};

export const rawOrNull = (address: unknown): string | null => (Address.isAddress(address) ? rawOf(address) : null);

export function opcodeOf(body: Cell): string | null {
  if (body.isExotic || body.bits.length < 32) return null;
  return `0x${body.beginParse().loadUint(32).toString(16).padStart(8, '0')}`;
}

export function commentOf(body: Cell): string | null {
  if (opcodeOf(body) !== '0x00000000') return null;
  try {
    return body.beginParse().skip(32).loadStringTail();
  } catch {
    return null;
  }
}

export const currenciesOf = ({ value }): Record<string, string> =>
  Object.fromEntries([...(value.other ?? [])].map(([id, amount]) => [id, String(amount)]));

function contentJson(cell: Cell, comment: string | null = null) {
  return {
    hash: hashOf(cell),
    body: bocOf(cell),
    decoded: comment === null ? null : { type: 'text_comment', comment },
  };
}

function messageJson(message: Envelope) {
  const { info, body, init } = message;
  const inner = info.type === 'internal' ? info : undefined;
  const created = info.type === 'external-in' ? undefined : info;
  const opcode = opcodeOf(body);
  return {
    hash: message.hash,
    source: rawOrNull(info.src),
    destination: rawOrNull(info.dest),
    value: inner?.value.coins.toString() ?? null,
    value_extra_currencies: inner ? currenciesOf(inner) : null,
    fwd_fee: inner?.forwardFee.toString() ?? null,
    ihr_fee: inner?.ihrFee.toString() ?? null,
    extra_flags: inner ? '0' : null,
    created_lt: created?.createdLt.toString() ?? null,
    created_at: created?.createdAt.toString() ?? null,
    opcode,
    decoded_opcode: OPCODE_NAMES[opcode ?? ''] ?? null,
    ihr_disabled: inner?.ihrDisabled ?? null,
    bounce: inner?.bounce ?? null,
    bounced: inner?.bounced ?? null,
    import_fee: info.type === 'external-in' ? info.importFee.toString() : null,
    message_content: contentJson(body, commentOf(body)),
    init_state: init ? contentJson(beginCell().store(storeStateInit(init)).endCell()) : null,
    hash_norm: normalHashOf(message),
  };
}

export function phasesOf({ description }: Transaction) {
  if (description.type !== 'generic') throw new Error('a message always makes an ordinary transaction');
  return description;
}

function descriptionJson(transaction: Transaction) {
  const { aborted, destroyed, creditFirst, storagePhase, creditPhase, computePhase, actionPhase, bouncePhase } =
    phasesOf(transaction);
  const sizeJson = ({ cells, bits }) => ({ cells: String(cells), bits: String(bits) });
  return {
    type: 'ord',
    aborted,
    destroyed,
    credit_first: creditFirst,
    storage_ph: storagePhase && {
      storage_fees_collected: String(storagePhase.storageFeesCollected),
      status_change: storagePhase.statusChange,
    },
    credit_ph: creditPhase && { credit: String(creditPhase.credit.coins) },
    compute_ph:
      computePhase.type === 'skipped'
        ? { skipped: true, reason: computePhase.reason.replace('-', '_') }
        : {
            skipped: false,
            success: computePhase.success,
            msg_state_used: computePhase.messageStateUsed,
            account_activated: computePhase.accountActivated,
            gas_fees: String(computePhase.gasFees),
            gas_used: String(computePhase.gasUsed),
            gas_limit: String(computePhase.gasLimit),
            gas_credit: computePhase.gasCredit?.toString(),
            mode: computePhase.mode,
            exit_code: computePhase.exitCode,
            vm_steps: computePhase.vmSteps,
            vm_init_state_hash: toBase64(computePhase.vmInitStateHash),
            vm_final_state_hash: toBase64(computePhase.vmFinalStateHash),
          },
    action: actionPhase && {
      success: actionPhase.success,
      valid: actionPhase.valid,
      no_funds: actionPhase.noFunds,
      status_change: actionPhase.statusChange,
      total_fwd_fees: actionPhase.totalFwdFees?.toString(),
      total_action_fees: actionPhase.totalActionFees?.toString(),
      result_code: actionPhase.resultCode,
      tot_actions: actionPhase.totalActions,
      spec_actions: actionPhase.specActions,
      skipped_actions: actionPhase.skippedActions,
      msgs_created: actionPhase.messagesCreated,
      action_list_hash: toBase64(actionPhase.actionListHash),
      tot_msg_size: sizeJson(actionPhase.totalMessageSize),
    },
    bounce: bouncePhase && {
      type: { ok: 'ok', 'no-funds': 'nofunds', 'negative-funds': 'negfunds' }[bouncePhase.type],
      ...('messageSize' in bouncePhase && { msg_size: sizeJson(bouncePhase.messageSize) }),
      ...(bouncePhase.type === 'no-funds' && { req_fwd_fees: String(bouncePhase.requiredForwardFees) }),
      ...(bouncePhase.type === 'ok' && {
        msg_fees: String(bouncePhase.messageFees),
        fwd_fees: String(bouncePhase.forwardFees),
      }),
    },
  };
}

function stateJson({ hash, balance, status, code, data }: Account) {
  const exists = status !== 'nonexist';
  return {
    hash,
    balance: exists ? String(balance) : null,
    extra_currencies: exists ? {} : null,
    account_status: exists ? status : null,
    frozen_hash: null,
    data_hash: data ? hashOf(data) : null,
    code_hash: code ? hashOf(code) : null,
  };
}

export function transactionJson(step: Step, { steps: [root], world }: Trace, emulated = false) {
  const { transaction } = step;
  return {
    account: step.account,
    hash: step.hash,
    lt: String(transaction.lt),
    now: transaction.now,
    mc_block_seqno: world.seqno,
    trace_id: emulated ? undefined : root.hash,
    trace_external_hash: emulated ? root.incoming.hash : undefined,
    prev_trans_hash: toBase64(transaction.prevTransactionHash),
    prev_trans_lt: String(transaction.prevTransactionLt),
    orig_status: STATUS[transaction.oldStatus],
    end_status: STATUS[transaction.endStatus],
    total_fees: String(transaction.totalFees.coins),
    total_fees_extra_currencies: {},
    description: descriptionJson(transaction),
    block_ref: { workchain: 0, shard: '8000000000000000', seqno: world.seqno },
    in_msg: messageJson(step.incoming),
    out_msgs: step.outgoing.map(messageJson),
    account_state_before: stateJson(step.before),
    account_state_after: stateJson(step.after),
    emulated,
    finality: emulated ? 'pending' : 'finalized',
  };
}

function treeJson(step: Step): object {
  const isWaiting = step.outgoing.length > 0 && step.children.length === 0;
  return {
    tx_hash: step.hash,
    in_msg_hash: step.incoming.hash,
    children: isWaiting ? null : step.children.map(treeJson),
  };
}

/** The two fields that an indexed trace and an emulated one share. */
export function traceBodyJson(trace: Trace, emulated = false) {
  const entries = trace.steps.map((step) => [step.hash, transactionJson(step, trace, emulated)]);
  return { trace: treeJson(trace.steps[0]), transactions: Object.fromEntries(entries) };
}
