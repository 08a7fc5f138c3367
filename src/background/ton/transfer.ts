// The request to send coins, tokens or any messages, from the send form or from a site.
import { WalletError } from '../../common/errors.ts';
import { shorten } from '../../common/text.ts';
import { readWallet } from '../../keyring/wallets.ts';
import type { Preview, Review } from '../../messages/approvals.ts';
import type { TonNetwork } from '../../messages/networks.ts';
import type { Row } from '../../messages/outcomes.ts';
import type { TonSender } from '../../messages/ton.ts';
import { formatAddress } from '../../ton/address.ts';
import { type Part, recipientsOf } from '../../ton/parts.ts';
import { planTransfer, type TransferOrder } from '../../ton/plan.ts';
import { partsOf } from '../../ton/survey.ts';
import { findInLane, post } from '../core/activity/outbox.ts';
import { warnOfRepeats } from '../core/activity/repeats.ts';
import { runRules } from '../core/approvals/rules.ts';
import { warnOfClock } from '../core/clock.ts';
import type { Done, Frozen, RequestKind, Task } from '../core/features/kind.ts';
import { readNetwork } from '../core/networks/networks.ts';
import { nodeOf } from '../core/networks/ton-node.ts';
import type { NewActivity } from '../core/storage/activity.ts';
import { nameIn, type Recipient, readAddressBook, rememberRecipients } from './address-book.ts';
import { formatMovement } from './assets.ts';
import { planInTime } from './deadline.ts';
import type { FrozenTransfer, TypedRecipient } from './frozen.ts';
import { isLocal, laneOf } from './node.ts';
import { MESSAGE_RULES } from './review/message-rules.ts';
import { outcomeOf, paymentsOf } from './review/outcome.ts';
import { fingerprintOf } from './review/payments.ts';
import { fetchPreview } from './review/preview.ts';
import { RECIPIENT_RULES } from './review/recipient-rules.ts';
import { sectionsOf } from './review/rows.ts';
import { specOf } from './sender.ts';
import { signInTurn } from './signing.ts';
import { expectStanding } from './standing.ts';

export interface TransferInput extends Pick<TransferOrder, 'items' | 'isSendAll' | 'jettons'> {
  sender: TonSender;
  /** Unix seconds. */
  validUntil?: number;
  typed?: TypedRecipient;
}

export const tonTransfer: RequestKind<TransferInput, FrozenTransfer> = {
  name: 'ton.transfer',
  grant: 'ton',
  prepare,
  expiresAt: ({ expiresAt }) => expiresAt,
  describe,
  preview,
  toActivity,
  execute,
};

async function prepare({ sender, validUntil, typed, ...wanted }: TransferInput): Promise<FrozenTransfer> {
  const network = await readNetwork('ton', sender.networkId);
  // A site's bounce flag is signed as given; a person's follows what the recipient turns out to be.
  const order = { ...wanted, shouldAdaptBounce: typed !== undefined };
  const node = nodeOf(network).with({ isUrgent: true });
  const plan = await planInTime(node, validUntil, () => planTransfer(node, specOf(sender, network.isTestnet), order));
  return { ...plan, sender, networkName: network.name, validUntil, typed };
}

async function networkOf({ sender, isTestnet }: FrozenTransfer): Promise<TonNetwork> {
  const network = await readNetwork('ton', sender.networkId);
  if (network.isTestnet === isTestnet) return network;
  throw new WalletError('failed', 'The network was changed in Settings after this request was made.');
}

async function describe({ content: transfer }: Frozen<FrozenTransfer>): Promise<Review> {
  const { sender, from, isTestnet, networkName } = transfer;
  const [network, wallet, book] = await Promise.all([
    networkOf(transfer),
    readWallet(sender.walletId),
    readAddressBook(isTestnet),
  ]);
  const parts = partsOf(transfer);
  const nameOf = (raw: string): string | undefined => nameIn(book, raw);
  const sections = sectionsOf(transfer, parts, nameOf);
  const account = `${wallet.name} · ${sender.version} · ${shorten(formatAddress(from, isTestnet), 4)}`;
  const fromRow = { label: 'From', value: account };
  const [only, ...others] = sections;
  const shown = only && others.length === 0 ? [{ rows: [...only.rows, fromRow] }] : [...sections, { rows: [fromRow] }];
  const warnings = runRules([...MESSAGE_RULES, ...RECIPIENT_RULES], {
    transfer,
    parts,
    book,
    repeats: await warnOfRepeats(toActivity(transfer, parts)),
    isLaneBusy: (await findInLane(laneOf(network, from))) !== undefined,
    isPublicTestnet: isTestnet && !isLocal(network),
  });
  warnings.push(...warnOfClock(nodeOf(network).clockOffset(), 'the network', Infinity));
  return { ...outcomeOf(transfer, parts, nameOf), network: networkName, sections: shown, warnings };
}

async function preview({ id, content: transfer }: Frozen<FrozenTransfer>, onSlow: () => void): Promise<Preview> {
  const network = await networkOf(transfer);
  const lane = laneOf(network, transfer.from);
  const keepStanding = expectStanding(lane, id);
  // A transfer in flight moves the account on, before the simulation or after it.
  const isSettled = !(await findInLane(lane));
  const { standing, ...found } = await fetchPreview(nodeOf(network).with({ isUrgent: true, onSlow }), transfer);
  if (isSettled) keepStanding(standing);
  return found;
}

function toActivity(transfer: FrozenTransfer, parts = partsOf(transfer)): NewActivity {
  const { sender, from, isTestnet, networkName } = transfer;
  const { verb, party, changes } = outcomeOf(transfer, parts);
  const rows: Row[] = [
    ...sectionsOf(transfer, parts).flatMap(({ title, rows }) =>
      title ? [{ label: 'Message', value: title }, ...rows] : rows,
    ),
    { label: 'From', value: formatAddress(from, isTestnet), style: 'code' },
  ];
  const { walletId, accountId, networkId } = sender;
  const summary = party ? `to ${party.name ?? shorten(party.address, 4)}` : parts.length > 1 ? 'in all' : '';
  const payments = parts.map((part) => fingerprintOf(transfer, part));
  return {
    walletId,
    accountId,
    chain: 'ton',
    networkId,
    networkName,
    title: verb,
    party,
    changes,
    summary,
    rows,
    payments,
  };
}

async function execute(request: Frozen<FrozenTransfer>, { signal }: Task): Promise<Done> {
  const transfer = request.content;
  const network = await networkOf(transfer);
  const parts = partsOf(transfer);
  const entry = toActivity(transfer, parts);
  const isTrade = parts.some(({ intent, nft }) => intent?.returns && !nft);

  await signInTurn(network, request, signal, (job, lane) => post(request, entry, { job: { ...job, isTrade }, lane }));

  // The transfer is on its way by now, and a wallet that has just locked must not make it look failed.
  await rememberRecipients(toRecipients(transfer, parts)).catch(() => undefined);
  const paid = paymentsOf(parts).map(formatMovement).join(' and ');
  const signer = formatAddress(transfer.from, transfer.isTestnet);
  return { signed: { signer, summary: `${entry.title}: ${paid} ${entry.summary}`.trim() } };
}

function toRecipients({ typed, isTestnet }: FrozenTransfer, parts: Part[]): Recipient[] {
  const payload = parts[0]?.payload;
  const comment = payload?.type === 'comment' ? payload.text : undefined;
  return recipientsOf(parts).map((raw) =>
    raw === typed?.raw
      ? { raw, isTestnet, isTyped: true, isBounceable: typed.isBounceable, comment }
      : { raw, isTestnet, isTyped: false },
  );
}
