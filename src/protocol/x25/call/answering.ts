/** Whether a DTE takes a call, whichever protocol it is for, and what its answer then says. */
import { Diagnostic } from '../wire/diagnostics';
import type { Facilities } from '../wire/facilities';
import { NO_FIELDS, type CallFields, type CallSetup } from '../wire/packet';
import { nsapAddress } from './call-options';

const UNKNOWN_DELAY = 0xffff;

export interface AnswerOptions {
  readonly acceptReverseCharging?: boolean | undefined;
  readonly chargingInformation?: boolean | undefined;
  /** Calls for another NSAP address are refused. */
  readonly ownNsap?: string | undefined;
}

/** `why` goes on from "It". */
export type Objection = readonly [diagnostic: number, why: string];

export function objectionTo(
  { facilities }: CallFields,
  options: AnswerOptions,
): Objection | undefined {
  const { calledExtension, throughput, minimumThroughput } = facilities;
  if (facilities.fastSelect === 'restricted') {
    return [Diagnostic.fastSelectNotSubscribed, 'allows no answer but a clear'];
  }
  if (facilities.reverseCharging && !options.acceptReverseCharging) {
    return [Diagnostic.facilityParameterNotAllowed, 'asks for reverse charging'];
  }
  if (options.ownNsap && calledExtension?.kind === 'nsap') {
    const ours = nsapAddress(options.ownNsap).digits === calledExtension.digits;
    if (!ours) return [Diagnostic.unknownNsap, `is for NSAP ${calledExtension.digits}`];
  }
  const tooSlow =
    throughput &&
    minimumThroughput &&
    (throughput.fromCaller < minimumThroughput.fromCaller ||
      throughput.fromCalled < minimumThroughput.fromCalled);
  return tooSlow
    ? [Diagnostic.qualityNotAvailable, 'has less than its minimum throughput']
    : undefined;
}

export function answerTo({ facilities: asked }: CallFields, options: AnswerOptions): CallSetup {
  const facilities: Facilities = {
    chargingRequested: options.chargingInformation ? true : undefined,
    calledExtension: asked.calledExtension,
    endToEndDelay: asked.endToEndDelay && [UNKNOWN_DELAY],
    expeditedData: asked.expeditedData === undefined ? undefined : false,
  };
  return { ...NO_FIELDS, facilities };
}
