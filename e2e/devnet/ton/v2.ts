// toncenter's v2 API, as far as `TonClient` of @ton/ton needs it to deploy a wallet, spend and read history.
import { Address, type TupleItem } from '@ton/core';
import { accountAt, bocOf, type Envelope, hashOf, rawOf, type Step, timeAt, toBase64 } from './chain.ts';
import { broadcast, callGetter, estimateFee, toHex } from './liteserver.ts';
import type { Network } from './network.ts';
import { readAddress } from './request.ts';
import { commentOf, phasesOf } from './transactions.ts';

const STACK_TYPES = { 'tvm.Cell': 'cell', 'tvm.Slice': 'slice' };

function stackItemJson(item: TupleItem): unknown[] {
  if (item.type === 'int') return ['num', toHex(item.value)];
  return 'cell' in item ? ['cell', { bytes: bocOf(item.cell) }] : ['list', { '@type': 'tvm.list', elements: [] }];
}

function messageJson({ info, body, hash }: Envelope) {
  const inner = info.type === 'internal' ? info : undefined;
  const friendly = (address: unknown): string => (Address.isAddress(address) ? address.toString() : '');
  return {
    '@type': 'raw.message',
    hash,
    source: friendly(info.src),
    destination: friendly(info.dest),
    value: String(inner?.value.coins ?? 0),
    fwd_fee: String(inner?.forwardFee ?? 0),
    ihr_fee: '0',
    created_lt: String(inner?.createdLt ?? 0),
    body_hash: hashOf(body),
    msg_data: { '@type': 'msg.dataRaw', body: bocOf(body), init_state: '' },
    message: commentOf(body) ?? undefined,
  };
}

function transactionJson({ transaction, hash, incoming, outgoing }: Step) {
  const storage = phasesOf(transaction).storagePhase?.storageFeesCollected ?? 0n;
  return {
    '@type': 'raw.transaction',
    utime: transaction.now,
    data: bocOf(transaction.raw),
    transaction_id: { '@type': 'internal.transactionId', lt: String(transaction.lt), hash },
    fee: String(transaction.totalFees.coins),
    storage_fee: String(storage),
    other_fee: String(transaction.totalFees.coins - storage),
    in_msg: messageJson(incoming),
    out_msgs: outgoing.map(messageJson),
  };
}

/** Each method takes its parameters as one object, whether they came by query, by body or by JSON-RPC. */
export const V2_METHODS: Record<string, (network: Network, params) => unknown> = {
  getAddressInformation({ world }, { address }) {
    const { balance, status, code, data, lastLt, lastHash } = accountAt(world, rawOf(readAddress(address)));
    const block = { workchain: -1, shard: '-9223372036854775808', seqno: world.seqno };
    return {
      '@type': 'raw.fullAccountState',
      balance: String(balance),
      extra_currencies: [],
      state: status === 'active' || status === 'frozen' ? status : 'uninitialized',
      code: code ? bocOf(code) : '',
      data: data ? bocOf(data) : '',
      last_transaction_id: { '@type': 'internal.transactionId', lt: String(lastLt), hash: lastHash },
      block_id: { '@type': 'ton.blockIdExt', ...block, root_hash: toBase64(0n), file_hash: toBase64(0n) },
      frozen_hash: '',
      sync_utime: timeAt(world),
    };
  },

  getTransactions({ traces }, { address, limit = 10, lt, to_lt = 0 }) {
    const account = rawOf(readAddress(address));
    const isInRange = (value: bigint): boolean => value > BigInt(to_lt) && (!lt || value <= BigInt(lt));
    const steps = traces.flatMap((trace) => trace.steps);
    const found = steps.filter((step) => step.account === account && isInRange(step.transaction.lt));
    return found.reverse().slice(0, Number(limit)).map(transactionJson);
  },

  async runGetMethod(network, params) {
    const input = (params.stack ?? []).map(([type, value]) => [STACK_TYPES[type] ?? type, value]);
    const { exitCode, gasUsed, stack } = await callGetter(network, params, input);
    return { '@type': 'smc.runResult', gas_used: gasUsed, exit_code: exitCode, stack: stack.map(stackItemJson) };
  },

  async estimateFee(network, params) {
    const fees = { '@type': 'fees', ...(await estimateFee(network, params)) };
    return { '@type': 'query.fees', source_fees: fees, destination_fees: [] };
  },

  async sendBoc(network, { boc }) {
    await broadcast(network, boc);
    return { '@type': 'ok' };
  },

  async sendBocReturnHash(network, { boc }) {
    return { '@type': 'raw.extMessageInfo', ...(await broadcast(network, boc)) };
  },
};
