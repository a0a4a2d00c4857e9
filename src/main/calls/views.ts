/** What the calls tell the front ends, as plain JSON but for the octets of traffic. */
import type { Observation } from '../../protocol/monitor/observation';
import type { LineEvent } from '../lines/context';
import type { CallRecord, DocumentNotice } from '../mailbox/records';
import type { OctetProgress } from './pace';

/** In order. A step is reached when the one before it has succeeded. A service need not have all. */
export type CallStep =
  'dialling' | 'link' | 'network' | 'transport' | 'session' | 'documents' | 'clearing';

/** What a call knows of the service that it belongs to. */
export interface ServiceView {
  /** As it is stored in the journal and the outbox. */
  readonly name: string;
  readonly title: string;
  /** What the call panel shows. A service that shows its calls on a screen of its own has none. */
  readonly steps: readonly {
    readonly step: CallStep;
    readonly label: string;
    readonly meaning: string;
  }[];
}

export interface CallView {
  readonly id: number;
  readonly service: ServiceView;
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
  /** The document that is coming in. */
  readonly receiving?: ReceivingView | undefined;
  /** On a call with a teleprinter, the last lines that it has printed. */
  readonly paper?: readonly PaperRun[];
}

/** What one end has typed without a break. LF is a new line. */
export interface PaperRun {
  readonly text: string;
  readonly ours: boolean;
}

export interface SendingView {
  readonly document: number;
  readonly pagesAcknowledged: number;
  readonly pages: number;
  /** Of a telex: how much is printed, from 0 to 1. */
  readonly share?: number;
  /** Of a document that goes in octets. */
  readonly octets?: OctetProgress;
  /** When it should be through, by the line rate; unknown on a line with no rate. */
  readonly expectedEnd: number | undefined;
}

/** T.62 tells a receiver nothing of how long a document will be. */
export interface ReceivingView {
  /** Known once something of it is stored. */
  readonly document: number | undefined;
  /** The page that is coming. */
  readonly page: number;
  /** Of this document, in this call. */
  readonly octets: number;
}

/** A gateway or a mail server has said something new of a document that was sent. */
export interface NoticeEvent {
  readonly kind: 'notice';
  readonly document: number;
  readonly notice: Omit<DocumentNotice, 'time'>;
}

export type StationEvent =
  | LineEvent
  /** Something in the mailbox changed, here or in another process: read it again. */
  | { readonly kind: 'mailbox' }
  | { readonly kind: 'call'; readonly call: CallView }
  | { readonly kind: 'call-ended'; readonly call: number; readonly record: CallRecord }
  /** A document came in, whole or broken off. */
  | { readonly kind: 'received'; readonly document: number }
  | NoticeEvent
  | { readonly kind: 'delivered'; readonly document: number }
  | ({ readonly kind: 'traffic'; readonly line: string } & Observation);
