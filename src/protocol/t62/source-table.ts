/**
 * The document procedures of the terminal that has control.
 *
 *     source  [CDCL      ]  CDS or CDC  CDUI… CDPB         CDUI… CDE
 *     sink    [     RDCLP]                          RDPBP             RDEP
 *
 * Each page ends in a checkpoint: CDPB, or CDE for the last. The source goes on without waiting for
 * its acknowledgement until a window of checkpoints is outstanding. If the sink refuses a page
 * (RDPBN) or rejects a command (RDGR), the source must resynchronize (CDR). That ends the document
 * but keeps the acknowledged pages, so that CDC can continue it later. CDD discards all of it.
 *
 * A response that its state does not list aborts the session.
 */
import type { Fault } from '../core/fault';
import type { StateRow } from '../core/state-machine';
import type { DocumentResponse, StorageCapacity } from './wire/pdu';

export type SourceState =
  | 'idle' // no document is in hand
  | 'asking' // CDCL is sent
  | 'ready' // CDS or CDC goes next
  | 'continuing' // CDC is sent, and no page is acknowledged yet
  | 'sending'
  | 'discarding' // CDD is sent
  // In these three, CDR is sent. They differ in what follows RDRP.
  | 'dropping-question'
  | 'resynchronizing'
  | 'giving-up';

type Answer<Kind extends DocumentResponse['kind']> = DocumentResponse & { readonly kind: Kind };
type Refusal = Answer<'page-refuse' | 'general-reject'>;

/** What the sink can receive is now known. */
interface Negotiated {
  readonly kind: 'negotiated';
  readonly storage?: StorageCapacity | undefined;
}

interface SessionEnded {
  readonly kind: 'session-ended';
  readonly fault: Fault;
}

export type SourceEvent =
  DocumentResponse | Negotiated | SessionEnded | { readonly kind: 'document-taken' | 'line-free' };

export interface SourceConditions {
  holdsDocument: () => boolean;
  /** The user no longer wants it sent. */
  withdrawn: () => boolean;
  /** An earlier call began it. */
  begunBefore: () => boolean;
  withdrawnUnsent: () => boolean;
  /** It is large, or needs a capability that the sink has not declared. */
  needsAsking: () => boolean;
  lacksCapability: () => boolean;
  lacksStorage: (event: Negotiated) => boolean;
  /** A page is half sent, or there is another and the window has room for it. */
  maySend: () => boolean;
  /** The number is that of an outstanding CDPB, or of our CDE. */
  answersCDPB: (response: Answer<'page-accept'>) => boolean;
  answersCDE: (response: Answer<'document-accept'>) => boolean;
  sinkIsFull: (refusal: Refusal) => boolean;
  isProceduralAbort: (event: SessionEnded) => boolean;
}

export interface SourceActions {
  sendCDCL: () => void;
  /** These raise `negotiated`. */
  noteCapabilities: (answer: Answer<'capability-answer'>) => void;
  assumeBasicSink: () => void;
  sendCDS: () => void;
  sendCDC: () => void;
  /** CDUI, or once the page's text has gone, CDPB or CDE. */
  sendNextPart: () => void;
  acknowledge: (response: Answer<'page-accept'>) => void;
  sendCDD: () => void;
  sendCDR: (refusal: Refusal) => void;
  sendCDRToStartAfresh: (refusal: Refusal) => void;
  sendCDRToGiveUp: (refusal: Refusal) => void;
  /** The user is told how the document fared. */
  reportDelivered: (response: Answer<'document-accept'>) => void;
  reportWithdrawn: () => void;
  reportUnsupported: () => void;
  reportNoStorage: () => void;
  reportRefused: () => void;
  reportNotContinued: () => void;
  reportCutOff: (event: SessionEnded) => void;
}

type Row = StateRow<SourceState, SourceEvent, SourceConditions, SourceActions>;

const ANY_STATE: Row = {
  'session-ended': { if: 'holdsDocument', do: 'reportCutOff', to: 'idle' },
};

const NEGOTIATING: Row = {
  ...ANY_STATE,
  negotiated: [
    { if: 'lacksCapability', do: 'reportUnsupported', to: 'idle' },
    { if: 'lacksStorage', do: 'reportNoStorage', to: 'idle' },
    { to: 'ready' },
  ],
};

const IN_DOCUMENT: Row = {
  ...ANY_STATE,
  'line-free': [
    { if: 'withdrawn', do: 'sendCDD', to: 'discarding' },
    { if: 'maySend', do: 'sendNextPart' },
  ],
  'page-accept': { if: 'answersCDPB', do: 'acknowledge', to: 'sending' }, // RDPBP
  'document-accept': { if: 'answersCDE', do: 'reportDelivered', to: 'idle' }, // RDEP
  'page-refuse': { do: 'sendCDRToGiveUp', to: 'giving-up' }, // RDPBN
  'general-reject': { do: 'sendCDRToGiveUp', to: 'giving-up' }, // RDGR
};

/** These may have left the sink before our CDR or CDD reached it, and are dropped. */
const LATE_RESPONSES: Row = {
  ...ANY_STATE,
  'page-accept': {},
  'document-accept': {},
  'page-refuse': {},
  'general-reject': {},
};

export const SOURCE_TABLE: Readonly<Record<SourceState, Row>> = {
  idle: {
    'document-taken': [
      { if: 'withdrawnUnsent', do: 'reportWithdrawn' },
      // The sink holds part of it, and CDD can reach that only after CDC.
      { if: 'withdrawn', to: 'ready' },
      { if: 'needsAsking', do: 'sendCDCL', to: 'asking' },
      { to: 'ready' },
    ],
    'general-reject': { do: 'sendCDR', to: 'resynchronizing' },
  },
  asking: {
    ...NEGOTIATING,
    'capability-answer': { do: 'noteCapabilities' }, // RDCLP
    'page-refuse': { do: 'sendCDR', to: 'dropping-question' },
    'general-reject': { do: 'sendCDR', to: 'dropping-question' },
  },
  ready: {
    ...ANY_STATE,
    'line-free': [
      { if: 'begunBefore', do: 'sendCDC', to: 'continuing' },
      { do: 'sendCDS', to: 'sending' },
    ],
    'general-reject': { do: 'sendCDR', to: 'resynchronizing' },
  },
  // A sink that takes nothing after CDC, though it has room, may not know continuation.
  continuing: {
    ...IN_DOCUMENT,
    'page-refuse': [
      { if: 'sinkIsFull', do: 'sendCDRToGiveUp', to: 'giving-up' },
      { do: 'sendCDRToStartAfresh', to: 'resynchronizing' },
    ],
    'general-reject': { do: 'sendCDRToStartAfresh', to: 'resynchronizing' },
    'session-ended': [
      { if: 'isProceduralAbort', do: 'reportNotContinued', to: 'idle' },
      { do: 'reportCutOff', to: 'idle' },
    ],
  },
  sending: IN_DOCUMENT,
  discarding: {
    ...LATE_RESPONSES,
    'discard-accept': { do: 'reportWithdrawn', to: 'idle' }, // RDDP
  },
  // A sink that will not negotiate still takes a basic document.
  'dropping-question': {
    ...LATE_RESPONSES,
    ...NEGOTIATING,
    'resynchronize-accept': { do: 'assumeBasicSink' }, // RDRP
  },
  resynchronizing: {
    ...LATE_RESPONSES,
    'resynchronize-accept': [{ if: 'holdsDocument', to: 'ready' }, { to: 'idle' }],
  },
  'giving-up': {
    ...LATE_RESPONSES,
    'resynchronize-accept': { do: 'reportRefused', to: 'idle' },
  },
};
