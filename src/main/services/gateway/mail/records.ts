/** What the access unit keeps on disk, as plain JSON. */
import type { Addressee } from '../../../../protocol/control/t330/heading';
import type { SubmissionName } from '../../../../protocol/control/t330/notices';
import type { OutgoingMail } from '../../mail/compose';
import type { OutgoingReport } from '../../mail/compose-report';

/** A SEND, for as long as anything may have to be said about it. */
export interface Sent extends SubmissionName {
  /** The subscriber that sent it. */
  readonly number: string;
  /** The identifier that a receipt names. */
  readonly ipm: string;
  readonly addressees: readonly Addressee[];
}

/** Who sent a message that waits in the store. */
export type Origin =
  | { readonly kind: 'subscriber'; readonly sent: Sent; readonly addressee: Addressee }
  /** With no `replyTo`, no report may be sent. */
  | {
      readonly kind: 'mail';
      readonly replyTo: string | undefined;
      readonly original: OutgoingReport['original'];
    };

export type Spooled =
  | { readonly kind: 'report'; readonly report: OutgoingReport }
  | { readonly kind: 'mail'; readonly mail: OutgoingMail; readonly sent: Sent };
