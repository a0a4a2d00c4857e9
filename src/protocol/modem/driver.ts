import type { Fault } from '../core/fault';
import type { OctetLine } from '../core/line';
import type { Port } from './port';

/** Makes calls on one open port, for a `PortAccess`. It starts work as it is made. */
export interface Driver {
  /** `between`: setting up or hanging up; the host's `idle` or `broken` will follow. */
  readonly state: 'idle' | 'engaged' | 'between';
  /** Only when idle. The host's `dialled` or `dialFailed` follows. */
  dial(number: string): void;
  /** Only when idle, and with someone to take calls: takes one that is waiting. */
  poll(): void;
  /** Ends the call or the attempt. */
  hangUp(): void;
  /** Ends a call that has not really begun, so that we may dial. False if there is none. */
  giveWay(): boolean;
  received(octets: Uint8Array): void;
  drained(): void;
  circuitsChanged(): void;
  /** The port is gone or given up. A call ends with the fault. */
  stop(fault?: Fault): void;
}

export interface DriverHost {
  /** The driver is idle, and may have a call waiting. */
  idle(): void;
  dialled(line: OctetLine): void;
  dialFailed(fault: Fault): void;
  answered(line: OctetLine, origin?: string): void;
  /** The driver can do no more on this port. */
  broken(fault: Fault): void;
}

export type MakeDriver = (port: Port, host: DriverHost) => Driver;
