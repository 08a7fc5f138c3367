// Turns what is typed into the send form into a transfer.
import { parseAmount, toDecimalText } from '../../common/amounts.ts';
import { InputError } from '../../common/errors.ts';
import type { TonDraft } from '../../messages/ton.ts';
import { NFT_PREFIX } from '../../messages/ton-ids.ts';
import { formatAddress, parseAddress } from '../../ton/address.ts';
import { commentBody } from '../../ton/bodies.ts';
import { toBase64 } from '../../ton/cells.ts';
import { COIN } from '../../ton/coin.ts';
import { describeUnknownUnit, isLink, parseTransferLink, type TransferLink } from '../../ton/links.ts';
import { requireHolding, type TransferOrder } from '../../ton/plan.ts';
import type { Jetton } from '../../ton/tokens.ts';
import type { Manner } from '../../ton/toncenter/client.ts';
import { findJettons, type JettonHolding } from '../../ton/toncenter/holdings.ts';
import { lastCommentTo, nameIn, readAddressBook } from './address-book.ts';
import type { TypedRecipient } from './frozen.ts';
import { findListedJetton } from './holdings.ts';
import { resolveRecipient } from './recipient.ts';
import { type OpenScope, senderOf } from './sender.ts';
import type { TransferInput } from './transfer.ts';

interface SendForm {
  to: string;
  asset?: string;
  amount?: string;
  isSendAll: boolean;
  comment?: string;
}

/** Invoices still give the coin its old names. */
const COIN_SYMBOLS = [COIN.symbol, 'Grams', 'TON', 'Toncoin'];

/** The look-up for what was last typed. Once the text has changed, or is sent, nobody awaits it. */
let drafting = new AbortController();

function dropDraft(): AbortSignal {
  drafting.abort();
  drafting = new AbortController();
  return drafting.signal;
}

function assetOf({ jetton, nft }: TransferLink, isTestnet: boolean): string {
  if (nft) return NFT_PREFIX + parseAddress(nft, isTestnet).raw;
  return jetton ? parseAddress(jetton, isTestnet).raw : '';
}

async function fetchHolding({ node, raw }: OpenScope, master: string, manner: Manner): Promise<JettonHolding> {
  return requireHolding(await findJettons(node.with(manner), raw, 'jetton_address', [master]), master);
}

export async function readDraft(scope: OpenScope, to: string): Promise<TonDraft> {
  const { isTestnet } = scope.network;
  const manner = { signal: dropDraft() };
  const link = isLink(to) ? parseTransferLink(to) : undefined;
  const { raw, isBounceable } = await resolveRecipient(scope.network, link?.to ?? to, 'to', manner);
  const book = await readAddressBook(isTestnet);
  // An invoice supplies the whole comment, even none: the last one may be that of another order.
  const isInvoice = link?.payload ?? link?.amount ?? link?.amountOfUnknownUnit;
  const draft = {
    address: formatAddress(raw, isTestnet, isBounceable),
    contactName: nameIn(book, raw),
    comment: link?.comment ?? (isInvoice ? undefined : lastCommentTo(book, raw)),
  };
  if (!link) return draft;
  const asset = assetOf(link, isTestnet);
  const holding = link.jetton && (findListedJetton(scope, asset) ?? (await fetchHolding(scope, asset, manner)));
  const { decimals } = holding ? holding.jetton : COIN;
  const amount = link.amount && decimals !== undefined ? toDecimalText(BigInt(link.amount), decimals) : undefined;
  return { ...draft, link: { asset, amount } };
}

/** A link stays in the recipient's field, and supplies the fields that the user has not set. */
export async function readSendForm(scope: OpenScope, form: SendForm): Promise<TransferInput> {
  dropDraft();
  const { wallet, account, network } = scope;
  const sender = senderOf(wallet.id, account, network.id);
  const link = isLink(form.to) ? parseTransferLink(form.to) : undefined;
  const typed = await resolveRecipient(network, link?.to ?? form.to);
  const asset = link ? assetOf(link, network.isTestnet) : '';
  // A link that names neither a token nor an amount is only an address, and suits any asset.
  const isOnlyAddress = link && !asset && !link.amount && !link.payload && !link.stateInit;
  if (link && form.asset !== undefined && form.asset !== asset && !isOnlyAddress) {
    throw new InputError('This link asks for another asset than the one chosen.', 'asset');
  }
  const order = await toOrder(scope, { ...form, asset: form.asset ?? asset }, typed, link);
  return { sender, typed, ...order, validUntil: link?.validUntil };
}

async function toOrder(
  scope: OpenScope,
  form: SendForm & { asset: string },
  to: TypedRecipient,
  link?: TransferLink,
): Promise<TransferOrder> {
  // Space around a pasted memo would keep an exchange from matching it.
  const comment = (form.comment ?? link?.comment)?.trim();
  if (comment && link?.payload) {
    throw new InputError('This link carries contract data, so it cannot take a comment.', 'comment');
  }
  const payload = comment ? toBase64(commentBody(comment)) : link?.payload;

  if (form.asset === '') {
    const amount = form.isSendAll ? '0' : String(readAmount(form, link, COIN));
    const message = { to: to.raw, amount, bounce: to.isBounceable ?? true, payload, stateInit: link?.stateInit };
    return { items: [{ type: 'ton', ...message }], isSendAll: form.isSendAll };
  }
  const { raw: address } = parseAddress(form.asset.replace(NFT_PREFIX, ''), scope.network.isTestnet, 'asset');
  const token = { recipient: to.raw, forwardPayload: payload };
  if (form.asset.startsWith(NFT_PREFIX)) return { items: [{ type: 'nft', address, ...token }] };

  // The form's own list will do, unless the answer turns on the exact balance.
  const listed = form.isSendAll ? undefined : findListedJetton(scope, address);
  const isCovered =
    listed?.jetton.decimals !== undefined && readAmount(form, link, listed.jetton) <= BigInt(listed.balance);
  const holding = listed && isCovered ? listed : await fetchHolding(scope, address, { isUrgent: true });
  const amount = form.isSendAll ? holding.balance : String(readAmount(form, link, holding.jetton));
  return { items: [{ type: 'jetton', master: address, amount, ...token }], jettons: [holding] };
}

/** A link's amount is in base units, and so needs no decimals. */
function readAmount(form: SendForm, link: TransferLink | undefined, asset: typeof COIN | Jetton): bigint {
  const { decimals } = asset;
  const linked = form.amount === undefined ? link?.amount : undefined;
  if (!linked && decimals === undefined) {
    throw new InputError(
      "This token's decimals are not known, so no amount can be typed. You can still send all of it.",
      'amount',
    );
  }
  if (link?.amountOfUnknownUnit && !form.amount) {
    throw new InputError(describeUnknownUnit(link.amountOfUnknownUnit), 'amount');
  }
  const symbols = asset === COIN ? COIN_SYMBOLS : [asset.symbol];
  const amount = linked ? BigInt(linked) : parseAmount(form.amount ?? '', decimals ?? 0, 'amount', undefined, symbols);
  if (amount === 0n) throw new InputError('The amount must be more than zero.', 'amount');
  return amount;
}
