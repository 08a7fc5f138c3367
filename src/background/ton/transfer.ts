// The request to send coins, tokens or any messages, from the send form or from a site.
import { WalletError } from '../../common/errors.ts';
import { shorten } from '../../common/text.ts';
import { nowInSeconds } from '../../common/time.ts';
import { readWallet } from '../../keyring/wallets.ts';
import type { Review, Row } from '../../messages/approvals.ts';
import type { TonNetwork } from '../../messages/networks.ts';
import type { TonSender } from '../../messages/ton.ts';
import { formatAddress } from '../../ton/address.ts';
import { planTransfer, type TransferOrder } from '../../ton/plan.ts';
import { isLaneBusy, post } from '../activity/outbox.ts';
import type { Done, Frozen, RequestKind, Task } from '../approvals/kind.ts';
import { runRules } from '../approvals/rules.ts';
import { readNetwork } from '../networks/networks.ts';
import { nameIn, type Recipient, readAddressBook, rememberRecipients } from './address-book.ts';
import { describeTransfer } from './describe.ts';
import { isLocal, laneOf, nodeOf } from './node.ts';
import { type FrozenTransfer, type Part, partsOf, recipientsOf, type TypedRecipient } from './parts.ts';
import { fetchPreview } from './preview.ts';
import { TRANSFER_RULES } from './rules.ts';
import { rawAddressOf, specOf } from './sender.ts';
import { assertNotExpired, signInTurn } from './signing.ts';

export interface TransferInput extends Pick<TransferOrder, 'items' | 'isSendAll'> {
  sender: TonSender;
  /** Unix seconds. */
  validUntil?: number;
  typed?: TypedRecipient;
}

export const tonTransfer: RequestKind<TransferInput, FrozenTransfer> = {
  name: 'ton.transfer',
  grant: 'ton',
  prepare,
  expiresAt: ({ validUntil }) => validUntil && validUntil * 1000,
  describe,
  preview: async ({ content, caller }) => fetchPreview(nodeOf(await networkOf(content)), content, Boolean(caller)),
  execute,
};

async function prepare({ sender, items, isSendAll, validUntil, typed }: TransferInput): Promise<FrozenTransfer> {
  assertNotExpired(validUntil, nowInSeconds());
  const network = await readNetwork('ton', sender.networkId);
  const { name: networkName, isTestnet } = network;
  // A site's bounce flag is signed as given; a person's follows what the recipient turns out to be.
  const order = { items, isSendAll, shouldAdaptBounce: typed !== undefined };
  const plan = await planTransfer(nodeOf(network), specOf(sender, isTestnet), order);
  return { ...plan, sender, from: rawAddressOf(sender, isTestnet), networkName, isTestnet, validUntil, typed };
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
  const { title, headline, sections } = describeTransfer(transfer, parts, (raw) => nameIn(book, raw));
  const account = `${wallet.name} · ${sender.version} · ${shorten(formatAddress(from, isTestnet), 4)}`;
  const fromRow = { label: 'From', value: account };
  const [only, ...others] = sections;
  const shown = only && others.length === 0 ? [{ rows: [...only.rows, fromRow] }] : [...sections, { rows: [fromRow] }];
  const warnings = runRules(TRANSFER_RULES, {
    transfer,
    parts,
    book,
    isLaneBusy: await isLaneBusy(laneOf(network, from)),
    isPublicTestnet: isTestnet && !isLocal(network),
  });
  return { title, headline, network: networkName, sections: shown, warnings };
}

async function execute(request: Frozen<FrozenTransfer>, { signal }: Task): Promise<Done> {
  const transfer = request.content;
  const { sender, from, isTestnet, networkName } = transfer;
  const network = await networkOf(transfer);
  const parts = partsOf(transfer);
  const { title, headline, summary, sections } = describeTransfer(transfer, parts);
  const signer = formatAddress(from, isTestnet);
  const rows: Row[] = [
    { label: sections.length > 1 ? 'In all' : 'Amount', value: headline },
    ...sections.flatMap(({ title, rows }) => (title ? [{ label: 'Message', value: title }, ...rows] : rows)),
    { label: 'From', value: signer, style: 'code' },
  ];
  const { walletId, accountId, networkId } = sender;
  const entry = { walletId, accountId, networkId, networkName, title, summary: `${headline} ${summary}` };

  await signInTurn(network, transfer, signal, (delivery) => post(request, { ...entry, chain: 'ton', rows }, delivery));

  // The transfer is on its way by now, and a wallet that has just locked must not make it look failed.
  await rememberRecipients(toRecipients(transfer, parts)).catch(() => undefined);
  return { signed: { signer, summary: `${title}: ${entry.summary}` } };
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
