// The one kind of request for all 19 transaction types, from the popup and from sites.
import { WalletError } from '../../common/errors.ts';
import { readAccount } from '../../keyring/wallets.ts';
import type { Section, Warning } from '../../messages/approvals.ts';
import { connect } from '../../uledger/node.ts';
import { PAYLOADS } from '../../uledger/payloads.ts';
import { warnOfRepeats } from '../core/activity/repeats.ts';
import { warnOfClock } from '../core/clock.ts';
import type { Frozen, RequestKind } from '../core/features/kind.ts';
import { currentNetworks, readNetwork } from '../core/networks/networks.ts';
import { findChanges } from './changes.ts';
import { type CheckedDraft, type Draft, makeDraft, scopeOf } from './draft.ts';
import { writeForm } from './from-form.ts';
import { listKnown } from './known.ts';
import { type FormInput, prepareForm, prepareForSite, type SiteInput } from './prepare.ts';
import { describePayload, describeSender, summarise } from './rows.ts';
import { checkDraft } from './rules.ts';
import { dispatch, signDraft, toActivity } from './send.ts';

const REGISTER = 'register';

export const uledgerTransaction: RequestKind<FormInput | SiteInput, CheckedDraft> = {
  name: 'uledger.transaction',
  grant: 'uledger',

  prepare: (input) => ('site' in input ? prepareForSite(input) : prepareForm(input)),

  async choices({ content }) {
    if (!mayNeedRegistration(content)) return [];
    const options = [{ value: 'first', label: 'Register it first', detail: 'A chain takes nothing else before that.' }];
    const label = content.standing ? 'This account is not registered' : 'If this account is new to the chain';
    return [{ name: REGISTER, label, options, picked: content.standing ? ['first'] : [], isMultiple: true }];
  },

  async describe(request) {
    const draft = request.content;
    const { wallet } = await readAccount('uledger', draft.account.id);
    const recipients = (await listKnown(scopeOf(draft))).filter(({ kind }) => kind === 'recipient');
    const surroundings = {
      familiar: [
        ...wallet.accounts.flatMap((account) => (account.chain === 'uledger' ? account.address : [])),
        ...recipients.map(({ id }) => id),
      ],
      currentNetworkId: (await currentNetworks()).uledger.id,
    };
    const registration = await findRegistration(request);
    const sections: Section[] = [{ rows: [...describePayload(draft), ...describeSender(draft)] }];
    if (registration) sections.push({ title: 'Before that: register account', rows: describePayload(registration) });
    const earlier = registration ? checkDraft({ ...registration, standing: draft.standing }, surroundings) : [];
    const own = [...checkDraft(draft, surroundings), ...warnOfClock(draft.clockOffset)];
    const added = earlier.filter(({ text }) => !own.some((warning) => warning.text === text));
    const [repeat] = await warnOfRepeats(toActivity(draft));
    const repeats: Warning[] = repeat ? [{ level: 'caution', text: repeat }] : [];
    return {
      verb: PAYLOADS[draft.payloadType].title,
      changes: findChanges(draft),
      network: draft.network.name,
      sections,
      warnings: [...repeats, ...own, ...added.map(({ level, text }) => ({ level, text: `Registration: ${text}` }))],
    };
  },

  toActivity,

  async execute(request, task) {
    const draft = request.content;
    if ((await readNetwork('uledger', draft.network.id)).dialect !== draft.network.dialect) {
      throw new WalletError('failed', 'The dialect of the network was changed during the review. Please try again.');
    }
    const node = await connect(draft.network, draft.blockchainId);
    const registration = await findRegistration(request);
    const first = registration && (await signDraft(registration, node, task));
    const main = await signDraft(draft, node, task);
    task.signal.throwIfAborted();
    const firstId = `${request.id}-registration`;
    if (first) await dispatch({ ...request, id: firstId }, first);
    await dispatch(request, main, first && firstId);
    const summary = `${first ? 'Register account. ' : ''}${PAYLOADS[draft.payloadType].title}: ${summarise(draft)}`;
    return { signed: { signer: draft.account.address, summary } };
  },
};

function mayNeedRegistration({ standing, payloadType }: CheckedDraft): boolean {
  return !standing?.isRegistered && payloadType !== 'CREATE_WALLET';
}

/** The registration that goes first, if it is ticked. */
async function findRegistration({ content, picks }: Frozen<CheckedDraft>): Promise<Draft | undefined> {
  if (!mayNeedRegistration(content) || !picks[REGISTER]?.length) return undefined;
  const { account } = await readAccount('uledger', content.account.id);
  return makeDraft(content, { payloadType: 'CREATE_WALLET', payload: writeForm('CREATE_WALLET', {}, account, []) }, []);
}
