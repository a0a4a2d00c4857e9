/**
 * The life of a SIP call (RFC 3261 §13 to §15).
 *
 * Hanging up is what takes the states. An INVITE may be cancelled only once something has answered
 * it, and the CANCEL may cross a 200, after which only BYE will do. The called end may not send BYE
 * before the ACK has come.
 */
export type SipCallState =
  | 'calling'
  | 'proceeding'
  | 'abandoned'
  | 'cancelling'
  | 'offered'
  | 'answered'
  | 'parting'
  | 'established'
  | 'leaving'
  | 'ended';

/** `failure` is a final response other than 2xx, or a time limit. */
export type SipCallEvent =
  'provisional' | 'success' | 'failure' | 'answer' | 'hang-up' | 'ACK' | 'CANCEL' | 'BYE';

export const SIP_CALL_TRANSITIONS: Readonly<
  Record<SipCallState, Partial<Record<SipCallEvent, SipCallState>>>
> = {
  calling: {
    provisional: 'proceeding',
    success: 'established',
    failure: 'ended',
    'hang-up': 'abandoned',
  },
  proceeding: { success: 'established', failure: 'ended', 'hang-up': 'cancelling' },
  abandoned: { provisional: 'cancelling', success: 'leaving', failure: 'ended' },
  cancelling: { success: 'leaving', failure: 'ended' },

  offered: { answer: 'answered', 'hang-up': 'ended', CANCEL: 'ended', BYE: 'ended' },
  answered: { ACK: 'established', failure: 'leaving', 'hang-up': 'parting', BYE: 'ended' },
  parting: { ACK: 'leaving', failure: 'leaving', BYE: 'ended' },

  established: { failure: 'leaving', 'hang-up': 'leaving', BYE: 'ended' },
  leaving: { failure: 'ended', BYE: 'ended' },
  ended: {},
};

/** In the others the call is over for its user, and only SIP has more to say. */
export const LIVE_STATES: readonly SipCallState[] = [
  'calling',
  'proceeding',
  'offered',
  'answered',
  'established',
];
