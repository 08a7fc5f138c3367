// The two ways to a draft, and what the node is asked about it before the review.

import { InputError } from '../../common/errors.ts';
import { readAccount } from '../../keyring/wallets.ts';
import type { Place } from '../../messages/sites.ts';
import { connect } from '../../uledger/node.ts';
import type { FormValues, PayloadType } from '../../uledger/payloads.ts';
import { currentNetworks, readNetwork } from '../core/networks/networks.ts';
import { requireGrant } from '../core/sites/grants.ts';
import { type CheckedDraft, chainOf, counterpartyOf, type Draft, type Intent, makeDraft, scopeOf } from './draft.ts';
import { writeForm } from './from-form.ts';
import { listKnown } from './known.ts';
import { fetchStanding } from './standing.ts';

export interface FormInput {
  accountId: string;
  payloadType: PayloadType;
  to: string;
  form: FormValues;
}

export type SiteInput = Intent & { site: Place };

export async function prepareForm({ accountId, payloadType, to, form }: FormInput): Promise<CheckedDraft> {
  const { wallet, account } = await readAccount('uledger', accountId);
  if (account.source === 'watched') throw new InputError('This account is watch-only: Tessera holds no key for it.');
  const network = (await currentNetworks()).uledger;
  const { blockchainId, clockOffset } = await connect(network, network.blockchainId);
  const sender = { walletId: wallet.id, account, network, blockchainId };
  const known = await listKnown(scopeOf(sender));
  const payload = writeForm(payloadType, form, account, known);
  const draft = makeDraft(sender, { payloadType, payload, to: to.trim() || undefined }, known);
  return { ...(await askNode(draft)), clockOffset };
}

/** A site sends from the account, network and chain that it was told of, whichever are selected now. */
export async function prepareForSite({ site, ...intent }: SiteInput): Promise<CheckedDraft> {
  const { walletId, accountId = '', networkId, connection } = await requireGrant(site, 'uledger');
  const { blockchainId, ...key } = connection;
  const network = await readNetwork('uledger', networkId);
  const sender = { walletId, account: { ...key, id: accountId }, network, blockchainId };
  const draft = makeDraft(sender, intent, await listKnown(scopeOf(sender)));
  const { clockOffset } = await connect(network, blockchainId);
  return { ...(await askNode(draft)), clockOffset };
}

async function askNode(draft: Draft): Promise<CheckedDraft> {
  const counterparty = counterpartyOf(draft);
  try {
    const [standing, other] = await Promise.all([
      fetchStanding(chainOf(draft), draft.account.address),
      counterparty ? fetchStanding(chainOf(draft), counterparty) : undefined,
    ]);
    // Only a node that knows the sender has shown that it answers such questions.
    return { ...draft, standing, isCounterpartyUnregistered: standing.registration && other?.isRegistered === false };
  } catch {
    // The review says that this could not be checked.
    return draft;
  }
}
