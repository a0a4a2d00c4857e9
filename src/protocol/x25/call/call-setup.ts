/** The contents of the packets that set a call up, and the checks of X.25 Table C.3 on them. */
import { ClearCause, isFromDte } from '../wire/causes';
import { Diagnostic } from '../wire/diagnostics';
import type { Facilities } from '../wire/facilities';
import type { CallFields, CallSetup, Modulo, PacketType, Reason } from '../wire/packet';
import type { Rules } from './settings';

const FACILITY_DIAGNOSTICS: readonly number[] = [
  Diagnostic.facilityNotAllowed,
  Diagnostic.facilityParameterNotAllowed,
];

/** The clear that answers a procedure error. */
export function errorReason(diagnostic: number, rules: Rules): Reason {
  const aboutFacilities = FACILITY_DIAGNOSTICS.includes(diagnostic);
  return {
    cause: aboutFacilities ? rules.facilityErrorCause : rules.errorCauses.clear,
    diagnostic,
  };
}

/** A network says so with the cause; a terminal has only the diagnostic. */
export function refusesFacilities({ cause, diagnostic }: Reason): boolean {
  if (cause === ClearCause.invalidFacility) return true;
  const mayBe = isFromDte(cause) || cause === ClearCause.localProcedureError;
  return mayBe && [...FACILITY_DIAGNOSTICS, Diagnostic.invalidFacilityLength].includes(diagnostic);
}

export function withFacilities<Fields extends CallFields>(
  fields: Fields,
  more: Facilities,
): Fields {
  return { ...fields, facilities: Object.assign({}, fields.facilities, more) };
}

/** Table 29: only a DTE gives an NUI or asks to be told the charges. */
const NOT_FROM_A_DCE: Facilities = { networkUser: undefined, chargingRequested: undefined };

/** §6.27: an Incoming Call states the delay that applies, not the caller's wish. We cannot tell it. */
export function requestToSend(request: CallSetup, { part, xot }: Rules): CallSetup {
  if (part !== 'dce' || xot) return request;
  return withFacilities(request, { ...NOT_FROM_A_DCE, transitDelay: undefined });
}

export function answerToSend(answer: CallSetup, { part }: Rules): CallSetup {
  return part === 'dce' ? withFacilities(answer, NOT_FROM_A_DCE) : answer;
}

const FAST_SELECT_DATA = 128;
const CALL_DATA = 16;

/** The diagnostic for a Call Request that cannot be taken. */
export function errorInRequest(
  { facilities, userData }: CallFields,
  modulo: Modulo,
  rules: Rules,
): number | undefined {
  if (userData.length > (facilities.fastSelect ? FAST_SELECT_DATA : CALL_DATA)) {
    return Diagnostic.packetTooLong;
  }
  // RFC 1613 lets the called end lower a window that its modulo cannot hold.
  const window = Math.max(facilities.window?.fromCalled ?? 0, facilities.window?.fromCaller ?? 0);
  return window >= modulo && !rules.xot ? Diagnostic.facilityParameterNotAllowed : undefined;
}

/** The diagnostic for a Call Accepted or Clear Request that goes against the request (§6.16). */
export function errorInAnswer(
  answer: CallFields & { readonly type: PacketType },
  { fastSelect }: Facilities,
  rules: Rules,
): number | undefined {
  if (answer.type === 'call-accepted' && fastSelect === 'restricted') {
    return Diagnostic.incompatibleWithFacility;
  }
  // Only a network need be strict: a terminal loses nothing by reading a few octets more.
  const strict = rules.part === 'dce' && !rules.xot;
  const limit = fastSelect || !strict ? FAST_SELECT_DATA : 0;
  return answer.userData.length > limit ? Diagnostic.packetTooLong : undefined;
}
