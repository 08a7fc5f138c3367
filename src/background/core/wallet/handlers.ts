import * as lock from '../../../keyring/lock.ts';
import * as wallets from '../../../keyring/wallets.ts';
import type { Handlers } from '../../../messages/call.ts';
import type { Home, WalletState, walletCalls } from '../../../messages/wallet.ts';
import { listActivity } from '../activity/entries.ts';
import { countDeliveries } from '../activity/outbox.ts';
import { DEFAULTS } from '../networks/built-in.ts';
import { currentNetworks } from '../networks/networks.ts';
import { listWaiting } from '../queue.ts';
import { revokeGrantsWhere } from '../sites/grants.ts';

// A waking worker must not have to load these.
const loadNewWallet = () => import('../../../keyring/new-wallet.ts');
const loadBackup = () => import('./backup.ts');
const loadRemoval = () => import('./removal.ts');

export const walletHandlers: Handlers<typeof walletCalls> = {
  'wallet.state': readState,
  'wallet.create': async ({ password }) => (await loadNewWallet()).createWallet(password),
  'wallet.checkPhrase': async ({ phrase, passphrase }) =>
    (await import('../../../keyring/phrase.ts')).checkPhrase(phrase, passphrase),
  'wallet.import': async (input) => (await loadNewWallet()).importWallet(input),
  'wallet.unlock': async ({ password }) => {
    await lock.unlock(password);
    await (await loadRemoval()).eraseLeftovers();
  },
  'wallet.lock': lock.lock,
  'wallet.postponeLock': lock.postponeLock,
  'wallet.idleMinutes': lock.readIdleMinutes,
  'wallet.setIdleMinutes': ({ minutes }) => lock.setIdleMinutes(minutes),
  'wallet.changePassword': ({ password, newPassword }) => lock.changePassword(password, newPassword),
  'wallet.revealPhrase': ({ walletId, password }) => wallets.revealPhrase(walletId, password),
  'wallet.confirmBackup': ({ walletId }) => wallets.editWallet(walletId, { isBackedUp: true }),
  'wallet.list': wallets.listWallets,
  'wallet.switch': ({ walletId }) => wallets.switchWallet(walletId),
  'wallet.rename': ({ walletId, name }) => wallets.editWallet(walletId, { name }),
  'wallet.remove': async ({ walletId, password }) => (await loadRemoval()).removeWithData(walletId, password),
  'wallet.selectAccount': ({ accountId }) => wallets.selectAccount(accountId),
  'wallet.removeAccount': async ({ accountId }) => {
    await wallets.removeAccount(accountId);
    // The key is gone, so this is no failure: a grant that is left can sign nothing.
    await revokeGrantsWhere((grant) => grant.accountId === accountId).catch(() => undefined);
  },
  'wallet.exportBackup': async ({ password }) => (await loadBackup()).exportBackup(password),
  'wallet.restoreBackup': async ({ text, password }) => (await loadBackup()).importBackup(text, password),
  'wallet.exportStoredCopies': async () => (await import('../../../keyring/backup.ts')).exportStoredCopies(),
  'wallet.dismissLoss': wallets.dismissLoss,
  'wallet.pendingSends': async ({ walletId }) => (await loadRemoval()).listPendingSends(walletId),
  'wallet.reset': async () => (await loadRemoval()).reset(),
};

async function readState(): Promise<WalletState> {
  const { wallet, health } = await wallets.readWalletOrStatus();
  const oneCopy = health.isStoreMissing ? 'oneCopy' : undefined;
  if (typeof wallet === 'string') return { status: wallet, trouble: oneCopy };
  const [stored, waiting] = await Promise.all([
    // With an open vault, the phrase and a backup must stay in reach whatever else has failed.
    readFromDatabase(wallet.id).catch(() => ({ networks: DEFAULTS, sending: 0, trouble: 'noDatabase' as const })),
    listWaiting(),
  ]);
  const [ton, uledger] = [wallets.accountOn(wallet, 'ton'), wallets.accountOn(wallet, 'uledger')];
  const trouble = oneCopy ?? (health.hasLostRecords ? 'lostRecords' : undefined);
  return { status: 'unlocked', home: { wallet, ton, uledger, waiting: waiting.length, trouble, ...stored } };
}

async function readFromDatabase(walletId: string): Promise<Pick<Home, 'networks' | 'sending' | 'lastSendId'>> {
  const [networks, [last], sending] = await Promise.all([
    currentNetworks(),
    // Begun in this order, the last send is either counted or over.
    listActivity(walletId, 1),
    countDeliveries(),
  ]);
  return { networks, sending, lastSendId: last?.id };
}
