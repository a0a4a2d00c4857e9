/**
 * The life of a connected line that has the Teletex stack on it.
 *
 * The user's call spans more than its session: it begins as the line connects, and ends when the
 * line is free again. So before its first session and after its last, the line has one *waiting
 * call*. A call that shares the line with others, or uses a link that stands to a network, lasts
 * only as long as its session.
 */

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

export type ConnectionEvent =
  /** The modem has answered, or a frame has come on a line that is not a standing link. */
  | 'caller-heard'
  | 'call-before-link'
  /** We have a call to place, and the link is up. */
  | 'call-on-link'
  | 'call-offered'
  /** One of several. */
  | 'session-ended'
  /** The last session has ended: on a standing link; with the caller free to go on; or for good. */
  | 'link-idle'
  | 'caller-done'
  | 'all-done'
  /** Asked for, or a wait has run out. */
  | 'release'
  | 'line-closed';

export type ConnectionAction =
  /** Shows the user an incoming call, before we know who it is from. */
  | 'begin-incoming'
  /** Makes the event's call the waiting call. */
  | 'keep'
  | 'end-waiting'
  | 'end'
  | 'place'
  /** As the waiting call if that has had no session yet, and else as a new one. */
  | 'accept'
  | 'refuse'
  | 'time-set-up'
  | 'time-parting'
  | 'time-release'
  | 'close-stack'
  | 'stop';

type Transition = readonly [next: ConnectionState, ...actions: ConnectionAction[]];

const RELEASE: Transition = ['releasing', 'time-release', 'close-stack'];
const CLOSED: Transition = ['closed', 'stop', 'end-waiting'];

/** An event that a state does not list changes nothing. */
export const CONNECTION_TABLE: Readonly<
  Record<ConnectionState, Partial<Record<ConnectionEvent, Transition>>>
> = {
  silent: {
    'caller-heard': ['awaiting-call', 'begin-incoming', 'time-set-up'],
    'call-before-link': ['awaiting-link', 'keep', 'time-set-up'],
    'call-on-link': ['in-session', 'place'],
    'call-offered': ['in-session', 'accept'],
    release: RELEASE,
    'line-closed': CLOSED,
  },
  'awaiting-link': {
    'call-on-link': ['in-session', 'place'],
    'call-offered': ['awaiting-link', 'refuse'],
    release: RELEASE,
    'line-closed': CLOSED,
  },
  'awaiting-call': {
    'call-offered': ['in-session', 'accept'],
    release: RELEASE,
    'line-closed': CLOSED,
  },
  'in-session': {
    'call-on-link': ['in-session', 'place'],
    'call-offered': ['in-session', 'accept'],
    'session-ended': ['in-session', 'end'],
    'link-idle': ['silent', 'end'],
    'caller-done': ['parting', 'keep', 'time-parting'],
    'all-done': ['releasing', 'keep', 'time-release', 'close-stack'],
    release: ['ending-sessions', 'time-release'],
    'line-closed': CLOSED,
  },
  parting: {
    'call-offered': ['in-session', 'accept'],
    release: RELEASE,
    'line-closed': CLOSED,
  },
  'ending-sessions': {
    'call-offered': ['ending-sessions', 'refuse'],
    'session-ended': ['ending-sessions', 'end'],
    'caller-done': ['releasing', 'keep', 'close-stack'],
    'all-done': ['releasing', 'keep', 'close-stack'],
    'line-closed': CLOSED,
  },
  releasing: {
    'call-offered': ['releasing', 'refuse'],
    'line-closed': CLOSED,
  },
  // A session may learn of the end after the line has.
  closed: {
    'session-ended': ['closed', 'end'],
    'caller-done': ['closed', 'end'],
    'all-done': ['closed', 'end'],
  },
};
