import type { Cancel } from '../core/clock';
import type { Fault } from '../core/fault';
import type { OctetLine, OctetLineUser } from '../core/line';

/** What a modem is plugged into: a serial port, one behind a terminal server, or a simulated one. */
export interface Port extends OctetLine {
  attach(user: PortUser): void;
  /** Absent where there are none to set or read, as on a pseudo-terminal or raw TCP. */
  readonly circuits?: Circuits | undefined;
}

export interface PortUser extends OctetLineUser {
  circuitsChanged?(): void;
}

/** The V.24 control circuits. */
export interface Circuits {
  readonly state: CircuitState;
  set(outputs: Partial<Outputs>): void;
}

export interface Outputs {
  /** 108/2, data terminal ready. */
  readonly dtr: boolean;
  /** 105, request to send. */
  readonly rts: boolean;
}

export interface Inputs {
  /** 106, ready for sending. */
  readonly cts: boolean;
  /** 107, data set ready. */
  readonly dsr: boolean;
  /** 109, carrier detected. */
  readonly dcd: boolean;
}

export type CircuitState = Outputs & Inputs;

export const ALL_OFF: CircuitState = { dtr: false, rts: false, cts: false, dsr: false, dcd: false };

/** Opens the port afresh. One outcome follows, never before this returns, unless it is cancelled. */
export type OpenPort = (user: OpeningUser) => Cancel;

export interface OpeningUser {
  connected(port: Port): void;
  failed(fault: Fault): void;
}

/** One start bit and one stop bit are understood. */
export interface PortSettings {
  readonly baud: number;
  readonly dataBits: 7 | 8;
  readonly parity: 'none' | 'even' | 'odd';
  readonly hardwareFlow: boolean;
}
