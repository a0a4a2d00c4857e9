/** What a T.62 session asks of the terminal that it serves, and what it tells it. */
import type { Fault } from '../core/fault';

/** Names a session for good (PGI 01). Each part is as it stood on the wire, a character an octet. */
export interface SessionReference {
  readonly called: string;
  readonly calling: string;
  /** `YY-MM-DD-HH:MM`, by the caller's clock. */
  readonly dateTime: string;
  readonly additional?: string | undefined;
}

/** Names a document by the session in which its CDS was sent, and its number there. */
export interface DocumentReference {
  readonly session: SessionReference;
  readonly number: number;
}

export const DOCUMENT_TYPE_NAMES = ['normal', 'operator', 'control', 'monitor'] as const;
export type DocumentType = (typeof DOCUMENT_TYPE_NAMES)[number];

/** One non-basic terminal capability (PGI 41), such as a page format or a character pitch. */
export interface Capability {
  readonly kind: 'graphic-set' | 'control-set' | 'page-format' | 'miscellaneous';
  readonly value: Uint8Array;
}

/** Why the called terminal turns a session down: `reason` and `text` go in RSSN, `fault` to `ended`. */
export interface SessionRefusal {
  readonly fault: Fault;
  readonly reason: number;
  readonly text?: string;
}

export interface SessionUser {
  /** Asked of a called terminal before `started`, which a refusal takes the place of. */
  refusal?(reference: SessionReference): SessionRefusal | undefined;
  /** Both identifiers are known. */
  started(reference: SessionReference): void;
  /** We are the source and between documents. */
  nextDocument(): DocumentSource | undefined;
  /** Whether we hold documents for the peer, and so ask for control when we are the sink. */
  wantsControl(): boolean;
  /** Whether a caller that has sent everything lets the called terminal send (CSCC). */
  offersControl(): boolean;
  /** How many more octets we could store. */
  freeStorage(): number;
  /** CDCL has asked for more storage than that, so the document will not come. */
  lackedStorage(): void;
  /** CDS or CDC has come. */
  receive(start: IncomingStart): DocumentSink;
  /**
   * Makes durable everything given to sinks so far. One call serves all the pages that came
   * together, and none of them is acknowledged before it. A fault refuses them (RDPBN).
   */
  commit(): Fault | undefined;
  /** The session and its transport connection are over. */
  ended(fault?: Fault): void;
}

/** A document to send. Pages count from 1. */
export interface DocumentSource {
  readonly type: DocumentType;
  /** Its text is fit to be passed on to telex (T.390). */
  readonly forTelex?: boolean;
  readonly pageCount: number;
  /** Of the pages still to be sent, for storage negotiation. */
  readonly octetCount: number;
  readonly needs: readonly Capability[];
  /** Set if an earlier call began it: then it goes on with CDC, even after page 0. */
  readonly continues: { readonly document: DocumentReference; readonly after: number } | undefined;
  /** Asked before each unit. True discards the document (CDD), after a CDC if need be. */
  withdrawn(): boolean;
  page(number: number): Uint8Array;
  /** CDS or CDC is about to leave, under this reference. */
  starting(reference: DocumentReference): void;
  /** The line has taken this many more octets of text. */
  leaving?(octets: number): void;
  /** The peer has taken responsibility for every page up to this one. */
  acknowledged(page: number): void;
  /** Comes exactly once, whatever happens. */
  finished(outcome: SendOutcome): void;
}

export type SendOutcome =
  | { readonly kind: 'delivered' }
  | { readonly kind: 'withdrawn' }
  /** Nothing was sent, since the peer did not declare these. */
  | { readonly kind: 'unsupported'; readonly lacking: readonly Capability[] }
  /** Refused or cut off. The acknowledged pages stand, and a later CDC may go on from them. */
  | { readonly kind: 'interrupted'; readonly fault: Fault };

export interface IncomingStart {
  /** This session, and the number in this CDS or CDC. */
  readonly reference: DocumentReference;
  readonly type: DocumentType;
  /** From CDC's group 21, with the parts left out filled in from this session. */
  readonly continues: { readonly document: DocumentReference; readonly after: number } | undefined;
}

export interface DocumentSink {
  /** About this many octets of the next page have come. */
  arriving?(octets: number): void;
  /**
   * A whole page; `last` if CDE closed it. It need be durable only after `commit`. A fault refuses
   * it, with its `causeCode` as RDPBN's reason, or else "out of memory or paper".
   */
  page(number: number, octets: Uint8Array, last: boolean): Fault | undefined;
  /** A page was refused for passing one of limits.ts. `reason` is part of a sentence. */
  overLimit(reason: string): void;
  /** CDR, a refusal or a lost call ended the document early. Its pages wait for a CDC. */
  interrupted(): void;
  /** CDD: the sender withdraws the whole document. It may follow the last page, having crossed RDEP. */
  discarded(): void;
}
