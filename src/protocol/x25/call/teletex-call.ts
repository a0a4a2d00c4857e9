/** The virtual call of a Teletex terminal: T.70 §3.1.3, and T.90 §4.3.2 for callers that use OSI. */
import type { Fault } from '../../core/fault';
import type { NetworkConnection } from '../../core/services';
import { BlockConnection } from './block-connection';
import { callRequest, nsapAddress, type CallOptions } from './call-options';
import type { CallUser } from './call-user';
import { DTE_ORIGINATED } from '../wire/causes';
import { describeFacilities } from '../wire/describe-facilities';
import { Diagnostic } from '../wire/diagnostics';
import type { Facilities } from '../wire/facilities';
import { NO_FIELDS, type CallFields } from '../wire/packet';
import { TELETEX_PROTOCOL } from '../wire/protocols';
import type { PacketLayer } from './packet-layer';
import type { VirtualCall } from './virtual-call';

const UNKNOWN_DELAY = 0xffff;

export interface AnswerOptions {
  readonly acceptReverseCharging?: boolean | undefined;
  readonly chargingInformation?: boolean | undefined;
  /** Calls for another NSAP address are refused. */
  readonly ownNsap?: string | undefined;
}

/** Takes a sentence for the call journal: charges, a redirection, a call refused. */
type Notice = (text: string) => void;

function report({ called, facilities }: CallFields, notice: Notice): void {
  const { redirected, addressModified, callingExtension, reverseCharging } = facilities;
  const { charge, segments, durationSeconds } = facilities;
  const about = describeFacilities({
    redirected,
    addressModified,
    callingExtension,
    reverseCharging,
  });
  if (addressModified !== undefined && called) about.push(`answered by ${called}`);
  if (about.length > 0) notice(`X.25 call: ${about.join(', ')}.`);
  const charges = describeFacilities({ charge, segments, durationSeconds });
  if (charges.length > 0) notice(`Charging information: ${charges.join(', ')}.`);
}

/** The call goes out after `attach`, as soon as the layer is ready. Bad options throw InputError. */
export function placeTeletexCall(
  layer: PacketLayer,
  options: CallOptions,
  notice: Notice,
): NetworkConnection {
  const request = callRequest(options, Uint8Array.of(TELETEX_PROTOCOL));
  const open = (user: CallUser): VirtualCall | Fault =>
    layer.connect(request, user, options.permanentChannel);
  return new BlockConnection({ open, inspect: (fields) => report(fields, notice) }, layer.clock);
}

function objection(
  { userData, facilities }: CallFields,
  options: AnswerOptions,
): readonly [diagnostic: number, why: string] | undefined {
  const { calledExtension, throughput, minimumThroughput } = facilities;
  if (userData[0] !== TELETEX_PROTOCOL) return [Diagnostic.unknownProtocol, 'is not for Teletex'];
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

function answerTo(request: Facilities, options: AnswerOptions): Facilities {
  return {
    chargingRequested: options.chargingInformation ? true : undefined,
    calledExtension: request.calledExtension,
    endToEndDelay: request.endToEndDelay && [UNKNOWN_DELAY],
    expeditedData: request.expeditedData === undefined ? undefined : false,
  };
}

/** Clears a call it will not take. Otherwise `attach`, called before `incoming` returns, accepts. */
export function acceptTeletexCall(
  call: VirtualCall,
  options: AnswerOptions,
  notice: Notice,
): NetworkConnection | undefined {
  const { request } = call;
  const refusal = call.permanent ? undefined : objection(request, options);
  if (refusal) {
    const [diagnostic, why] = refusal;
    notice(`It ${why}.`);
    call.clear({ cause: DTE_ORIGINATED, diagnostic });
    return undefined;
  }
  report(request, notice);
  const open = (user: CallUser): VirtualCall => {
    call.attach(user);
    call.accept({ ...NO_FIELDS, facilities: answerTo(request.facilities, options) });
    return call;
  };
  return new BlockConnection({ open, inspect: (fields) => report(fields, notice) }, call.clock);
}
