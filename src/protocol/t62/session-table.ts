/**
 * The session procedures of T.62.
 *
 *     caller  CSS       documents  [CSCC                         RSCCP]  CSE
 *     called       RSSP            [      RSCCP  documents  CSCC      ]       RSEP
 *
 * At any time one terminal has control and is the source of documents (source-table.ts), and the
 * other is their sink (sink-table.ts). The caller has control first. A source that has sent
 * everything may hand control over. Only the caller, and only as source, ends the session, so a
 * called terminal always hands control back. Either may abort at any time.
 *
 * A PDU that its state does not list is a procedural error, and raises `abort`. Any other event
 * that a state does not list is ignored.
 */
import type { Fault } from '../core/fault';
import type { StateRow } from '../core/state-machine';
import type { SessionRefusal } from './user';
import type {
  DocumentCommand,
  DocumentResponse,
  InvalidPdu,
  Pdu,
  SessionOpening,
} from './wire/pdu';

export type SessionState =
  | 'connecting' // the transport connection does not stand yet
  | 'idle' // the called terminal awaits CSS
  | 'accepting' // CSS has come, and the user is being asked
  | 'starting' // CSS is sent
  | 'first-source' // the caller has control, and has not offered it yet
  | 'handing-over' // CSCC is sent
  | 'sink'
  | 'source' // control was handed to us
  | 'ending' // CSE is sent
  | 'between-sessions' // RSEP is sent, and the caller keeps the transport connection
  | 'aborting' // CSA is sent
  | 'over' // RSEP, RSSN or RSAP is sent, and the peer should clear
  | 'clearing'
  | 'ended';

/** A PDU comes with its octets, for RDGR to quote. */
type Received<Kind extends string> = (Pdu | InvalidPdu) & {
  readonly kind: Kind;
  readonly octets: Uint8Array;
};

/** Events that do not come from the peer, with what each carries. */
interface LocalEvents {
  'transport-opened': unknown;
  'transport-closed': { readonly fault: Fault | undefined };
  /** The transport connection has room for a PDU. */
  'line-free': unknown;
  'block-sent': unknown;
  'block-received': { readonly octetsOfUnit: number };
  /** A PDU has come, or the data link is mending errors. */
  activity: unknown;
  timeout: unknown;
  'user-accepts': { readonly start: SessionOpening };
  'user-refuses': SessionRefusal;
  'source-commands': { readonly command: DocumentCommand };
  'source-finished': unknown;
  'sink-responds': { readonly response: DocumentResponse };
  /** By the user's wish, or for the peer's error. `cause` is a bit of CSA's parameter. */
  abort: { readonly fault: Fault; readonly cause: number };
}

export type SessionEvent =
  | Received<(Pdu | InvalidPdu)['kind']>
  | { [Kind in keyof LocalEvents]: { readonly kind: Kind } & LocalEvents[Kind] }[keyof LocalEvents];

export interface SessionConditions {
  isCaller: () => boolean;
  isTeletex: (start: SessionOpening) => boolean;
  offersControl: () => boolean;
  nothingQueued: () => boolean;
  betweenDocuments: () => boolean;
  /** We are the called terminal and between documents, and CSE keeps or clears the connection. */
  mayEndAndKeep: (end: Received<'session-end'>) => boolean;
  mayEnd: () => boolean;
  /** The error lies behind a sound CSUI, so that RDGR can answer it. */
  inCommand: (pdu: InvalidPdu) => boolean;
}

export interface SessionActions {
  sendCSS: () => void;
  sendRSSP: (event: LocalEvents['user-accepts']) => void;
  sendRSSN: (refusal: SessionRefusal) => void;
  sendRSSNNotTeletex: (start: SessionOpening) => void;
  sendCSCC: () => void;
  sendRSCCP: () => void;
  sendCSE: () => void;
  sendRSEP: () => void;
  sendCSA: (event: LocalEvents['abort']) => void;
  sendRSAP: (abort: Received<'session-abort'>) => void;
  sendCSUI: (event: LocalEvents['source-commands']) => void;
  sendRSUI: (event: LocalEvents['sink-responds']) => void;
  /** The session gets its source and sink. The first raises `user-accepts` or `user-refuses`. */
  beginAsCalled: (start: SessionOpening) => void;
  beginAsCaller: (accept: SessionOpening) => void;
  askSource: () => void;
  passToSource: (pdu: Received<'response'>) => void;
  passToSink: (pdu: Received<'command'>) => void;
  passErrorToSink: (pdu: Received<'invalid'>) => void;
  passBlockToSink: (event: LocalEvents['block-received']) => void;
  /** The pages that have come are made durable, and acknowledged. */
  settleSink: () => void;
  restartTimer: () => void;
  /** These raise `abort`. */
  abortInvalid: (pdu: InvalidPdu) => void;
  abortOverdue: () => void;
  /** The transport connection is released; all but the first note why. */
  clear: () => void;
  clearRefused: (refusal: Received<'session-refuse'>) => void;
  clearAborted: (event: LocalEvents['abort']) => void;
  /** The user is told of the end. Once every document is settled, a lost line is no fault. */
  reportEnd: () => void;
  reportCutOff: (event: LocalEvents['transport-closed']) => void;
}

