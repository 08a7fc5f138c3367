import * as v from 'valibot';
import { takes } from './call.ts';
import type { Row } from './outcomes.ts';

/** A stored credential, as it is shown. */
export interface CredentialCard {
  key: string;
  title: string;
  issuerName: string;
  isExpired: boolean;
  rows: Row[];
  json: string;
}

export const didConnectCalls = {
  /** Gives the id of a request. */
  'didConnect.open': takes({ link: v.string() }).gives<string>(),
  /** Whether requests carry the version token of ArcBlock's own wallet. It starts off. */
  'didConnect.sendsVersion': takes().gives<boolean>(),
  'didConnect.setSendsVersion': takes({ isSent: v.boolean() }).gives(),
  /** Of the active wallet, the latest first. */
  'credentials.list': takes().gives<CredentialCard[]>(),
  'credentials.import': takes({ text: v.string() }).gives<CredentialCard>(),
  'credentials.remove': takes({ key: v.string() }).gives(),
};

declare module './ui.ts' {
  interface UiCalls extends Readonly<typeof didConnectCalls> {}
}
