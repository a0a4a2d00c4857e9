/** What the station tells its front ends, as plain JSON but for the octets of traffic. */
import type { Traffic, Wire } from '../../protocol/core/traffic';
import type { AccessEvent } from '../lines/access';
import type { CallRecord } from '../mailbox/records';

/** In order. A step is reached when the one before it has succeeded. */
export type CallStep =
  'dialling' | 'link' | 'network' | 'transport' | 'session' | 'documents' | 'clearing';

export interface CallView {
  readonly id: number;
  readonly direction: 'incoming' | 'outgoing';
  readonly line: string;
  readonly simulated: boolean;
  readonly number: string;
  /** Where the number is an international X.121 address. */
  readonly country?: string | undefined;
  readonly peer: string;
  readonly time: number;
  readonly step: CallStep;
  readonly bitsPerSecond: number | undefined;
  /** On a half-duplex line. */
  readonly turn: 'ours' | 'theirs' | undefined;
  readonly retransmissions: number;
  readonly pagesSent: number;
  readonly pagesReceived: number;
  /** The document that is being sent. */
  readonly sending: SendingView | undefined;
}

export interface SendingView {
  readonly document: number;
  readonly pagesAcknowledged: number;
  readonly pages: number;
  /** When it should be through, by the line rate; unknown on a line with no rate. */
  readonly expectedEnd: number | undefined;
}

export interface AnsweringView {
  readonly line: string;
  readonly state: 'starting' | 'listening' | 'unavailable';
  /** Why it is unavailable. */
  readonly message?: string;
}

export type StationEvent =
  /** Something in the mailbox changed, here or in another process: read it again. */
  | { readonly kind: 'mailbox' }
  | { readonly kind: 'call'; readonly call: CallView }
  | { readonly kind: 'call-ended'; readonly call: number; readonly record: CallRecord }
  /** A document came in, whole or broken off. */
  | { readonly kind: 'received'; readonly document: number }
  | { readonly kind: 'delivered'; readonly document: number }
  | { readonly kind: 'answering'; readonly answering: AnsweringView }
  /** What the port and the modem do: steps, the AT dialogue, lamps. */
  | { readonly kind: 'access'; readonly line: string; readonly event: AccessEvent }
  /** `connection` tells apart the lines that are connected at the same time. */
  | {
      readonly kind: 'traffic';
      readonly line: string;
      readonly connection: number;
      readonly time: number;
      readonly wire: Wire;
      readonly traffic: Traffic;
    }
  /** Something the user must know of, such as a page refused for want of storage. */
  | { readonly kind: 'warning'; readonly message: string };

export interface PracticeConditions {
  readonly bitsPerSecond: number;
  readonly bitErrorRate: number;
}
