// What only the node can add to the review of a transfer.
import { toFailure } from '../../common/errors.ts';
import type { Preview, Row, Warning } from '../../messages/approvals.ts';
import { formatCoins } from '../../ton/coin.ts';
import type { Transfer } from '../../ton/contracts.ts';
import { toTrial } from '../../ton/plan.ts';
import { fetchState, requireSeqno } from '../../ton/toncenter/accounts.ts';
import type { Movement } from '../../ton/toncenter/actions.ts';
import type { Toncenter } from '../../ton/toncenter/client.ts';
import { fetchHistory } from '../../ton/toncenter/history.ts';
import { type Preview as Emulated, estimateFee, previewTransfer } from '../../ton/toncenter/preview.ts';
import type { Verdict } from '../../ton/toncenter/traces.ts';
import { type Rule, runRules } from '../approvals/rules.ts';
import { isKnown, readAddressBook } from './address-book.ts';
import { formatMovement } from './amounts.ts';
import { payeesIn } from './history.ts';
import { type FrozenTransfer, type Part, partsOf, recipientsOf } from './parts.ts';
import { warnOfImitation } from './rules.ts';
import { specOf } from './sender.ts';

const HISTORY_DEPTH = 100;

const FAILURES: Partial<Record<Verdict, string>> = {
  bounced: 'In a trial run, a message was refused and bounced back. You would pay the fees for nothing.',
  refused: 'In a trial run, a contract refused a message and kept its coins.',
  nothingSent: 'In a trial run, the fee was paid and nothing was sent: the balance is too small.',
  partlySent: 'In a trial run, only some of the messages were sent: the balance is too small.',
};

const PREVIEW_RULES: Rule<Emulated & { parts: Part[] }>[] = [
  { level: 'danger', check: ({ verdict }) => FAILURES[verdict] },
  {
    level: 'danger',
    check: ({ changes, parts }) =>
      changes.some((change) => isUndeclaredLoss(change, parts)) &&
      'In a trial run, tokens left your account that the messages do not show.',
  },
  {
    level: 'caution',
    check: ({ isIncomplete }) =>
      isIncomplete && 'The trial run stopped early, so the balance changes may be incomplete.',
  },
];

function isUndeclaredLoss({ asset, amount }: Movement, parts: Part[]): boolean {
  if (asset.type === 'ton') return false;
  const declared = parts
    .filter(({ jetton, nft }) =>
      asset.type === 'nft' ? nft?.address === asset.address : jetton?.master === asset.jetton.master,
    )
    .reduce((sum, { body }) => sum + ('amount' in body ? body.amount : 1n), 0n);
  return -BigInt(amount) > declared;
}

const unchecked = (what: string, error: unknown): Warning => ({
  level: 'caution',
  text: `Tessera could not check ${what}. ${toFailure(error).message}`,
});

const feeRow = (fee: string | undefined): Row => ({
  label: 'Network fee',
  value: fee ? `about ${formatCoins(fee)}` : 'Unknown',
});

/** `mayBeStale`: the request has waited, and the account may have sent something since it was frozen. */
export async function fetchPreview(node: Toncenter, transfer: FrozenTransfer, mayBeStale: boolean): Promise<Preview> {
  const state = mayBeStale && (await fetchState(node, transfer.from));
  const now = state ? { seqno: requireSeqno(state), isDeployed: state.status === 'active' } : transfer;
  const parts = partsOf(transfer);
  const [{ rows, warnings }, imitations] = await Promise.all([
    tryOut(node, transfer, toTrial(transfer, now), parts),
    compareWithHistory(node, transfer.from, parts).catch((error) => [unchecked('for look-alike addresses', error)]),
  ]);
  return { rows, warnings: [...warnings, ...imitations] };
}

async function tryOut(node: Toncenter, transfer: FrozenTransfer, trial: Transfer, parts: Part[]): Promise<Preview> {
  const wallet = specOf(transfer.sender, transfer.isTestnet);
  try {
    const emulated = await previewTransfer(node, wallet, trial);
    const changes = emulated.changes.map(formatMovement).join('\n') || 'None';
    return {
      rows: [feeRow(emulated.fee), { label: 'Balance change', value: changes }],
      warnings: runRules(PREVIEW_RULES, { ...emulated, parts }),
    };
  } catch (error) {
    const fee = transfer.fee ?? (await estimateFee(node, wallet, trial).catch(() => undefined));
    return { rows: [feeRow(fee)], warnings: [unchecked('what this will do', error)] };
  }
}

/** An imported account has paid people through other wallets, and only the chain knows whom. */
async function compareWithHistory(node: Toncenter, from: string, parts: Part[]): Promise<Warning[]> {
  const book = await readAddressBook(node.isTestnet);
  const strangers = recipientsOf(parts).filter((raw) => !isKnown(book, raw));
  if (strangers.length === 0 || warnOfImitation(book, strangers)) return [];
  const { entries } = await fetchHistory(node, from, HISTORY_DEPTH);
  const text = warnOfImitation(book, strangers, payeesIn(entries));
  return text ? [{ level: 'danger', text }] : [];
}
