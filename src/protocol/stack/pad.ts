/** X.29 calls over any profile that has X.25. A line carries one call, and is closed after it. */
import type { Cancel, Clock } from '../core/clock';
import { Fault, InputError } from '../core/fault';
import type { DiallingUser, OctetLine } from '../core/line';
import type { WireTap } from '../core/traffic';
import { clearingWithoutPacket, type Clearing } from '../x25/call/call-user';
import { PacketLayer } from '../x25/call/packet-layer';
import { padRequest, type PlacePadCall } from '../x29/pad-call';
import { startLink } from './data-link';
import { PadLine } from './pad-line';
import { PROFILES } from './profiles';
import { callOptions, type StackSettings } from './settings';

interface PadCarrier {
  /** Gets a connected line for a call to this address. */
  dial(called: string, user: DiallingUser): Cancel;
  traffic?: WireTap | undefined;
}

export function checkPadProfile({ stack }: StackSettings): void {
  if (PROFILES[stack].network === 'x25') return;
  throw new InputError(`A PAD needs X.25, which the ${stack} profile lacks: use pspdn or xot://.`);
}

/** The user hears of the end of a call only when its line has been released too. */
export function padCalls(carrier: PadCarrier, settings: StackSettings, clock: Clock): PlacePadCall {
  checkPadProfile(settings);
  return (request, user) => {
    let clearing: Clearing | undefined;
    let release = (): void => {
      cancel();
      clock.after(0, finish);
    };
    const finish = (fault?: Fault): void =>
      user.cleared(clearing ?? clearingWithoutPacket('link', fault));

    const start = (line: OctetLine): void => {
      release = () => line.close();
      startLink(line, settings, { role: 'caller' }, clock, {
        failed: finish,
        traffic: (wire, traffic) => carrier.traffic?.(wire, traffic),
        started({ link, packets }) {
          const layer = new PacketLayer(link, packets, clock, {
            ready: () => undefined,
            incoming: (call) => call.clear(),
            closed: finish,
          });
          release = () => layer.close();
          const cleared = (outcome: Clearing): void => {
            clearing = outcome;
            layer.close();
          };

          const relay = {
            connected: user.connected.bind(user),
            next: user.next.bind(user),
            received: user.received.bind(user),
            interrupted: user.interrupted.bind(user),
            reset: user.reset.bind(user),
            cleared,
          };
          const call = layer.connect(request, relay, settings.permanentChannel);
          if (call instanceof Fault) cleared(clearingWithoutPacket('link', call));
          else user.placed(call);
        },
      });
    };

    const cancel = carrier.dial(request.called, { connected: start, failed: finish });
    return () => release();
  };
}

/**
 * Calls a host over a connected line, and gives the call as a line of its own. Closing that, or
 * cancelling, closes the line beneath. Throws InputError for a bad number or profile.
 */
export function padLine(
  line: OctetLine,
  settings: StackSettings,
  number: string,
  clock: Clock,
  user: DiallingUser & Pick<PadCarrier, 'traffic'>,
): Cancel {
  const dial: PadCarrier['dial'] = (_, dialler) => {
    dialler.connected(line);
    return () => undefined;
  };
  const place = padCalls({ dial, traffic: user.traffic?.bind(user) }, settings, clock);
  const call = new PadLine(place, padRequest(callOptions(settings, number)), clock, user);
  return () => call.cancel();
}
