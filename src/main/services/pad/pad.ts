/** The PAD as a row of the table of services. It only calls out, and carries no documents. */
import type { Cancel } from '../../../protocol/core/clock';
import type { DiallingUser } from '../../../protocol/core/line';
import type { WireTap } from '../../../protocol/core/traffic';
import { padCalls } from '../../../protocol/stack/pad';
import { callFault, type PlacePadCall } from '../../../protocol/x29/pad-call';
import { Call, type CallContext } from '../../calls/call';
import { tapFor } from '../../calls/tap';
import type { LineChoice } from '../../mailbox/records';
import { plural } from '../../words';
import type { Service } from '../service';

export const PAD: Service = { name: 'pad', title: 'PAD', steps: [] };

/** Places each X.29 call on a line from the switchboard, and enters it in the journal. */
export function padCallsOn(
  context: CallContext,
  line: LineChoice,
  dialled: string | undefined,
): PlacePadCall {
  return (request, user) => {
    const call = new Call(context, {
      service: PAD,
      direction: 'outgoing',
      line,
      number: request.called,
      step: 'dialling',
    });
    let tap: WireTap | undefined;
    let giveBack: Cancel | undefined;
    let octets: number | undefined;
    const dial = (called: string, dialler: DiallingUser): Cancel => {
      giveBack?.();
      tap = tapFor(context, line);
      return (giveBack = context.switchboard.lend(line, dialled ?? called, {
        connected: (connected) => {
          dialler.connected(connected);
          return undefined;
        },
        failed: (fault) => dialler.failed(fault),
        recalled: () => call.hangUpByUser(),
      }));
    };
    const place = padCalls(
      { dial, traffic: (wire, traffic) => tap?.(wire, traffic) },
      line.settings,
      context.clock,
    );
    const release = place(request, {
      placed: (placed) => user.placed(placed),
      next: (size) => user.next(size),
      interrupted: (data) => user.interrupted(data),
      reset: (reset) => user.reset(reset),
      connected: (answer) => {
        octets = 0;
        user.connected(answer);
      },
      received: (unit) => {
        if (!unit.qualified) octets = (octets ?? 0) + unit.data.length;
        user.received(unit);
      },
      cleared: (clearing) => {
        const fault = callFault(clearing, octets !== undefined);
        if (octets !== undefined)
          call.summary = `Received ${plural(octets, 'octet')} from the host.`;
        else if (fault === undefined) call.summary = 'It was given up before the host answered.';
        giveBack?.();
        call.end(fault);
        user.cleared(clearing);
      },
    });
    call.onHangUp = release;
    return release;
  };
}
