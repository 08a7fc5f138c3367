import { hasHidden } from '../../common/text.ts';
import type { Warning } from '../../messages/approvals.ts';
import { PAYLOADS, type PayloadType } from '../../uledger/payloads.ts';
import { type PayloadValues, readPayload } from '../../uledger/read-payload.ts';
import { findOtherReadings } from '../../uledger/replay.ts';
import { type Rule, runRules } from '../core/approvals/rules.ts';
import { type CheckedDraft, counterpartyOf } from './draft.ts';
import { readArgument } from './rows.ts';

export interface Surroundings {
  /** The wallet's own addresses, and those it has sent tokens to. */
  familiar: string[];
  currentNetworkId: string;
}

interface Facts extends CheckedDraft, Surroundings {
  values: PayloadValues;
  /** The counterparty, if it is not a familiar one. */
  stranger?: string;
  isMerkle: boolean;
}

const UNBOUND = 'This signature is not bound to a chain';

const REPLAYS: Partial<Record<PayloadType, string>> = {
  ALTER_WALLET: `${UNBOUND} or a time. Anyone can send it again later, on any chain, to undo a newer change.`,
  UPGRADE_SMART_CONTRACT: `${UNBOUND} or to this contract. Anyone can send it again to upgrade any other contract of yours.`,
};

const ends = (address: string): string => address.slice(0, 4) + address.slice(-4);

const RULES: Rule<Facts>[] = [
  {
    level: 'danger',
    check: ({ stranger, familiar }) =>
      stranger &&
      familiar.some((address) => ends(address) === ends(stranger)) &&
      'This address starts and ends like one that you know, but it is another one. Compare every character.',
  },
  {
    level: 'danger',
    check: ({ values, account }) =>
      values.target === account.address &&
      !values.enabled &&
      'This disables the account that signs it. A disabled account may not be able to enable itself again.',
  },
  {
    level: 'danger',
    check: ({ values }) =>
      values.approved === true && 'The operator can take every item you hold of this token, until you set it back.',
  },
  {
    level: 'caution',
    check: ({ values }) =>
      values.spender !== undefined && 'The spender can take this from your account without asking you again.',
  },
  { level: 'caution', check: ({ payloadType }) => payloadType === 'BURN_TOKEN' && 'What is burned is gone for good.' },
  {
    level: 'caution',
    check: ({ values }) =>
      Boolean(values.parent) && 'A parent may be able to disable this account and change its permissions.',
  },
  { level: 'caution', check: ({ isMerkle, payloadType }) => isMerkle && REPLAYS[payloadType] },
  {
    level: 'caution',
    check({ isMerkle, payloadType, payload }) {
      const titles = isMerkle ? findOtherReadings(payloadType, payload).map((type) => PAYLOADS[type].title) : [];
      const lead = 'On this network a signature does not cover the type. Someone could submit this one as:';
      return titles.length > 0 && `${lead} ${titles.join(', ')}.`;
    },
  },
  {
    level: 'caution',
    check: ({ values: { args = [] } }) =>
      (args as { value: string }[]).some((argument) => !readArgument(argument)) &&
      'Tessera cannot read one of the arguments, and shows its raw bytes.',
  },
  {
    level: 'caution',
    check: ({ values }) =>
      Object.values(values).some((value) => typeof value === 'string' && hasHidden(value.replaceAll('\r\n', '\n'))) &&
      'The text holds invisible characters. They are shown as ⟨U+…⟩.',
  },
  {
    level: 'caution',
    check: ({ isCounterpartyUnregistered }) =>
      isCounterpartyUnregistered &&
      'The other address is not registered on this chain. ULedger addresses have no checksum, so look for a typo.',
  },
  {
    level: 'caution',
    check: ({ standing }) => !standing && 'Tessera could not check that these accounts are registered.',
  },
  {
    level: 'caution',
    check: ({ standing }) =>
      standing?.registration?.enabled === false && 'This account is disabled, so the chain will probably reject this.',
  },
  {
    level: 'caution',
    check: ({ standing, payloadType }) =>
      payloadType === 'CREATE_WALLET' && standing?.registration && 'This account is registered on this chain already.',
  },
  {
    level: 'caution',
    check: ({ network, currentNetworkId }) =>
      network.id !== currentNetworkId && `This is for ${network.name}, which is not the network you have selected.`,
  },
  {
    level: 'notice',
    check: ({ isMerkle, payloadType }) =>
      isMerkle &&
      (payloadType === 'CREATE_WALLET' || payloadType === 'DEPLOY_SMART_CONTRACT') &&
      `${UNBOUND}. Anyone who sees it can send it again on another one.`,
  },
  { level: 'notice', check: ({ stranger }) => stranger && 'This wallet has not dealt with this address before.' },
  {
    level: 'notice',
    check: ({ values, token }) =>
      values.tokenAddress !== undefined &&
      !token &&
      'This wallet did not create this token, so it knows neither its name nor its decimals. Amounts are in base units.',
  },
];

export function checkDraft(draft: CheckedDraft, surroundings: Surroundings): Warning[] {
  const counterparty = counterpartyOf(draft);
  return runRules(RULES, {
    ...draft,
    ...surroundings,
    values: readPayload(draft.payloadType, draft.payload),
    stranger: surroundings.familiar.includes(counterparty ?? '') ? undefined : counterparty,
    isMerkle: draft.network.dialect === 'merkle',
  });
}
