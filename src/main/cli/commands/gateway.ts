import { SavedLines } from '../../lines/saved-lines';
import { GatewayStation } from '../../station/gateway-station';
import { DONE } from '../exit';
import { type GatewayOptions, gatewayPlanIn } from '../gateway-options';
import { usingMailbox } from '../open-mailbox';
import { say } from '../output';
import { describeCall } from '../progress';
import { reportStation } from '../running-station';
import { onStopSignal } from '../signals';

/** Until it is interrupted. It fails if any of its ports cannot be had at first. */
export function gateway(options: GatewayOptions): Promise<number> {
  return usingMailbox(options, async (mailbox) => {
    const plan = gatewayPlanIn(options, new SavedLines(mailbox));
    const running = new GatewayStation(mailbox, plan, say);
    const stopReporting = reportStation(running.station, {});
    let forgetSignals = (): void => undefined;
    const interrupted = new Promise<void>((stop) => (forgetSignals = onStopSignal(stop)));
    running.station.watch((event) => {
      if (event.kind === 'call-ended') say(describeCall(event.record));
    });
    try {
      await running.start(interrupted);
      await interrupted;
    } finally {
      await running.stop();
      forgetSignals();
      stopReporting();
    }
    return DONE;
  });
}
