// Signs an approved transfer when it is its account's turn.
import { WalletError } from '../../common/errors.ts';
import { createQueue, type Queue } from '../../common/queue.ts';
import { sleep } from '../../common/time.ts';
import { tonSigner } from '../../keyring/ton.ts';
import type { TonNetwork } from '../../messages/networks.ts';
import { signTransfer } from '../../ton/contracts.ts';
import { findInLane } from '../core/activity/outbox.ts';
import type { Frozen } from '../core/features/kind.ts';
import { nodeOf } from '../core/networks/ton-node.ts';
import type { TonJob } from './courier.ts';
import { assertNotExpired, judgeChainTime } from './deadline.ts';
import type { FrozenTransfer } from './frozen.ts';
import { laneOf } from './node.ts';
import { specOf } from './sender.ts';
import { fetchStanding, takeSimulated } from './standing.ts';

/** Seconds of chain time for which a signed transfer can run. */
const LIFETIME = 180;
/** Milliseconds that an approved transfer waits for the one before it. */
const LANE_PATIENCE = 30_000;
const LANE_POLL = 200;

/** Two approvals for one account must not both read its sequence number before either is in the outbox. */
const turns = new Map<string, Queue>();

/** The signed bytes go to `store` and nowhere else. If it fails, nobody has seen them. */
export function signInTurn(
  network: TonNetwork,
  request: Frozen<FrozenTransfer>,
  signal: AbortSignal,
  store: (job: TonJob, lane: string) => Promise<void>,
): Promise<void> {
  const lane = laneOf(network, request.content.from);
  const inTurn = turns.get(lane) ?? createQueue();
  turns.set(lane, inTurn);
  return inTurn(async () => {
    await waitForLane(lane, signal);
    const job = await sign(network, lane, request);
    signal.throwIfAborted();
    await store(job, lane);
    // A simulation that began while this was being signed saw the account as it was before.
    takeSimulated(lane, request.id);
  });
}

async function waitForLane(lane: string, signal: AbortSignal): Promise<void> {
  for (let waited = 0; await findInLane(lane); waited += LANE_POLL) {
    signal.throwIfAborted();
    if (waited >= LANE_PATIENCE) {
      throw new WalletError('failed', 'This was not sent: an earlier transfer is still on its way. See Activity.');
    }
    await sleep(LANE_POLL);
  }
}

/** The sequence number and the expiry come from the chain. The messages are the frozen ones. */
async function sign(
  network: TonNetwork,
  lane: string,
  { id, content: transfer }: Frozen<FrozenTransfer>,
): Promise<TonJob> {
  const { sender, from, messages, isSendAll, isTestnet, validUntil: deadline = Infinity } = transfer;
  const simulated = takeSimulated(lane, id);
  // Emptying the account turns on its exact balance, and a near deadline on the exact time.
  const isEnough = simulated && !isSendAll && simulated.now + LIFETIME <= deadline;
  const node = nodeOf(network).with({ isUrgent: true });
  const { seqno, isDeployed, now: stated } = isEnough ? simulated : await fetchStanding(node, lane, transfer);
  const now = judgeChainTime(node, stated);
  assertNotExpired(deadline, now);
  const validUntil = Math.min(now + LIFETIME, deadline);
  const unsigned = { messages, isSendAll, seqno, validUntil, shouldDeploy: !isDeployed };
  const signed = await signTransfer(specOf(sender, isTestnet), unsigned, tonSigner(sender.accountId));
  const facts = { account: from, seqno, validUntil, messageCount: messages.length };
  return { ...signed, ...facts, networkId: network.id, isTestnet, looksLeft: 0 };
}
