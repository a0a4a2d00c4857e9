import type { Clock } from '../core/clock';
import { START_STOP_BITS } from '../core/line';
import type { Port } from './port';

/** Writes to a port and works out when the octets will have left, which no port can be asked. */
export class Transmitter {
  private busyUntil = 0;

  constructor(
    private readonly port: Port,
    private readonly bitsPerSecond: number | undefined,
    private readonly clock: Clock,
  ) {}

  /** Milliseconds for one octet, or 0 at an unknown rate. */
  get octetTime(): number {
    return this.bitsPerSecond ? (START_STOP_BITS * 1000) / this.bitsPerSecond : 0;
  }

  /** Milliseconds until the last octet written has left; negative once it has. */
  get remaining(): number {
    return this.busyUntil - this.clock.now();
  }

  write(octets: Uint8Array): void {
    this.busyUntil = Math.max(this.busyUntil, this.clock.now()) + octets.length * this.octetTime;
    this.port.write(octets);
  }
}
