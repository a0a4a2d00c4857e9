/** Whether a DTE takes a call, whichever protocol it is for, and what its answer then says. */
import { Diagnostic } from '../wire/diagnostics';
import type { Facilities } from '../wire/facilities';
import { NO_FIELDS, type CallFields, type CallSetup } from '../wire/packet';
import { inWholeOctets, nsapAddress } from './call-options';
import { lackOfQuality, selectedQuality, type QualityOptions } from './quality';

export interface AnswerOptions extends Pick<QualityOptions, 'cons' | 'bitsPerSecond'> {
  readonly acceptReverseCharging?: boolean | undefined;
  readonly chargingInformation?: boolean | undefined;
  /** Calls for another NSAP address are refused. */
  readonly ownNsap?: string | undefined;
}

/** `why` goes on from "It". */
export type Objection = readonly [diagnostic: number, why: string];

export function objectionTo(request: CallFields, options: AnswerOptions): Objection | undefined {
  const { facilities } = request;
  const { calledExtension } = facilities;
  if (facilities.fastSelect === 'restricted') {
    return [Diagnostic.fastSelectNotSubscribed, 'allows no answer but a clear'];
  }
  if (facilities.reverseCharging && !options.acceptReverseCharging) {
    return [Diagnostic.facilityParameterNotAllowed, 'asks for reverse charging'];
  }
  if (options.cons && !namesNsap(request)) {
    return [Diagnostic.unreachableNsap, 'names no NSAP address'];
  }
  if (options.ownNsap && calledExtension?.kind === 'nsap') {
    const ours = nsapAddress(options.ownNsap).digits === inWholeOctets(calledExtension.digits);
    if (!ours) return [Diagnostic.unknownNsap, `is for NSAP ${calledExtension.digits}`];
  }
  const lack = lackOfQuality(facilities, options);
  return lack === undefined ? undefined : [lack, 'needs a quality of service that it cannot have'];
}

/** ISO 8878 §6.2.2.2: the extension holds a whole one, or with none the X.121 address stands for one. */
function namesNsap({ called, facilities: { calledExtension } }: CallFields): boolean {
  if (calledExtension === undefined) return called !== '';
  return calledExtension.kind === 'nsap' && /^[1-9]\d/.test(calledExtension.digits);
}

/** ISO 8878 §6.2.3 and §6.2.4: we select neither receipt confirmation, by the D bit, nor expedited data. */
export function answerTo({ facilities: asked }: CallFields, options: AnswerOptions): CallSetup {
  const { cons, ownNsap } = options;
  const facilities: Facilities = {
    ...selectedQuality(asked, options),
    chargingRequested: options.chargingInformation ? true : undefined,
    calledExtension: cons && ownNsap ? nsapAddress(ownNsap) : asked.calledExtension,
    expeditedData: asked.expeditedData === undefined ? undefined : false,
  };
  return { ...NO_FIELDS, facilities };
}
