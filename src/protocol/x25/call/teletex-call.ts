/** The virtual call of a Teletex terminal: T.70 §3.1.3, and T.90 §4.3.2 for callers that use OSI. */
import type { Fault } from '../../core/fault';
import type { NetworkConnection } from '../../core/services';
import { answerTo, objectionTo, type AnswerOptions, type Objection } from './answering';
import { BlockConnection } from './block-connection';
import { callRequest, type CallOptions } from './call-options';
import { withFacilities } from './call-setup';
import type { CallUser } from './call-user';
import { DTE_ORIGINATED } from '../wire/causes';
import { describeFacilities } from '../wire/describe-facilities';
import { Diagnostic } from '../wire/diagnostics';
import type { CallFields } from '../wire/packet';
import { TELETEX_PROTOCOL } from '../wire/protocols';
import type { PacketLayer } from './packet-layer';
import { knownQuality, unattainableQuality } from './quality';
import type { VirtualCall } from './virtual-call';

const FOREIGN: Objection = [Diagnostic.unknownProtocol, 'is not for Teletex'];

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
    ...knownQuality(facilities),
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
  protocol: number = TELETEX_PROTOCOL,
): NetworkConnection {
  const request = callRequest(options, Uint8Array.of(protocol));
  const open = (user: CallUser): VirtualCall | Fault =>
    unattainableQuality(options) ?? layer.connect(request, user, options.permanentChannel);
  return new BlockConnection({ open, inspect: (fields) => report(fields, notice) }, layer.clock);
}

/** Clears a call it will not take. Otherwise `attach`, called before `incoming` returns, accepts. */
export function acceptTeletexCall(
  call: VirtualCall,
  options: AnswerOptions,
  notice: Notice,
  protocol: number = TELETEX_PROTOCOL,
): NetworkConnection | undefined {
  // §6.27: only a network can say what delay it adds. From a DTE the figure is a wish.
  const request = withFacilities(call.request, call.playsDce ? { transitDelay: undefined } : {});
  const objection = request.userData[0] === protocol ? objectionTo(request, options) : FOREIGN;
  const refusal = call.permanent ? undefined : objection;
  if (refusal) {
    const [diagnostic, why] = refusal;
    notice(`It ${why}.`);
    call.clear({ cause: DTE_ORIGINATED, diagnostic });
    return undefined;
  }
  report(request, notice);
  const open = (user: CallUser): VirtualCall => {
    call.attach(user);
    call.accept(answerTo(request, options));
    return call;
  };
  return new BlockConnection({ open, inspect: (fields) => report(fields, notice) }, call.clock);
}
