/**
 * The document procedures of the terminal that receives.
 *
 * The sink gathers the text of a page (CDUI) up to its checkpoint (CDPB, or CDE for the last). Its
 * acknowledgement (RDPBP, RDEP) passes responsibility for the page, so it waits until the page is
 * durable. Pages that came together are made durable together, just before the line takes the
 * answers or anything else is answered.
 *
 * A page that cannot be kept gets RDPBN, and a command that its state does not list gets RDGR. Both
 * come to the table as `failure`. After that every command is dropped, until the source ends the
 * document with CDR, which keeps the acknowledged pages for a later CDC, or CDD, which does not.
 */
import type { StateRow } from '../core/state-machine';
import type { DocumentCommand, DocumentOpening, DocumentResponse, Negotiation } from './wire/pdu';

export type SinkState =
  | 'idle'
  | 'receiving'
  | 'ending' // CDE has come, and its page is not durable yet
  | 'complete' // RDEP is sent, but a CDD may have crossed it
  | 'rejected'; // RDPBN or RDGR is sent

type Text = DocumentCommand & { readonly kind: 'text' };
export type Checkpoint = DocumentCommand & { readonly kind: 'page-boundary' | 'document-end' };

/** The pages up to these checkpoints are durable. */
interface Stored {
  readonly kind: 'stored';
  readonly checkpoints: readonly Checkpoint[];
}

interface Failure {
  readonly kind: 'failure';
  readonly response: DocumentResponse;
}

/** Part of a command has come. */
interface BlockReceived {
  readonly kind: 'block-received';
  readonly octetsOfUnit: number;
}

export type SinkEvent =
  | DocumentCommand
  | Stored
  | Failure
  | BlockReceived
  /** `stop`: control changes, or the session ends. */
  | { readonly kind: 'last-page-taken' | 'stop' };

export interface SinkConditions {
  fitsPage: (text: Text) => boolean;
  /** The checkpoint is the number of the page that is coming. */
  inSequence: (checkpoint: Checkpoint) => boolean;
}

export interface SinkActions {
  begin: (opening: DocumentOpening) => void;
  addText: (text: Text) => void;
  /** Within a document only text is long enough to come in parts, so it counts as progress. */
  countText: (event: BlockReceived) => void;
  /** Raises `failure`. */
  refuseLongPage: () => void;
  /** The user gets the page. It may raise `failure`, and after CDE raises `last-page-taken`. */
  takePage: (checkpoint: Checkpoint) => void;
  /** RDPBP or RDEP for each. */
  acknowledge: (event: Stored) => void;
  sendRDCLP: (asked: Negotiation) => void;
  sendRDRP: () => void;
  sendRDDP: () => void;
  /** RDPBN or RDGR. */
  sendFailure: (event: Failure) => void;
  /** The user is told that the document, if there is one, has ended early. */
  interrupt: () => void;
  interruptAndSendRDRP: () => void;
  discardAndSendRDDP: () => void;
  /** The CDR or CDD that answers this failure will not mean the complete document. */
  forgetAndSendFailure: (event: Failure) => void;
}

type Row = StateRow<SinkState, SinkEvent, SinkConditions, SinkActions>;

const BETWEEN_DOCUMENTS: Row = {
  'document-start': { do: 'begin', to: 'receiving' }, // CDS
  'document-continue': { do: 'begin', to: 'receiving' }, // CDC
  'capability-list': { do: 'sendRDCLP', to: 'idle' }, // CDCL
  resynchronize: { do: 'sendRDRP', to: 'idle' }, // CDR
  failure: { do: 'forgetAndSendFailure', to: 'rejected' },
  stop: { to: 'idle' },
};

const UNFINISHED: Row = {
  resynchronize: { do: 'interruptAndSendRDRP', to: 'idle' }, // CDR
  discard: { do: 'discardAndSendRDDP', to: 'idle' }, // CDD
  stop: { do: 'interrupt', to: 'idle' },
};

export const SINK_TABLE: Readonly<Record<SinkState, Row>> = {
  idle: {
    ...BETWEEN_DOCUMENTS,
    discard: { do: 'sendRDDP' },
  },
  receiving: {
    ...UNFINISHED,
    text: [{ if: 'fitsPage', do: 'addText' }, { do: 'refuseLongPage' }], // CDUI
    'block-received': { do: 'countText' },
    'page-boundary': { if: 'inSequence', do: 'takePage' }, // CDPB
    'document-end': { if: 'inSequence', do: 'takePage' }, // CDE
    'last-page-taken': { to: 'ending' },
    stored: { do: 'acknowledge' },
    failure: { do: 'sendFailure', to: 'rejected' },
  },
  // One of these two comes before any command is looked at.
  ending: {
    stored: { do: 'acknowledge', to: 'complete' },
    failure: { do: 'sendFailure', to: 'rejected' },
  },
  complete: {
    ...BETWEEN_DOCUMENTS,
    discard: { do: 'discardAndSendRDDP', to: 'idle' },
  },
  rejected: UNFINISHED,
};
