import type { DidAccount } from '../../messages/identity.ts';
import { useLive } from '../kit/hooks.ts';

/** The identities that were created or imported in the active wallet. */
export function useAccounts(): DidAccount[] | undefined {
  const { data } = useLive('wallet.state', {});
  return data?.status === 'unlocked' ? data.home.wallet.accounts.filter((each) => each.chain === 'did') : undefined;
}
