import * as v from 'valibot';
import { takes } from './call.ts';
import type { Change, Outcome, Row } from './outcomes.ts';
import type { Place } from './sites.ts';

export interface Section {
  title?: string;
  rows: Row[];
}

export interface Warning {
  level: 'notice' | 'caution' | 'danger';
  text: string;
}

/** What the user is shown before anything is signed: plain data, decoded from the frozen request. */
export interface Review extends Outcome {
  /** The name of the network, if the request is for one. */
  network?: string;
  sections: Section[];
  warnings: Warning[];
  /** It is shown only so that the user learns why it cannot be approved, which a warning says. */
  isRefused?: boolean;
}

/** What only a node can add to a review, such as the fee. It comes later and never replaces the decoding. */
export interface Preview {
  /** What a simulation moved beyond what the review says is paid. Absent if none ran, or it failed. */
  changes?: Change[];
  rows: Row[];
  warnings: Warning[];
}

/** Something the user picks on the review screen, among options that the worker made. */
export interface Choice {
  name: string;
  label: string;
  options: { value: string; label: string; detail?: string }[];
  /** A single choice that starts with nothing picked must be made before the request can be approved. */
  picked: string[];
  isMultiple?: boolean;
}

export interface Approval {
  id: string;
  /** Counts the choices made. An approval names the revision that was on screen, and is void for any other. */
  revision: number;
  /** As the browser reported it. A request made in the popup has none. */
  origin?: string;
  expiresAt: number;
  review: Review;
  choices: Choice[];
  hasPreview: boolean;
}

/** What to show once a request is approved. */
export interface Approved {
  /** A transaction is on its way. */
  activityId?: string;
  /** The flow goes on with another request. */
  nextId?: string;
  message?: string;
}

export interface LogEntry {
  signedAt: number;
  origin?: string;
  signer: string;
  summary: string;
}

const id = v.string();

/** A request from a site. */
export interface Waiting extends Place {
  id: string;
}

export const approvalCalls = {
  'approvals.waiting': takes().gives<Waiting[]>(),
  'approvals.show': takes({ id }).gives<Approval>(),
  'approvals.preview': takes({ id }).gives<Preview>(),
  /** Whether the node is keeping that preview waiting. */
  'approvals.isPreviewSlow': takes({ id }).gives<boolean>(),
  /** Gives the request as it now stands, under a new revision. */
  'approvals.choose': takes({ id, name: v.string(), picked: v.array(v.string()) }).gives<Approval>(),
  'approvals.approve': takes({ id, revision: v.number() }).gives<Approved>(),
  /** From 0 to 1 while a long signing runs. */
  'approvals.progress': takes({ id }).gives<number | undefined>(),
  /** Also cancels a long signing. */
  'approvals.reject': takes({ id }).gives(),
  'approvals.rejectAll': takes().gives(),
  'approvals.openWindow': takes().gives(),
  'approvals.closeWindow': takes().gives(),
  'approvals.log': takes().gives<LogEntry[]>(),
};
