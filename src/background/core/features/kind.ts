import type { Approved, Choice, LogEntry, Preview, Review } from '../../../messages/approvals.ts';
import type { GrantName, Place } from '../../../messages/sites.ts';
import type { Caller } from '../callers.ts';
import type { NewActivity } from '../storage/activity.ts';

/** A request as it was frozen. What is shown and what is signed both come from this, and from nothing else. */
export interface Frozen<Content = unknown> {
  id: string;
  content: Content;
  /** The options picked, by the name of their choice. */
  picks: Record<string, string[]>;
  /** Absent for a request made in the popup. */
  caller?: Caller;
}

export interface Task {
  /** Aborted when the user cancels, or the request is withdrawn. */
  signal: AbortSignal;
  reportProgress(fraction: number): void;
}

export interface Done extends Pick<Approved, 'nextId' | 'message'> {
  /** The answer for the page. A request that posted to the outbox is answered from there instead. */
  result?: unknown;
  /** For the signing log. */
  signed?: Pick<LogEntry, 'signer' | 'summary'>;
}

/** One kind of thing that a user can approve. To add one, write this and list it in its feature. */
export interface RequestKind<Input, Content> {
  name: string;
  /** The grant that a site needs. It is checked on arrival, and must be the same one at signing. */
  grant?: GrantName;
  /**
   * Checks the input and freezes account, network and content as JSON. For a site it runs before any window opens,
   * and perhaps while locked: take the account from the grant, or leave it to a choice.
   */
  prepare(input: Input, site: Place | undefined): Promise<Content>;
  /** In milliseconds, if the content itself expires. */
  expiresAt?(content: Content): number | undefined;
  /** `picked` is the default; it is frozen when the request is first shown. */
  choices?(request: Frozen<Content>): Promise<Choice[]>;
  /** Decodes the content, without the network. */
  describe(request: Frozen<Content>): Promise<Review>;
  /** Approve waits for this until `onSlow` is called: a slow node delays the user but cannot stop them. */
  preview?(request: Frozen<Content>, onSlow: () => void): Promise<Preview>;
  /** Every kind that sends has this. Its entry is stored as not sent before `execute`, whose `post` replaces it. */
  toActivity?(content: Content): NewActivity;
  /** Has the keyring sign. It runs at most once, and never after a restart. */
  execute(request: Frozen<Content>, task: Task): Promise<Done>;
  /** Tells whoever else is waiting that the user said no. */
  decline?(request: Frozen<Content>): Promise<void>;
}