type Row = StateRow<SessionState, SessionEvent, SessionConditions, SessionActions>;

const IN_SESSION: Row = {
  abort: { do: 'sendCSA', to: 'aborting' },
  'session-abort': { do: 'sendRSAP', to: 'over' }, // CSA
  invalid: { do: 'abortInvalid' },
  timeout: { do: 'abortOverdue' },
  activity: { do: 'restartTimer' },
  'block-sent': { do: 'restartTimer' },
  'transport-closed': { do: 'reportCutOff', to: 'ended' },
};

const AWAITING_START: Row = {
  ...IN_SESSION,
  // CSS
  'session-start': [
    { if: 'isTeletex', do: 'beginAsCalled', to: 'accepting' },
    { do: 'sendRSSNNotTeletex', to: 'over' },
  ],
};

const IN_CONTROL: Row = {
  ...IN_SESSION,
  'line-free': { if: 'nothingQueued', do: 'askSource' },
  'source-commands': { do: 'sendCSUI' },
  response: { do: 'passToSource' }, // RSUI
};

export const SESSION_TABLE: Readonly<Record<SessionState, Row>> = {
  connecting: {
    'transport-opened': [{ if: 'isCaller', do: 'sendCSS', to: 'starting' }, { to: 'idle' }],
    abort: { do: 'clearAborted', to: 'clearing' },
    'transport-closed': { do: 'reportCutOff', to: 'ended' },
  },
  idle: AWAITING_START,
  accepting: {
    ...IN_SESSION,
    'user-accepts': { do: 'sendRSSP', to: 'sink' },
    'user-refuses': { do: 'sendRSSN', to: 'over' },
  },
  starting: {
    ...IN_SESSION,
    'session-accept': { do: 'beginAsCaller', to: 'first-source' }, // RSSP
    'session-refuse': { do: 'clearRefused', to: 'clearing' }, // RSSN
  },
  'first-source': {
    ...IN_CONTROL,
    'source-finished': [
      { if: 'offersControl', do: 'sendCSCC', to: 'handing-over' },
      { do: 'sendCSE', to: 'ending' },
    ],
  },
  'handing-over': {
    ...IN_SESSION,
    'control-accept': { to: 'sink' }, // RSCCP
  },
  sink: {
    ...IN_SESSION,
    command: { do: 'passToSink' }, // CSUI
    invalid: [{ if: 'inCommand', do: 'passErrorToSink' }, { do: 'abortInvalid' }],
    'block-received': { do: 'passBlockToSink' },
    'line-free': { do: 'settleSink' },
    'sink-responds': { do: 'sendRSUI' },
    'change-control': { if: 'betweenDocuments', do: 'sendRSCCP', to: 'source' }, // CSCC
    // CSE
    'session-end': [
      { if: 'mayEndAndKeep', do: 'sendRSEP', to: 'between-sessions' },
      { if: 'mayEnd', do: 'sendRSEP', to: 'over' },
    ],
  },
  source: {
    ...IN_CONTROL,
    'source-finished': [
      { if: 'isCaller', do: 'sendCSE', to: 'ending' },
      { do: 'sendCSCC', to: 'handing-over' },
    ],
  },
  ending: {
    ...IN_SESSION,
    'end-accept': { do: 'clear', to: 'clearing' }, // RSEP
    'transport-closed': { do: 'reportEnd', to: 'ended' },
  },
  'between-sessions': {
    ...AWAITING_START,
    'transport-closed': { do: 'reportEnd', to: 'ended' },
  },
  aborting: {
    'abort-accept': { do: 'clear', to: 'clearing' }, // RSAP
    'session-abort': { do: 'clear', to: 'clearing' }, // the peer's CSA crossed ours
    'block-sent': { do: 'restartTimer' }, // CSA may be waiting behind text
    timeout: { do: 'clear', to: 'clearing' },
    'transport-closed': { do: 'reportEnd', to: 'ended' },
  },
  over: {
    timeout: { do: 'clear', to: 'clearing' },
    'transport-closed': { do: 'reportEnd', to: 'ended' },
  },
  clearing: {
    timeout: { do: 'reportEnd', to: 'ended' },
    'transport-closed': { do: 'reportEnd', to: 'ended' },
  },
  ended: {},
};

/** T1 waits for a command, T2 for a response and T3 for RSAP. `release` is our own. */
export type SessionTimerName = 'T1' | 'T2' | 'T3' | 'release';

/** The timer that starts as a state is entered. */
export const SESSION_TIMERS: Partial<Record<SessionState, SessionTimerName>> = {
  idle: 'T1',
  sink: 'T1',
  'between-sessions': 'T1',
  starting: 'T2',
  'first-source': 'T2',
  source: 'T2',
  'handing-over': 'T2',
  ending: 'T2',
  aborting: 'T3',
  over: 'release',
  clearing: 'release',
};
