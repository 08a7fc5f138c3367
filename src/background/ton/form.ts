// Turns what is typed into the send form into a transfer.
import { parseAmount, toDecimalText } from '../../common/amounts.ts';
import { InputError } from '../../common/errors.ts';
import { tidyInput } from '../../common/text.ts';
import type { TonDraft } from '../../messages/ton.ts';
import { NFT_PREFIX } from '../../messages/ton-facts.ts';
import { formatAddress, parseAddress, parseName } from '../../ton/address.ts';
import { commentBody } from '../../ton/bodies.ts';
import { toBase64 } from '../../ton/cells.ts';
import { COIN } from '../../ton/coin.ts';
import { isLink, parseTransferLink, type TransferLink } from '../../ton/links.ts';
import type { TransferItem } from '../../ton/messages.ts';
import { requireHolding } from '../../ton/plan.ts';
import { resolveName } from '../../ton/toncenter/accounts.ts';
import type { Toncenter } from '../../ton/toncenter/client.ts';
import { findJettons } from '../../ton/toncenter/holdings.ts';
import { lastCommentTo, nameIn, readAddressBook } from './address-book.ts';
import type { TypedRecipient } from './parts.ts';
import { type OpenScope, senderOf } from './sender.ts';
import type { TransferInput } from './transfer.ts';

interface SendForm {
  to: string;
  asset?: string;
  amount?: string;
  isSendAll: boolean;
  comment?: string;
}

/** An address in any form, or a name, which the node looks up. */
export async function resolveRecipient(node: Toncenter, typed: string, field = 'to'): Promise<TypedRecipient> {
  const name = parseName(typed, field);
  if (name) return { raw: await resolveName(node, name, field), text: name };
  return { ...parseAddress(typed, node.isTestnet, field), text: tidyInput(typed).replace(/\s/g, '') };
}

function assetOf({ jetton, nft }: TransferLink, isTestnet: boolean): string {
  if (nft) return NFT_PREFIX + parseAddress(nft, isTestnet).raw;
  return jetton ? parseAddress(jetton, isTestnet).raw : '';
}

async function fetchHolding({ node, raw }: OpenScope, master: string): Promise<ReturnType<typeof requireHolding>> {
  return requireHolding(await findJettons(node, raw, 'jetton_address', [master]), master);
}

export async function readDraft(scope: OpenScope, to: string): Promise<TonDraft> {
  const { isTestnet } = scope.network;
  const link = isLink(to) ? parseTransferLink(to) : undefined;
  const { raw, isBounceable } = await resolveRecipient(scope.node, link?.to ?? to);
  const book = await readAddressBook(isTestnet);
  const draft = {
    address: formatAddress(raw, isTestnet, isBounceable),
    contactName: nameIn(book, raw),
    comment: link?.payload ? undefined : (link?.comment ?? lastCommentTo(book, raw)),
  };
  if (!link) return draft;
  const asset = assetOf(link, isTestnet);
  const { decimals } = link.jetton ? await fetchHolding(scope, asset) : COIN;
  return { ...draft, link: { asset, amount: link.amount && toDecimalText(BigInt(link.amount), decimals) } };
}

/** A link stays in the recipient's field, and supplies the fields that the user has not set. */
export async function readSendForm(scope: OpenScope, form: SendForm): Promise<TransferInput> {
  const { wallet, account, network, node } = scope;
  const sender = senderOf(wallet.id, account, network.id);
  const link = isLink(form.to) ? parseTransferLink(form.to) : undefined;
  const typed = await resolveRecipient(node, link?.to ?? form.to);
  const asset = link ? assetOf(link, network.isTestnet) : '';
  // A link that names neither a token nor an amount is only an address, and suits any asset.
  const isOnlyAddress = link && !asset && !link.amount && !link.payload && !link.stateInit;
  if (link && form.asset !== undefined && form.asset !== asset && !isOnlyAddress) {
    throw new InputError('This link asks for another asset than the one chosen.', 'asset');
  }
  const item = await toItem(scope, { ...form, asset: form.asset ?? asset }, typed, link);
  const isSendAll = form.isSendAll && item.type === 'ton';
  return { sender, typed, items: [item], isSendAll, validUntil: link?.validUntil };
}

async function toItem(
  scope: OpenScope,
  form: SendForm & { asset: string },
  to: TypedRecipient,
  link?: TransferLink,
): Promise<TransferItem> {
  // Space around a pasted memo would keep an exchange from matching it.
  const comment = (form.comment ?? link?.comment)?.trim();
  if (comment && link?.payload) {
    throw new InputError('This link carries contract data, so it cannot take a comment.', 'comment');
  }
  const payload = comment ? toBase64(commentBody(comment)) : link?.payload;
  const readAmount = (decimals: number): string => {
    const amount =
      form.amount === undefined && link?.amount ? BigInt(link.amount) : parseAmount(form.amount ?? '', decimals);
    if (amount === 0n) throw new InputError('The amount must be more than zero.', 'amount');
    return String(amount);
  };

  if (form.asset === '') {
    const amount = form.isSendAll ? '0' : readAmount(COIN.decimals);
    return { type: 'ton', to: to.raw, amount, bounce: to.isBounceable ?? true, payload, stateInit: link?.stateInit };
  }
  const { raw: address } = parseAddress(form.asset.replace(NFT_PREFIX, ''), scope.network.isTestnet, 'asset');
  const token = { recipient: to.raw, forwardPayload: payload };
  if (form.asset.startsWith(NFT_PREFIX)) return { type: 'nft', address, ...token };
  const { balance, decimals } = await fetchHolding(scope, address);
  return { type: 'jetton', master: address, amount: form.isSendAll ? balance : readAmount(decimals), ...token };
}
