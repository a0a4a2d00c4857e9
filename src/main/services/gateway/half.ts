/**
 * The gateway is a core with two halves: T.390's conversion facility for telex, and T.330's access
 * unit for mail. The core, `Gateway`, speaks Teletex with the subscribers, and a half speaks with
 * its network. What a half has for a subscriber, it adds to the core's store.
 *
 * Nothing is kept in memory alone. A telex on its way is an errand, a document in the mailbox with
 * a note beside it, and a mail is in the spool. `submit`, `settle` and `concluded` each run inside
 * the transaction that marks their cause as dealt with, so whatever they store is stored exactly
 * once, wherever the program is killed.
 */
import type { ControlDocument, Vocabulary } from '../../../protocol/control/document';
import type { DocumentReference } from '../../../protocol/t62/user';
import type { LineChoice } from '../../mailbox/records';
import type { Origin } from './mail/records';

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

/** How a message left the store. */
export type Fate = 'delivered' | 'fetched' | 'deleted' | 'expired' | 'unreachable';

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
  /** It is stored with the half's errands. */
  readonly name: string;
  /** The first element of a control document picks the half whose vocabulary reads it. */
  readonly vocabulary: Vocabulary;
  /** Opens its ports. It rejects with a Fault or an InputError if one cannot be had. */
  start(): Promise<void>;
  /** Queues the message or answers it. A notice from a terminal must get no answer. */
  submit(submission: Submission): void;
  /** An errand is over: see `Gateway.follow`. The core then removes its document. */
  settle?(errand: Errand<Note>): void;
  /** The fate of a stored message is decided, and its sender may be told. */
  concluded?(origin: Origin, fate: Fate): void;
  stop(): Promise<void>;
}
