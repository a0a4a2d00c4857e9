/** What one end of a call is told when something has happened at the other: X.25 Annex C. */
import type { Clearing, Reset } from '../x25/call/call-user';
import { ClearCause, isFromDte, ResetCause } from '../x25/wire/causes';
import { Diagnostic } from '../x25/wire/diagnostics';
import { NO_FIELDS, type CallFields, type Reason } from '../x25/wire/packet';
import type { PortPlan } from './plan';

const reason = (cause: number, diagnostic: number = Diagnostic.none): Reason => ({
  cause,
  diagnostic,
});

/** Why the exchange itself refuses or ends a call: Table C.3, conditions 6 and 24 to 36. */
export const Refusal = {
  unknownNumber: reason(ClearCause.notObtainable, Diagnostic.invalidCalledAddress),
  loop: reason(ClearCause.notObtainable, Diagnostic.routingProblem),
  tooManyRedirections: reason(ClearCause.notObtainable, Diagnostic.tooManyRedirections),
  falseAddress: reason(ClearCause.localProcedureError, Diagnostic.invalidCallingAddress),
  outgoingBarred: reason(ClearCause.accessBarred),
  incomingBarred: reason(ClearCause.accessBarred, Diagnostic.incomingCallBarred),
  closedUserGroup: reason(ClearCause.accessBarred, Diagnostic.facilityNotAllowed),
  reverseCharging: reason(ClearCause.reverseChargingRefused),
  fastSelect: reason(ClearCause.fastSelectRefused),
  incompatible: reason(ClearCause.incompatibleDestination),
  tooLong: reason(ClearCause.incompatibleDestination, Diagnostic.packetTooLong),
  busy: reason(ClearCause.busy),
  noChannel: reason(ClearCause.busy, Diagnostic.noChannelAvailable),
  congestion: reason(ClearCause.congestion),
  undelivered: reason(ClearCause.congestion, Diagnostic.timeExpired),
  outOfOrder: reason(ClearCause.outOfOrder),
  shuttingDown: reason(ClearCause.outOfOrder, Diagnostic.maintenance),
} as const;

/** A full port is a busy subscriber, or else a congested way to other networks. */
export function noRoom({ address }: PortPlan): Reason {
  return address === undefined ? Refusal.congestion : Refusal.noChannel;
}

export function onwardReset({ origin, cause, diagnostic }: Reset, from: PortPlan): Reason {
  if (origin === 'peer') return reason(cause, diagnostic);
  return reason(from.trunk ? ResetCause.congestion : ResetCause.remoteProcedureError, diagnostic);
}

/** On a permanent circuit the result is the reason for a reset. */
export function onwardClearing(
  clearing: Clearing,
  from: PortPlan,
  permanent = false,
): { reason: Reason; fields: CallFields } {
  const { origin, cause, diagnostic, facilities, userData } = clearing;
  const causes = permanent ? ResetCause : ClearCause;
  const bare = (onward: Reason): { reason: Reason; fields: CallFields } => ({
    reason: onward,
    fields: NO_FIELDS,
  });
  if (origin === 'peer') {
    const fields = {
      ...NO_FIELDS,
      userData,
      facilities: { calledExtension: facilities.calledExtension },
    };
    return { reason: reason(cause, diagnostic), fields };
  }
  if (origin === 'link' || origin === 'user') return bare(reason(causes.outOfOrder));
  if (origin === 'restart' && isFromDte(cause)) return bare(reason(cause, diagnostic));
  return bare(reason(from.trunk ? causes.congestion : causes.remoteProcedureError, diagnostic));
}
