/**
 * A transport connection of ISO 8073 class 4 (§12), which trusts the network with nothing: a
 * datagram may be lost, repeated, damaged or overtaken.
 *
 * It opens in three steps, CR, CC and AK, so that an old CR cannot open one by itself. Whatever needs
 * an answer is sent again on T1 until it gets one, N times at most. Every W an AK is sent unasked,
 * and so silence for I means that the other end has gone. DR and DC release it. A DR discards data
 * on its way, so ours waits for the last AK. An event that a state does not list is ignored.
 */
import type { Fault } from '../core/fault';
import type { StateRow } from '../core/state-machine';
import type { AcknowledgementTpdu, ConnectTpdu, DataTpdu, Tpdu } from './wire/tpdu';

export type Class4State =
  | 'idle'
  | 'awaiting-confirm' // WFCC: CR is sent
  | 'awaiting-acknowledgement' // AKWAIT: CC is sent
  | 'open'
  | 'draining' // the user has closed, and its last data is on its way
  | 'closing' // DR is sent
  | 'abandoned' // the user has closed before there was anyone to send DR to
  | 'ended';

interface Failure {
  /** The network cannot reach the other end, or the other end has broken a rule or a bound. */
  readonly kind: 'unreachable' | 'violation';
  readonly fault: Fault;
}

export type Class4Event =
  | Tpdu
  | Failure
  | { readonly kind: 'user-connects' | 'user-closes' | 'all-acknowledged' | 'T1' | 'W' | 'I' }
  | { readonly kind: 'user-accepts'; readonly request: ConnectTpdu };

type Disconnection = Extract<Tpdu, { kind: 'DR' }>;

export interface Class4Conditions {
  /** The CC has selected class 4 in its normal format. */
  isAcceptable: (confirm: ConnectTpdu) => boolean;
  /** It has been sent fewer than N times. */
  mayRepeat: () => boolean;
}

export interface Class4Actions {
  /** CR; CC. */
  request: () => void;
  confirm: (accepting: { readonly request: ConnectTpdu }) => void;
  /** The user is told that the connection stands. The caller sends AK, the third step. */
  openAsCaller: (confirm: ConnectTpdu) => void;
  openAsCalled: (third: AcknowledgementTpdu | DataTpdu) => void;
  /** The CR, CC or DR, or the oldest DT. */
  repeat: () => void;
  /** The CC, since the CR has come again. It does not count against N. */
  confirmAgain: () => void;
  /** Even a DT that is a duplicate gets an AK, since the last one may have been lost. */
  takeData: (data: DataTpdu) => void;
  takeAcknowledgement: (acknowledgement: AcknowledgementTpdu) => void;
  acknowledge: () => void;
  drain: () => void;
  /** DR, with the reason "normal", "negotiation failed" or "protocol error". */
  disconnect: () => void;
  refuseConfirm: (confirm: ConnectTpdu) => void;
  disconnectForError: (error: Failure | Extract<Tpdu, { kind: 'ER' }>) => void;
  endSoon: () => void;
  /** The user is told. The first two answer a DR with DC, and the third sends DR once. */
  endRefused: (request: Disconnection) => void;
  endReleased: (request: Disconnection) => void;
  endUnanswered: () => void;
  endUnreachable: (failure: Failure) => void;
  end: () => void;
}

type Row = StateRow<Class4State, Class4Event, Class4Conditions, Class4Actions>;

const UNTIL_CLOSING: Row = {
  T1: [
    { if: 'mayRepeat', do: 'repeat' },
    { do: 'endUnanswered', to: 'ended' },
  ],
  I: { do: 'endUnanswered', to: 'ended' },
  unreachable: { do: 'endUnreachable', to: 'ended' },
};

const TRANSFERRING: Row = {
  ...UNTIL_CLOSING,
  DT: { do: 'takeData' },
  AK: { do: 'takeAcknowledgement' },
  // Our third step was lost.
  CC: { do: 'acknowledge' },
  W: { do: 'acknowledge' },
  DR: { do: 'endReleased', to: 'ended' },
  ER: { do: 'disconnectForError', to: 'closing' },
  violation: { do: 'disconnectForError', to: 'closing' },
};

export const CLASS_4_TABLE: Readonly<Record<Class4State, Row>> = {
  idle: {
    'user-connects': { do: 'request', to: 'awaiting-confirm' },
    'user-accepts': { do: 'confirm', to: 'awaiting-acknowledgement' },
  },
  'awaiting-confirm': {
    ...UNTIL_CLOSING,
    CC: [
      { if: 'isAcceptable', do: 'openAsCaller', to: 'open' },
      { do: 'refuseConfirm', to: 'closing' },
    ],
    DR: { do: 'endRefused', to: 'ended' },
    ER: { do: 'endUnanswered', to: 'ended' },
    'user-closes': { do: 'endSoon', to: 'abandoned' },
  },
  'awaiting-acknowledgement': {
    ...UNTIL_CLOSING,
    CR: { do: 'confirmAgain' },
    AK: { do: 'openAsCalled', to: 'open' },
    DT: { do: 'openAsCalled', to: 'open' },
    DR: { do: 'endRefused', to: 'ended' },
    ER: { do: 'disconnectForError', to: 'closing' },
    'user-closes': { do: 'disconnect', to: 'closing' },
  },
  open: {
    ...TRANSFERRING,
    'user-closes': { do: 'drain', to: 'draining' },
  },
  draining: {
    ...TRANSFERRING,
    'all-acknowledged': { do: 'disconnect', to: 'closing' },
  },
  closing: {
    DC: { do: 'end', to: 'ended' },
    DR: { do: 'endReleased', to: 'ended' },
    T1: [
      { if: 'mayRepeat', do: 'repeat' },
      { do: 'end', to: 'ended' },
    ],
    I: { do: 'end', to: 'ended' },
    unreachable: { do: 'end', to: 'ended' },
  },
  abandoned: {
    T1: { do: 'end', to: 'ended' },
    unreachable: { do: 'end', to: 'ended' },
  },
  ended: {},
};

/** In milliseconds. T1 begins with `leastT1` and twice the longest TPDU's time on the line, and doubles. */
export const CLASS_4_TIMES = { leastT1: 3000, doubledT1: 40_000, W: 20_000, I: 320_000 } as const;
/** N */
export const MOST_TRANSMISSIONS = 8;
