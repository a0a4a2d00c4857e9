/**
 * LAPB's phases (ISO 7776 §5.3, §5.5, §5.6), with the X.75 rules of T.70 §3.3.2.3.
 *
 * In four phases the station has said something and waits for the answer, repeating itself on T1:
 * XID while negotiating, SABM while connecting, FRMR after a frame it rejected, DISC while
 * disconnecting. An event that a phase does not list is ignored.
 */
import type { ReceivedFrame } from '../frame/frame';
import type { Kind } from './transfer';

export type Phase =
  | 'disconnected'
  | 'negotiating'
  | 'connecting'
  | 'connected'
  | 'frame-rejected'
  | 'disconnecting'
  | 'ended';

type Event =
  /** SABM or SABME, with a modulus that this station may use. */
  | 'set-mode'
  | 'DISC'
  | 'XID-command'
  | 'TEST-command'
  | 'UA'
  | 'DM'
  | 'FRMR'
  | 'XID-response'
  | 'TEST-response'
  /** I, S, and whatever is not defined. */
  | 'other-command'
  | 'other-response';

export type Action =
  /** UA, and the numbers start from 0. */
  | 'acceptMode'
  /** UA if the peer's command is the same as ours, and otherwise DM. */
  | 'resolveCollision'
  /** UA with F: the link stands. */
  | 'establish'
  /** DM; for `refusePoll`, only if the command has P. */
  | 'refuse'
  | 'refusePoll'
  /** DM without F asks for SABM. A called terminal sends none: T.70 §3.3.2.3.2 b and h. */
  | 'answerRequest'
  /** SABM to a network. A terminal that has sent FRMR heeds only commands: T.70 §3.3.2.3.2 l and m. */
  | 'resetNetwork'
  /** SABM or SABME. */
  | 'connect'
  /** DM with F turns our SABM down. */
  | 'denied'
  /** SABM, if it was SABME that the peer did not know. */
  | 'fallBack'
  | 'answerXid'
  | 'adoptXid'
  | 'echo'
  | 'takeEcho'
  /** To transfer.ts, or FRMR for one of the conditions of §4.3.9. */
  | 'transfer'
  /** A network gets SABM. A terminal's DM counts only as the answer to a poll. */
  | 'peerDisconnected'
  /** SABM. */
  | 'peerRejected'
  /** The same FRMR again. */
  | 'repeatRejection'
  /** The link ends: with our UA, with our DM, or with the peer's answer to DISC. */
  | 'release'
  | 'refuseAndEnd'
  | 'confirmRelease';

export const LAPB: Readonly<Record<Phase, Partial<Record<Event, Action>>>> = {
  // §5.3.4
  disconnected: {
    'set-mode': 'acceptMode',
    DISC: 'refuse',
    DM: 'answerRequest',
    'XID-command': 'answerXid',
    'TEST-command': 'echo',
    'other-command': 'refusePoll',
  },
  // A peer that does not know XID gets the basic link.
  negotiating: {
    'set-mode': 'acceptMode',
    DISC: 'refuse',
    'XID-command': 'answerXid',
    'XID-response': 'adoptXid',
    DM: 'connect',
    FRMR: 'connect',
  },
  // §5.3.1, §5.3.5, §5.6.1
  connecting: {
    'set-mode': 'resolveCollision',
    DISC: 'refuse',
    UA: 'establish',
    DM: 'denied',
    FRMR: 'fallBack',
  },
  // §5.3.2, §5.5. A stray UA is ignored: T.70 §3.3.2.3.2 b.
  connected: {
    'set-mode': 'acceptMode',
    DISC: 'release',
    DM: 'peerDisconnected',
    FRMR: 'peerRejected',
    'XID-command': 'answerXid',
    'TEST-command': 'echo',
    'TEST-response': 'takeEcho',
    'other-command': 'transfer',
    'other-response': 'transfer',
  },
  // §5.6.2
  'frame-rejected': {
    'set-mode': 'acceptMode',
    DISC: 'release',
    DM: 'resetNetwork',
    FRMR: 'resetNetwork',
    'XID-command': 'repeatRejection',
    'TEST-command': 'repeatRejection',
    'other-command': 'repeatRejection',
  },
  // §5.3.3, §5.3.5
  disconnecting: {
    'set-mode': 'refuseAndEnd',
    DISC: 'release',
    UA: 'confirmRelease',
    DM: 'confirmRelease',
  },
  ended: {},
};

const EVENTS: Readonly<Record<Kind, Partial<Record<ReceivedFrame['type'], Event>>>> = {
  command: {
    SABM: 'set-mode',
    SABME: 'set-mode',
    DISC: 'DISC',
    XID: 'XID-command',
    TEST: 'TEST-command',
    // T.70 §3.3.2.3.2 b: FRMR is never answered with FRMR, whatever its address.
    FRMR: 'FRMR',
  },
  response: { UA: 'UA', DM: 'DM', FRMR: 'FRMR', XID: 'XID-response', TEST: 'TEST-response' },
};

export function eventOf(frame: ReceivedFrame, kind: Kind, extendedAllowed: boolean): Event {
  const known = frame.type !== 'SABME' || extendedAllowed;
  return (known ? EVENTS[kind][frame.type] : undefined) ?? `other-${kind}`;
}
