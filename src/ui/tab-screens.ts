import type { FunctionComponent } from 'preact';
import type { Home } from '../messages/wallet.ts';
import { lazy } from './kit/navigation.tsx';

/** The screens that `openTab` can open, by name. */
export const TAB_SCREENS = new Map<string, FunctionComponent<{ home: Home }>>([
  ['backup', lazy(async () => (await import('./wallet/backup-file.tsx')).SaveBackup)],
  ['restore', lazy(async () => (await import('./onboarding/restore-backup.tsx')).AddFromBackup)],
  ['ton-history', lazy(async () => (await import('./ton/export-history.tsx')).ExportHistory)],
  ['uledger-import', lazy(async () => (await import('./uledger/import-key.tsx')).ImportKey)],
  ['uledger-export', lazy(async () => (await import('./uledger/export-key.tsx')).ExportKey)],
  ['uledger-config', lazy(async () => (await import('./uledger/import-config.tsx')).ImportConfig)],
  ['uledger-notarise', lazy(async () => (await import('./uledger/notarise.tsx')).Notarise)],
  ['uledger-deploy', lazy(async () => (await import('./uledger/transaction-form.tsx')).DeployForm)],
  ['uledger-upgrade', lazy(async () => (await import('./uledger/transaction-form.tsx')).UpgradeForm)],
  ['import-identity', lazy(async () => (await import('./identity/import.tsx')).ImportIdentity)],
  ['import-credential', lazy(async () => (await import('./did-connect/import-credential.tsx')).ImportCredential)],
]);
