// What only the node can add to the review of a transfer.
import { toFailure } from '../../../common/errors.ts';
import type { Preview, Warning } from '../../../messages/approvals.ts';
import type { Part } from '../../../ton/parts.ts';
import { toTrial } from '../../../ton/plan.ts';
import { partsOf } from '../../../ton/survey.ts';
import { fetchState, requireSeqno } from '../../../ton/toncenter/accounts.ts';
import type { Toncenter } from '../../../ton/toncenter/client.ts';
import { Refusal } from '../../../ton/toncenter/failures.ts';
import { estimateFee, type Simulation, simulateTransfer } from '../../../ton/toncenter/preview.ts';
import { readAddressBook } from '../address-book.ts';
import type { FrozenTransfer } from '../frozen.ts';
import { learnPayees } from '../payees.ts';
import { specOf } from '../sender.ts';
import type { Standing } from '../standing.ts';
import { strangersIn, warnOfImitation } from './recipient-rules.ts';
import { describeSimulation, feeRow } from './simulation.ts';

type Position = Pick<Standing, 'seqno' | 'isDeployed'>;

const unchecked = (what: string, error: unknown): Warning => ({
  level: 'caution',
  text: `Tessera could not check ${what}. ${toFailure(error).message}`,
});

/** With the preview comes the account's standing, if the transfer ran from it in the simulation. */
export async function fetchPreview(
  node: Toncenter,
  transfer: FrozenTransfer,
): Promise<Preview & { standing?: Standing }> {
  const parts = partsOf(transfer);
  const [tried, imitations] = await Promise.all([
    tryOut(node, transfer, parts),
    compareWithHistory(node, transfer.from, parts).catch((error) => [unchecked('for look-alike addresses', error)]),
  ]);
  return { ...tried, warnings: [...tried.warnings, ...imitations] };
}

async function tryOut(
  node: Toncenter,
  transfer: FrozenTransfer,
  parts: Part[],
): Promise<Preview & { standing?: Standing }> {
  try {
    const [simulation, position] = await simulate(node, transfer);
    const { verdict, now } = simulation;
    const standing = verdict === 'delivered' && now ? { ...position, now } : undefined;
    return { ...describeSimulation(simulation, transfer, parts), standing };
  } catch (error) {
    const wallet = specOf(transfer.sender, transfer.isTestnet);
    const fee = transfer.fee ?? (await estimateFee(node, wallet, toTrial(transfer, transfer)).catch(() => undefined));
    return { rows: [feeRow(fee)], warnings: [unchecked('what this will do', error)] };
  }
}

/** The emulator has the chain as it is. The index may be a transfer behind that, and the request may have waited. */
async function simulate(node: Toncenter, transfer: FrozenTransfer): Promise<[Simulation, Position]> {
  const wallet = specOf(transfer.sender, transfer.isTestnet);
  const tryAt = async (position: Position): Promise<[Simulation, Position]> => [
    await simulateTransfer(node, wallet, toTrial(transfer, position)),
    position,
  ];
  const orElse = (next: () => Promise<[Simulation, Position]>) => (error: unknown) =>
    error instanceof Refusal && error.isWrongSeqno ? next() : Promise.reject(error);
  const tryAfter = (seqno: number) => () => tryAt({ seqno: seqno + 1, isDeployed: true });

  async function tryAfresh(): Promise<[Simulation, Position]> {
    const seqno = requireSeqno(await fetchState(node, transfer.from));
    return tryAt({ seqno, isDeployed: seqno > 0 }).catch(orElse(tryAfter(seqno)));
  }
  const { seqno, isDeployed } = transfer;
  return tryAt({ seqno, isDeployed })
    .catch(orElse(tryAfter(seqno)))
    .catch(orElse(tryAfresh));
}

/** An imported account has paid people through other wallets, and only the chain knows whom. */
async function compareWithHistory(node: Toncenter, from: string, parts: Part[]): Promise<Warning[]> {
  const book = await readAddressBook(node.isTestnet);
  const strangers = strangersIn(parts, book);
  if (strangers.length === 0 || warnOfImitation(book, strangers)) return [];
  const text = warnOfImitation(book, strangers, await learnPayees(node, from));
  return text ? [{ level: 'danger', text }] : [];
}
