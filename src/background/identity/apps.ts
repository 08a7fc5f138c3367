// Which app was answered at which origin, so that a change on either side can be pointed out.
import { privateList } from '../../keyring/records.ts';

const MAX_APPS = 1000;

/** This is a stored format. */
export interface KnownApp {
  origin: string;
  appDid: string;
}

/** Latest first. */
export const knownApps = privateList<KnownApp>(
  'didConnectApps',
  MAX_APPS,
  (one, other) => one.origin === other.origin && one.appDid === other.appDid,
);

export function rememberApp(origin: string, appDid: string): Promise<void> {
  return knownApps.add({ origin, appDid });
}

export function forgetApps(origin: string): Promise<void> {
  return knownApps.update((apps) => apps.filter((app) => app.origin !== origin));
}
