import type { Standing, UledgerAccount } from '../../messages/uledger.ts';
import type { Home } from '../../messages/wallet.ts';
import { type Loading, useLive, useLoad } from '../kit/hooks.ts';

/** A screen on the stack keeps the props it was opened with, so one that must follow changes asks for itself. */
export function useHome(initial: Home): Home {
  const { data } = useLive('wallet.state', {});
  return data?.status === 'unlocked' ? data.home : initial;
}

/** Asks the node again when the network is edited, and when a send starts or ends. */
export function useStanding(home: Home | undefined, account = home?.uledger): Loading<Standing> {
  const network = home?.networks.uledger;
  const params = account && { accountId: account.id, networkId: network?.id };
  return useLoad('uledger.standing', params, JSON.stringify([network, home?.sending, home?.lastSendId]));
}

export function nameStanding({ data, failure }: Loading<Standing>): string {
  if (failure) return 'Offline';
  if (!data) return 'Checking…';
  if (!data.isRegistered) return data.isRegistered === false ? 'Not registered' : 'Status unknown';
  return data.registration?.enabled === false ? 'Disabled' : 'Registered';
}

export const SOURCES: Record<UledgerAccount['source'], string> = {
  phrase: 'From your phrase',
  imported: 'Imported',
  watched: 'Watch-only',
};
