import { type Clock, Timer } from '../core/clock';
import type { SipFlow } from './flow';
import { encodeSip, type SipMessage } from './message';

// RFC 3261 Table 4, in milliseconds.
const T1 = 500;
const T2 = 4000;
export const TRANSACTION_LIFE = 64 * T1;

/** Sends a message, and again at doubling intervals until it is stopped: timers A, E and G. */
export class Repeater {
  private readonly timer: Timer;

  constructor(clock: Clock, flow: SipFlow, message: SipMessage) {
    const octets = encodeSip(message);
    const longest = 'method' in message && message.method === 'INVITE' ? Infinity : T2;
    let interval = T1;
    this.timer = new Timer(clock, () => {
      interval = Math.min(2 * interval, longest);
      this.timer.start(interval);
      flow.send(octets);
    });
    // A 2xx is repeated even over TCP, since a later hop may be UDP (§13.3.1.4).
    const accepts = 'status' in message && message.status < 300;
    if (flow.transport === 'UDP' || accepts) this.timer.start(interval);
    flow.send(octets);
  }

  stop(): void {
    this.timer.stop();
  }
}
