/** Two leased-line or radio modems. They know no commands: RTS switches the carrier. */
import type { Clock } from '../core/clock';
import type { OctetLine } from '../core/line';
import { simulatedLine, V26_BIS, type SimulatedLine } from './line';
import type { LineConditions } from './line-conditions';
import { ModemSocket } from './modem-socket';

interface KeyedModems {
  readonly a: ModemSocket;
  readonly b: ModemSocket;
  readonly line: SimulatedLine;
}

/** The timings are those of V.26 bis unless the conditions give others. */
export function simulatedKeyedModems(clock: Clock, conditions: LineConditions): KeyedModems {
  const line = simulatedLine(clock, { halfDuplex: true, keying: V26_BIS, ...conditions });
  return { a: keyedModem(line.a, clock), b: keyedModem(line.b, clock), line };
}

function keyedModem(end: OctetLine, clock: Clock): ModemSocket {
  let keyed = false;
  const socket: ModemSocket = new ModemSocket(
    clock,
    {
      written: (octets) => end.write(octets),
      congested: () => end.congested,
      outputsChanged({ rts }) {
        if (rts === keyed) return;
        keyed = rts;
        if (rts) end.keying?.raise(() => socket.signal({ cts: true }));
        else end.keying?.drop();
        // The receiver is held while the modem's own carrier is on.
        socket.signal({ cts: false, dcd: false });
      },
    },
    { baud: end.bitsPerSecond },
  );
  socket.signal({ dsr: true });
  end.attach({
    received: (octets) => socket.send(octets),
    drained: () => socket.drained(),
    carrierChanged: (dcd) => socket.signal({ dcd }),
    closed: () => socket.signal({ dcd: false }),
  });
  return socket;
}
