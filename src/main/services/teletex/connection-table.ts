/**
 * The life of a connected line that has the Teletex stack on it.
 *
 * The user's call spans more than its session: it begins as the line connects, and ends when the
 * line is free again. So before its first session and after its last, the line has one *waiting
 * call*. A call that shares the line with others, or uses a link that stands to a network, lasts
 * only as long as its session. An event that a state does not list is ignored.
 */
import type { Fault } from '../../../protocol/core/fault';
import type { StateRow } from '../../../protocol/core/state-machine';
import type { Offer } from '../../../protocol/stack/stack';
import type { Call } from '../../calls/call';
import type { TeletexSessionUser } from './session-user';

export type ConnectionState =
  /** No call: a standing link, a cable, or a TCP connection on which nothing has been heard. */
  | 'silent'
  /** Our call waits for the link to come up. */
  | 'awaiting-link'
  /** Someone is there, and has not yet placed a call. */
  | 'awaiting-call'
  | 'in-session'
  /** The caller's last session is over. It may hang up, or call again. */
  | 'parting'
  /** We want the line back, and let the sessions end first. */
  | 'ending-sessions'
  /** The layers are being released. */
  | 'releasing'
  | 'closed';

/** A call of ours that is to be placed. */
export interface OwnCall {
  readonly kind: 'own-call';
  readonly call: Call;
  readonly sessionUser: TeletexSessionUser;
}

export interface EndedSession {
  readonly kind: 'session-ended';
  readonly call: Call;
  readonly fault: Fault | undefined;
}

interface Offered {
  readonly kind: 'offered';
  readonly offer: Offer;
}

interface LineClosed {
  readonly kind: 'line-closed';
  readonly fault: Fault | undefined;
}

export type ConnectionEvent =
  | OwnCall
  | EndedSession
  | Offered
  | LineClosed
  /** `caller-heard`: the modem has answered, or a frame has come. `release` also ends each wait. */
  | { readonly kind: 'caller-heard' | 'link-up' | 'release' };

export interface ConnectionConditions {
  isLinkUp: () => boolean;
  /** A link to a network, which stays up between calls. */
  isStanding: () => boolean;
  hasSessions: () => boolean;
  /** There is room for another session, and the caller has not been wasting the line. */
  mayAccept: () => boolean;
  /** It was the other end that connected the line, and it may call again. */
  callerMayGoOn: () => boolean;
}

export interface ConnectionActions {
  /** Shows the user an incoming call, before we know who it is from. */
  awaitCall: () => void;
  awaitLink: (own: OwnCall) => void;
  place: (own: OwnCall) => void;
  placeWaiting: () => void;
  /** As the waiting call if that has had no session yet, and else as a new one. */
  accept: (offered: Offered) => void;
  refuse: (offered: Offered) => void;
  endCall: (ended: EndedSession) => void;
  /** The call becomes the waiting call, until the caller hangs up or we have. */
  awaitParting: (ended: EndedSession) => void;
  releaseAfter: (ended: EndedSession) => void;
  awaitSessions: () => void;
  release: () => void;
  /** Stops the timers, and ends the waiting call. */
  finish: (closed: LineClosed) => void;
}

type Row = StateRow<ConnectionState, ConnectionEvent, ConnectionConditions, ConnectionActions>;

const TAKING_NO_CALLS: Row = {
  offered: { do: 'refuse' },
  'line-closed': { do: 'finish', to: 'closed' },
};

const TAKING_CALLS: Row = {
  ...TAKING_NO_CALLS,
  offered: [{ if: 'mayAccept', do: 'accept', to: 'in-session' }, { do: 'refuse' }],
  release: { do: 'release', to: 'releasing' },
};

export const CONNECTION_TABLE: Readonly<Record<ConnectionState, Row>> = {
  silent: {
    ...TAKING_CALLS,
    'caller-heard': [{ if: 'isStanding' }, { do: 'awaitCall', to: 'awaiting-call' }],
    'own-call': [
      { if: 'isLinkUp', do: 'place', to: 'in-session' },
      { do: 'awaitLink', to: 'awaiting-link' },
    ],
  },
  'awaiting-link': {
    ...TAKING_NO_CALLS,
    'link-up': { do: 'placeWaiting', to: 'in-session' },
    release: { do: 'release', to: 'releasing' },
  },
  'awaiting-call': TAKING_CALLS,
  'in-session': {
    ...TAKING_CALLS,
    'own-call': { do: 'place' },
    'session-ended': [
      { if: 'hasSessions', do: 'endCall' },
      { if: 'isStanding', do: 'endCall', to: 'silent' },
      { if: 'callerMayGoOn', do: 'awaitParting', to: 'parting' },
      { do: 'releaseAfter', to: 'releasing' },
    ],
    release: { do: 'awaitSessions', to: 'ending-sessions' },
  },
  parting: TAKING_CALLS,
  'ending-sessions': {
    ...TAKING_NO_CALLS,
    'session-ended': [
      { if: 'hasSessions', do: 'endCall' },
      { do: 'releaseAfter', to: 'releasing' },
    ],
  },
  releasing: TAKING_NO_CALLS,
  // A session may learn of the end after the line has.
  closed: { 'session-ended': { do: 'endCall' } },
};
