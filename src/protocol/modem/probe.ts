import type { Clock } from '../core/clock';
import type { Fault } from '../core/fault';
import { Dialogue } from './dialogue';
import type { Emit } from './events';
import { portLost, silentModem } from './faults';
import type { OpenPort } from './port';
import { identify } from './procedures';

/** Asks the modem on a port for its name. It changes no stored setting and dials nothing. */
export function probe(
  open: OpenPort,
  clock: Clock,
  emit: Emit,
  done: (outcome: string | Fault) => void,
): void {
  open({
    failed: done,
    connected(port) {
      let outcome: string | Fault | undefined;
      const dialogue = new Dialogue(port, clock, emit, () => undefined);
      port.attach({
        received: (octets) => octets.forEach((octet) => dialogue.take(octet)),
        closed(fault) {
          dialogue.stop();
          done(outcome ?? fault ?? portLost());
        },
      });
      port.circuits?.set({ dtr: true, rts: true });
      dialogue.run(identify({ circuits: port.circuits, v80: false }), (name) => {
        outcome = name ?? silentModem('AT');
        port.close();
      });
    },
  });
}
