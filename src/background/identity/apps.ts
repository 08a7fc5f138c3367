// Which app was answered at which origin, so that a change on either side can be pointed out.
import { privateRecord } from '../../keyring/records.ts';

const MAX_APPS = 1000;

/** This is a stored format. */
export interface KnownApp {
  origin: string;
  appDid: string;
}

/** Latest first. */
export const knownApps = privateRecord<KnownApp[]>('didConnectApps', []);

export function rememberApp(origin: string, appDid: string): Promise<void> {
  return knownApps.update((apps) => {
    const others = apps.filter((app) => app.origin !== origin || app.appDid !== appDid);
    return [{ origin, appDid }, ...others].slice(0, MAX_APPS);
  });
}

export function forgetApps(origin: string): Promise<void> {
  return knownApps.update((apps) => apps.filter((app) => app.origin !== origin));
}
