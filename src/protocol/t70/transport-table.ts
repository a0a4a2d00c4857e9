/**
 * The T.70 transport connection: Tables B-1 to B-3, whose row numbers stand in the comments.
 *
 * The caller sends TCR and the called terminal answers TCA, which settles the block size. After
 * that, TDT blocks carry service data units both ways. There is no numbering, no recovery and no
 * release of its own: the network is trusted, and the connection ends with the network connection.
 * Where the tables leave a choice (C9, C10) we do not recover, since T.62 continues the document.
 * An event that a state does not list is ignored.
 */
import type { Fault } from '../core/fault';
import type { StateRow } from '../core/state-machine';
import type { Block, ControlBlock, DataBlock, InvalidBlock, RejectBlock } from './wire/block';

export type TransportState =
  | 'idle' // 0.1, and the caller's 0.2: the network connection does not stand yet
  | 'awaiting-request' // the called terminal's 0.2
  | 'awaiting-accept' // the caller's 1.1
  | 'data' // 2.1
  | 'rejected' // 0.3: TBR is sent, and whatever comes is discarded
  | 'releasing' // 0.1 again, once the network has confirmed it
  | 'ended';

/** A block comes with its octets, for TBR to quote. */
type Received<Kind> = Kind & { readonly octets: Uint8Array };

interface NetworkClosed {
  readonly kind: 'network-closed';
  readonly fault: Fault | undefined;
}

export type TransportEvent =
  /** request is TCR, accept TCA, clear TCC, reject TBR and data TDT. */
  | Received<Block | InvalidBlock>
  | NetworkClosed
  | { readonly kind: 'network-opened' | 'network-reset' | 'user-closes' | 'timeout' };

export interface TransportConditions {
  isCaller: () => boolean;
  /** C5: the TCR names our extension, or none. */
  isForUs: (request: ControlBlock) => boolean;
  /** A caller may ask for only a few extensions, as action A6 demands. */
  mayAskAgain: () => boolean;
  /** C1: a terminal of 1984 may have minded our block size (§5.4.1, Note 2). */
  mayMindOptions: (refusal: ControlBlock | RejectBlock) => boolean;
  /** C8 */
  endsUnit: (block: DataBlock) => boolean;
  /** Even an invalid TBR is never answered by a TBR (§5.4.1, Note 1). */
  claimsToBeReject: (block: Received<InvalidBlock>) => boolean;
}

export interface TransportActions {
  /** TCR, with our largest block size or with none. */
  request: () => void;
  requestBasic: (refusal: ControlBlock | RejectBlock) => void;
  /** TCA is sent or has come, and the user is told that the connection stands. */
  accept: (request: ControlBlock) => void;
  confirm: (accept: ControlBlock) => void;
  /** TCC, "address unknown". */
  refuse: (request: ControlBlock) => void;
  refuseAndRelease: (request: ControlBlock) => void;
  collect: (block: DataBlock) => void;
  deliver: (block: DataBlock) => void;
  /** TBR. A valid block at the wrong time is invalid too (Table B-4, E5, rules 2.1 to 2.8). */
  reject: (block: Received<Block | InvalidBlock>) => void;
  rejectCollision: (request: Received<ControlBlock>) => void;
  /** The network connection is released; all but the first note why. */
  release: () => void;
  releaseRefused: (refusal: ControlBlock | RejectBlock) => void;
  releaseInvalid: (block: Block | InvalidBlock) => void;
  releaseReset: () => void;
  releaseUnanswered: () => void;
  /** The user is told that the connection has ended, or that it never stood. */
  reportEnd: (closed: NetworkClosed) => void;
  reportFailure: (closed: NetworkClosed) => void;
}

type Row = StateRow<TransportState, TransportEvent, TransportConditions, TransportActions>;

/** 1.9 to 1.12, and 2.7 to 2.10. */
const WHILE_WAITING: Row = {
  'network-closed': { do: 'reportFailure', to: 'ended' },
  'network-reset': { do: 'releaseReset', to: 'releasing' },
  'user-closes': { do: 'release', to: 'releasing' },
  timeout: { do: 'releaseUnanswered', to: 'releasing' },
};

export const TRANSPORT_TABLE: Readonly<Record<TransportState, Row>> = {
  idle: {
    'network-opened': [
      { if: 'isCaller', do: 'request', to: 'awaiting-accept' }, // 1.8
      { to: 'awaiting-request' }, // 2.4
    ],
    ...WHILE_WAITING,
  },
  'awaiting-accept': {
    accept: { do: 'confirm', to: 'data' }, // 1.4
    clear: [
      { if: 'mayMindOptions', do: 'requestBasic', to: 'awaiting-accept' }, // 1.2
      { do: 'releaseRefused', to: 'releasing' }, // 1.3
    ],
    reject: [
      { if: 'mayMindOptions', do: 'requestBasic', to: 'awaiting-accept' }, // beyond the table
      { do: 'releaseRefused', to: 'releasing' }, // 1.5
    ],
    request: { do: 'rejectCollision', to: 'rejected' }, // 1.1
    data: { do: 'releaseInvalid', to: 'releasing' }, // 1.6
    invalid: { do: 'releaseInvalid', to: 'releasing' },
    ...WHILE_WAITING,
  },
  'awaiting-request': {
    request: [
      { if: 'isForUs', do: 'accept', to: 'data' }, // 2.1 and 2.6
      { if: 'mayAskAgain', do: 'refuse', to: 'awaiting-request' }, // 2.2
      { do: 'refuseAndRelease', to: 'releasing' },
    ],
    accept: { do: 'releaseInvalid', to: 'releasing' }, // 2.3
    clear: { do: 'releaseInvalid', to: 'releasing' },
    reject: { do: 'releaseInvalid', to: 'releasing' },
    data: { do: 'releaseInvalid', to: 'releasing' },
    invalid: { do: 'releaseInvalid', to: 'releasing' },
    ...WHILE_WAITING,
  },
  data: {
    data: [
      { if: 'endsUnit', do: 'deliver' }, // 3.2
      { do: 'collect' }, // 3.1
    ],
    reject: { do: 'releaseRefused', to: 'releasing' }, // 3.4
    invalid: [
      { if: 'claimsToBeReject', do: 'releaseInvalid', to: 'releasing' },
      { do: 'reject', to: 'rejected' }, // 3.6
    ],
    request: { do: 'reject', to: 'rejected' },
    accept: { do: 'reject', to: 'rejected' },
    clear: { do: 'reject', to: 'rejected' },
    'network-reset': { do: 'releaseReset', to: 'releasing' }, // 3.12
    'network-closed': { do: 'reportEnd', to: 'ended' }, // 3.13
    // 3.14. The state stays, because the network first takes what the user still has to send.
    'user-closes': { do: 'release' },
  },
  rejected: WHILE_WAITING,
  releasing: {
    'network-closed': { do: 'reportEnd', to: 'ended' },
  },
  ended: {},
};

/** T0.2, T1.1 and T0.3 in milliseconds (Table B-4, E11). Each starts as its state is entered. */
export const TRANSPORT_TIMERS: Partial<Record<TransportState, number>> = {
  'awaiting-request': 45_000,
  'awaiting-accept': 45_000,
  rejected: 6_000,
};
