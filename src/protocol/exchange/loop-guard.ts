/**
 * Finds calls that are going round in a circle.
 *
 * X.75 lists the networks that a call has crossed. XOT has nothing of the kind, and a facility of our
 * own in every call might upset other equipment. But a looping call comes back while its earlier
 * passes are still being set up. So once several calls between the same two addresses are waiting,
 * further ones are marked, and one that returns with our mark is cleared. The mark depends on the
 * called number, because a call that has been redirected may rightly come this way again.
 */
import { sameOctets } from '../core/octets';
import { Marker, type UnknownFacility } from '../x25/wire/facilities';
import type { CallSetup } from '../x25/wire/packet';
import type { ExchangePlan } from './plan';

/** A class C code among the facilities that are a network's own. */
const MARK_CODE = 0xb5;
const UNMARKED_CALLS = 3;
const MOST_TRANSIT_NETWORKS = 8;

export function isLoopMark({ marker, octets }: UnknownFacility): boolean {
  return marker === Marker.callingNetwork && octets[0] === MARK_CODE;
}

const keyOf = ({ calling, called }: CallSetup): string => `${calling}>${called}`;

export class LoopGuard {
  private readonly waiting = new Map<string, number>();

  constructor(private readonly plan: ExchangePlan) {}

  hasLooped({ called, facilities }: CallSetup): boolean {
    const { transitNetworks = [], unknown = [] } = facilities;
    return (
      transitNetworks.length > MOST_TRANSIT_NETWORKS ||
      transitNetworks.some((network) => network === this.plan.network) ||
      unknown.some(
        (element) => isLoopMark(element) && sameOctets(element.octets, this.markFor(called).octets),
      )
    );
  }

  /** Counts the call as waiting until `leave`, and gives it back as it should go on. */
  enter(call: CallSetup): CallSetup {
    const before = this.waiting.get(keyOf(call)) ?? 0;
    this.waiting.set(keyOf(call), before + 1);
    if (before < UNMARKED_CALLS) return call;
    const unknown = [...(call.facilities.unknown ?? []), this.markFor(call.called)];
    return { ...call, facilities: { ...call.facilities, unknown } };
  }

  leave(call: CallSetup): void {
    const left = (this.waiting.get(keyOf(call)) ?? 0) - 1;
    if (left > 0) this.waiting.set(keyOf(call), left);
    else this.waiting.delete(keyOf(call));
  }

  private markFor(called: string): UnknownFacility {
    const value = this.plan.identity ^ Number(called);
    const octets = Uint8Array.of(MARK_CODE, value >> 16, value >> 8, value);
    return { marker: Marker.callingNetwork, octets };
  }
}
