import browser from 'webextension-polyfill';
import * as lock from '../../../keyring/lock.ts';
import * as wallets from '../../../keyring/wallets.ts';
import type { Handlers } from '../../../messages/call.ts';
import type { WalletState, walletCalls } from '../../../messages/wallet.ts';
import { listActivity } from '../activity/entries.ts';
import { countDeliveries } from '../activity/outbox.ts';
import { currentNetworks } from '../networks/networks.ts';
import { cancelRequests, listWaiting } from '../queue.ts';
import { revokeGrantsWhere } from '../sites/grants.ts';
import { clearDatabase } from '../storage/database.ts';
import { exportBackup, importBackup } from './backup.ts';

/** It derives an account on each chain, which a waking worker must not have to load. */
const loadNewWallet = () => import('../../../keyring/new-wallet.ts');

export const walletHandlers: Handlers<typeof walletCalls> = {
  'wallet.state': readState,
  'wallet.create': async ({ password }) => (await loadNewWallet()).createWallet(password),
  'wallet.checkPhrase': async ({ phrase, passphrase }) =>
    (await import('../../../keyring/phrase.ts')).checkPhrase(phrase, passphrase),
  'wallet.import': async (input) => (await loadNewWallet()).importWallet(input),
  'wallet.unlock': ({ password }) => lock.unlock(password),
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
  'wallet.remove': async ({ walletId, password }) => {
    await wallets.removeWallet(walletId, password);
    await revokeGrantsWhere((grant) => grant.walletId === walletId);
  },
  'wallet.selectAccount': ({ accountId }) => wallets.selectAccount(accountId),
  'wallet.removeAccount': async ({ accountId }) => {
    await wallets.removeAccount(accountId);
    await revokeGrantsWhere((grant) => grant.accountId === accountId);
  },
  'wallet.exportBackup': ({ password }) => exportBackup(password),
  'wallet.restoreBackup': ({ text, password }) => importBackup(text, password),
  'wallet.exportStoredCopies': lock.exportStoredCopies,
  'wallet.reset': reset,
};

async function readState(): Promise<WalletState> {
  const wallet = await wallets.readWalletOrStatus();
  if (typeof wallet === 'string') return { status: wallet };
  const [networks, waiting, [last], sending] = await Promise.all([
    currentNetworks(),
    listWaiting(),
    // Begun in this order, the last send is either counted or over.
    listActivity(wallet.id, 1),
    countDeliveries(),
  ]);
  const [ton, uledger] = [wallets.accountOn(wallet, 'ton'), wallets.accountOn(wallet, 'uledger')];
  const home = { wallet, ton, uledger, networks, sending, lastSendId: last?.id, waiting: waiting.length };
  return { status: 'unlocked', home };
}

/** The vault goes last: stopped halfway, a reset must not leave one wallet's grants for the next. */
async function reset(): Promise<void> {
  await cancelRequests(() => true, 'The user rejected the request.');
  await revokeGrantsWhere(() => true);
  await browser.storage.sync.clear();
  await clearDatabase();
  await lock.eraseVault();
}
