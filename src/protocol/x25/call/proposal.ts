/**
 * What a caller puts in its Call Request unasked: larger sizes, and its own address. Either is left
 * out of a second request once it has been refused, so that a basic terminal can still be reached.
 */
import { Diagnostic } from '../wire/diagnostics';
import type { CallSetup } from '../wire/packet';
import { refusesFacilities, requestToSend, withFacilities } from './call-setup';
import type { Clearing } from './call-user';
import { requestFacilities, sameFlow } from './negotiation';
import type { Flow, Rules } from './settings';

export class CallProposal {
  /** The sizes in the latest request. */
  asked: Flow;
  /** The clear that made us call again. */
  refusal: Clearing | undefined;
  private sizesRefused = false;
  private addressRefused = false;

  constructor(private readonly rules: Rules) {
    this.asked = rules.standard;
  }

  addTo(request: CallSetup, attainable: Flow): CallSetup {
    const { rules } = this;
    this.asked = this.sizesRefused ? rules.standard : attainable;
    const sizes = requestFacilities(this.asked, rules);
    const calling = request.calling || (this.addressRefused ? '' : rules.defaultCalling);
    return { ...withFacilities(requestToSend(request, rules), sizes), calling };
  }

  /** True if the clear has refused something that the next request will do without. */
  yieldsTo(clearing: Clearing, request: CallSetup): boolean {
    const { standard, defaultCalling } = this.rules;
    const named = defaultCalling !== '' && request.calling === '' && !this.addressRefused;
    if (refusesFacilities(clearing) && !sameFlow(this.asked, standard)) this.sizesRefused = true;
    else if (named && clearing.diagnostic === Diagnostic.invalidCallingAddress) {
      this.addressRefused = true;
    } else return false;
    this.refusal = clearing;
    return true;
  }
}
