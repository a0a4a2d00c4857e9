/** What CSS and CDCL settle: the service, capabilities, storage and the inactivity timer. */
import { sameOctets } from '../core/octets';
import { notTeletex } from './faults';
import { NEEDED_FUNCTIONS, REASON, TELEMATIC_SERVICE, TIMERS } from './wire/codes';
import type { Negotiation, DocumentResponse, SessionOpening, StorageCapacity } from './wire/pdu';
import type { Capability, SessionRefusal } from './user';
import { storageUnit } from './wire/values';

/** In seconds. A peer may not hold the line in silence for longer. */
const LONGEST_INACTIVITY = 600;

/** An X.225 stack sends no service identifier; its functional units show what it is for. */
export function isTeletex({
  service,
  functions = NEEDED_FUNCTIONS,
  reference,
}: SessionOpening): boolean {
  return (
    (service ?? TELEMATIC_SERVICE) === TELEMATIC_SERVICE &&
    (functions & NEEDED_FUNCTIONS) === NEEDED_FUNCTIONS &&
    reference.dateTime !== undefined
  );
}

/**
 * RSSN for a session that is not Teletex. Reason 01 would invite another try. A caller that names
 * a service speaks T.62 and is told why in words; an X.225 stack would read them as presentation
 * data, so it gets "rejected by the called user, reason not specified".
 */
export function refusalOf({ service }: SessionOpening): SessionRefusal {
  const fault = notTeletex();
  return service === undefined
    ? { fault, reason: REASON.none }
    : { fault, reason: REASON.textFollows, text: 'TELETEX ONLY' };
}

export function lacking(
  needs: readonly Capability[],
  offered: readonly Capability[],
): Capability[] {
  return needs.filter(
    (need) =>
      !offered.some(({ kind, value }) => kind === need.kind && sameOctets(value, need.value)),
  );
}

/**
 * Our answer to a proposed inactivity time, which is then the agreed one: of two times of at least
 * 60 s the smaller holds. A shorter time gets no answer, which leaves 60 s.
 */
export function agreeInactivity(proposed: number | undefined): number | undefined {
  if (proposed === undefined || proposed * 1000 <= TIMERS.inactivity) return undefined;
  return Math.min(proposed, LONGEST_INACTIVITY);
}

export function answerCapabilityList(
  asked: Negotiation,
  ours: readonly Capability[],
  freeStorage: number,
): Extract<DocumentResponse, { kind: 'capability-answer' }> {
  const acceptsAll = lacking(asked.capabilities, ours).length === 0;
  return {
    kind: 'capability-answer',
    inactivity: agreeInactivity(asked.inactivity),
    acceptsAll,
    storage: asked.storage && answerStorage(asked.storage, freeStorage),
    capabilities: acceptsAll ? [] : ours,
  };
}

function answerStorage(asked: StorageCapacity, free: number): StorageCapacity {
  if (asked.kind === 'amount' && asked.octets <= free) return { ...asked, kind: 'reserved' };
  const unit = storageUnit(free).octets;
  return free < unit
    ? { kind: 'cannot-reserve' }
    : { kind: 'amount', octets: Math.floor(free / unit) * unit };
}

/** A sink that says nothing, or cannot tell, is tried: at worst it refuses a page. */
export function hasRoom(answer: StorageCapacity | undefined, octets: number): boolean {
  if (answer?.kind !== 'amount') return answer?.kind !== 'cannot-reserve';
  const unit = storageUnit(octets).octets;
  // The largest amount that can be coded stands for any larger one.
  return answer.octets >= Math.min(octets, unit * 0xff);
}
