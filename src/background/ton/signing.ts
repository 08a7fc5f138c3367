// Signs an approved transfer when it is its account's turn.
import { WalletError } from '../../common/errors.ts';
import { createQueue, type Queue } from '../../common/queue.ts';
import { nowInSeconds, sleep } from '../../common/time.ts';
import { tonSigner } from '../../keyring/ton.ts';
import type { TonNetwork } from '../../messages/networks.ts';
import { signTransfer } from '../../ton/contracts.ts';
import { assertAffordable } from '../../ton/plan.ts';
import { fetchChainTime, fetchState, requireSeqno } from '../../ton/toncenter/accounts.ts';
import { isLaneBusy } from '../activity/outbox.ts';
import type { TonJob } from './courier.ts';
import { laneOf, nodeOf } from './node.ts';
import type { FrozenTransfer } from './parts.ts';
import { specOf } from './sender.ts';

/** Seconds of chain time for which a signed transfer can run. */
const LIFETIME = 180;
/** Milliseconds that an approved transfer waits for the one before it. */
const LANE_PATIENCE = 30_000;
const LANE_POLL = 200;
/** 0.01 coins, so that dust arriving during the review cannot stop an account from being emptied. */
const SEND_ALL_TOLERANCE = 10_000_000n;

/** Two approvals for one account must not both read its sequence number before either is in the outbox. */
const turns = new Map<string, Queue>();

export function assertNotExpired(validUntil: number | undefined, now: number): void {
  if (validUntil !== undefined && validUntil <= now)
    throw new WalletError('invalid', 'This payment request has expired.');
}

/** The signed bytes go to `store` and nowhere else. If it fails, nobody has seen them. */
export function signInTurn(
  network: TonNetwork,
  transfer: FrozenTransfer,
  signal: AbortSignal,
  store: (delivery: { job: TonJob; lane: string }) => Promise<void>,
): Promise<void> {
  const lane = laneOf(network, transfer.from);
  const inTurn = turns.get(lane) ?? createQueue();
  turns.set(lane, inTurn);
  return inTurn(async () => {
    await waitForLane(lane, signal);
    const job = await sign(network, transfer);
    signal.throwIfAborted();
    await store({ job, lane });
  });
}

async function waitForLane(lane: string, signal: AbortSignal): Promise<void> {
  for (let waited = 0; await isLaneBusy(lane); waited += LANE_POLL) {
    signal.throwIfAborted();
    if (waited >= LANE_PATIENCE) {
      throw new WalletError('failed', 'This was not sent: an earlier transfer is still on its way. See Activity.');
    }
    await sleep(LANE_POLL);
  }
}

/** The sequence number and the expiry are read now, from the chain. The messages are the frozen ones. */
async function sign(network: TonNetwork, transfer: FrozenTransfer): Promise<TonJob> {
  const { sender, from, messages, isSendAll, isTestnet } = transfer;
  const node = nodeOf(network);
  const [state, now] = await Promise.all([fetchState(node, from), fetchChainTime(node)]);
  const seqno = requireSeqno(state);
  assertAffordable(transfer, state.balance, transfer.fee);
  if (isSendAll && state.balance > BigInt(messages[0]?.amount ?? 0) + SEND_ALL_TOLERANCE) {
    throw new WalletError('failed', 'The balance has grown since the review, so this was not sent. Review it again.');
  }
  const validUntil = Math.min(now + LIFETIME, transfer.validUntil ?? Infinity);
  assertNotExpired(transfer.validUntil, Math.max(now, nowInSeconds()));
  const unsigned = { messages, isSendAll, seqno, validUntil, shouldDeploy: state.status !== 'active' };
  const signed = await signTransfer(specOf(sender, isTestnet), unsigned, tonSigner(sender.accountId));
  const facts = { account: from, seqno, validUntil, messageCount: messages.length };
  return { ...signed, ...facts, networkId: network.id, isTestnet, looksLeft: 0 };
}
