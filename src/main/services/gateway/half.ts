/**
 * The gateway is a core with two halves: T.390's conversion facility for telex, and T.330's access
 * unit for mail. The core speaks Teletex with the subscribers, and a half speaks with its network.
 *
 * Nothing is kept in memory alone. A half's work is an errand: a document in the mailbox with a
 * note beside it. `submit` and `settle` each run inside the transaction that marks their cause as
 * dealt with, so whatever they store is stored exactly once, wherever the program is killed.
 */
import type { ControlDocument, Vocabulary } from '../../../protocol/control/document';
import type { DocumentReference } from '../../../protocol/t62/user';
import type { LineChoice } from '../../mailbox/records';

/** A document's pages, coded in T.61. */
export type CodedPages = readonly Uint8Array[];

export interface Subscriber {
  /** Digits: part 2 of its identifier, or parts 1 and 2. It is called back at this number. */
  readonly number: string;
  /** Undefined for one that cannot be called, and whose messages are held for it. */
  readonly line: LineChoice | undefined;
}

/** A control document from a subscriber, with the normal documents that followed it. */
export interface Submission {
  readonly subscriber: Subscriber;
  /** The identifier that the terminal gave. */
  readonly terminal: string;
  /** Of the control document, for `correlationElement`. */
  readonly reference: DocumentReference;
  /** One that no half can read goes to the first half, with an empty `kind`. */
  readonly control: ControlDocument;
  /** None if any of them lacks pages, or if they are `oversize`. */
  readonly documents: readonly CodedPages[];
  readonly oversize: boolean;
  /** Answers in the same call, if the terminal then offers control. Else the answers are never made. */
  readonly answer: (messages: Iterable<Answer>) => void;
}

/** What a subscriber is sent. */
export interface TerminalMessage {
  readonly control: CodedPages;
  /** The normal document that follows it. */
  readonly text?: CodedPages | undefined;
  /** The calling identifier, if not the gateway's own. */
  readonly identifier?: string | undefined;
}

export interface Answer extends TerminalMessage {
  /** The terminal has acknowledged all of it. */
  readonly taken?: () => void;
}

/** A document that a half is waiting on. The note is plain JSON. */
export interface Errand<Note> {
  readonly document: number;
  readonly subscriber: Subscriber;
  readonly note: Note;
  /** Why an outbox entry was given up. Undefined if it was sent, and for a received document. */
  readonly failure: { readonly code: string; readonly message: string } | undefined;
}

export interface GatewayHalf<Note = unknown> {
  /** The first element of a control document picks the half whose vocabulary reads it. */
  readonly vocabulary: Vocabulary;
  /** Opens its ports. It rejects with a Fault or an InputError if one cannot be had. */
  start(): Promise<void>;
  /** Queues the message or answers it. A notice from a terminal must get no answer. */
  submit(submission: Submission): void;
  /** An errand is over: see `GatewayCore.follow`. The core then removes its document. */
  settle?(errand: Errand<Note>): void;
  stop(): Promise<void>;
}

/** What the core does for a half. Each change joins the transaction that is open, if one is. */
export interface GatewayCore<Note = unknown> {
  readonly identifier: string;
  readonly subscribers: readonly Subscriber[];
  /** The gateway's local time as `YY-MM-DD-HH:MM`: now, or at these milliseconds since 1970. */
  timeText(time?: number): string;
  /** Stores the message, to go in a call of its own, or to be fetched. */
  deliver(subscriber: Subscriber, message: TerminalMessage): void;
  /** Counts one message from outside for the subscriber. False if that is past the hour's limit. */
  admit(subscriber: Subscriber): boolean;
  /**
   * Makes a document an errand, or replaces its note. An outbox entry is settled once it is sent or
   * held. A document that is being received is settled after `finish`, or else at the next start.
   */
  follow(document: number, subscriber: Subscriber, note: Note): void;
  finish(document: number): void;
  /** One line for whoever runs the gateway. */
  log(sentence: string): void;
}
