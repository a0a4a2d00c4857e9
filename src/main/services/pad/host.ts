/** Being a host: answers X.29 calls on a line, joins each to a service, and enters it in the journal. */
import type { Cancel } from '../../../protocol/core/clock';
import type { Fault } from '../../../protocol/core/fault';
import type { OctetLine } from '../../../protocol/core/line';
import { printable } from '../../../protocol/core/octets';
import { PadHost } from '../../../protocol/stack/pad-host';
import { PROFILES } from '../../../protocol/stack/profiles';
import type { CallSetup } from '../../../protocol/x25/wire/packet';
import type { HostOutcome, HostService } from '../../../protocol/x29/host-call';
import { Call, type CallContext } from '../../calls/call';
import { tapFor } from '../../calls/tap';
import { FurtherLines } from '../../lines/further-lines';
import type { LineArrival, LineConnection } from '../../lines/line-user';
import { furtherLines, isPermanent } from '../../lines/traits';
import type { LineChoice } from '../../mailbox/records';
import { plural } from '../../words';
import { PAD } from './pad';

/** A user who is logged in may sit and think for longer than a Teletex call ever does. */
const IDLE_SECONDS = 3600;

/** Until cancelled. Calls in progress go on. */
export function hostPadCalls(context: CallContext, line: LineChoice, service: HostService): Cancel {
  const settings = { idleSeconds: IDLE_SECONDS, ...line.settings };
  const choice = { ...line, settings };
  return context.switchboard.listen(choice, (connected, arrival) =>
    hostOn(context, connected, choice, arrival, service, ({ calling }, leave) =>
      enter(context, choice, calling || printable(arrival.origin ?? ''), leave),
    ),
  );
}

/** Answers the X.29 calls on one connected line. */
export function hostOn(
  context: CallContext,
  line: OctetLine,
  choice: LineChoice,
  { dialled }: LineArrival,
  service: HostService,
  offered: (request: CallSetup, leave: () => void) => (outcome: HostOutcome) => void,
): LineConnection {
  const { settings } = choice;
  const permanent = isPermanent(settings);
  const traffic = tapFor(context, choice);
  const readyWatchers: (() => void)[] = [];
  const closeWatchers: ((fault: Fault | undefined) => void)[] = [];
  const further = new FurtherLines(context, choice, dialled, (more, left) =>
    host.join?.(more, traffic, left),
  );
  const host = new PadHost(line, settings, { role: 'called', permanent }, service, context.clock, {
    traffic,
    ready: () => readyWatchers.splice(0).forEach((watcher) => watcher()),
    offered,
    closed: (fault) => {
      further.stop();
      for (const watcher of closeWatchers) watcher(fault);
    },
  });
  for (const url of furtherLines(settings)) further.add(url);
  return {
    get idle() {
      return host.idle;
    },
    standing: permanent && PROFILES[settings.stack].facing === 'network',
    whenReady: (watcher) => readyWatchers.push(watcher),
    whenClosed: (watcher) => closeWatchers.push(watcher),
    release: () => host.release(),
    releaseWhenIdle: () => host.releaseWhenIdle(),
  };
}

function enter(
  context: CallContext,
  line: LineChoice,
  number: string,
  leave: () => void,
): (outcome: HostOutcome) => void {
  const call = new Call(context, {
    service: PAD,
    direction: 'incoming',
    line,
    number,
    step: 'network',
  });
  call.onHangUp = leave;
  return ({ connected, octetsFromCaller, octetsToCaller, fault }) => {
    if (connected) {
      call.summary = `The caller sent ${plural(octetsFromCaller, 'octet')}, and was sent ${octetsToCaller}.`;
    } else if (!fault) call.summary = 'The caller left before the service answered.';
    call.end(fault);
  };
}
