/** What joins us to one machine for one call. It hides whether that takes Baudot packets or ASCII. */
import type { Fault } from '../../core/fault';
import type { Direction } from '../../core/services';
import type { ServiceSignal } from '../faults';

export type TelexMode = 'baudot' | 'ascii';

/** Text is in ITA2's repertoire, with LF for a new line and ENQ for WRU. */
export interface TelexCircuit {
  /** Octets from the line. */
  received(octets: Uint8Array): void;
  /** As the caller: asks for the machine at this extension, which is empty for none. */
  select(extension: string): void;
  /** As the called station: takes the call. */
  accept(greeting: string): void;
  /** Sends text no faster than the machine prints it. */
  type(text: string): void;
  /** Answers WRU, ahead of any text that waits. */
  answer(answerback: string): void;
  /** All that was typed has been printed. */
  readonly idle: boolean;
  /** Takes leave, with a refusal if one is given. Nothing is reported afterwards. */
  release(refusal?: ServiceSignal): void;
}

export interface TelexCircuitUser {
  /** To the called station. An extension that cannot be read is undefined. */
  selected(extension: string | undefined): void;
  /** To the caller: the machine runs, and may be typed on after so many milliseconds. It may recur. */
  running(wait: number): void;
  /** CR, LF, WRU and the bell come as they were sent. The text is empty if only shifts came. */
  heard(text: string): void;
  /** Our own text, as the machine gets through it. */
  printed(text: string): void;
  /** With no fault, the other station ended the call in good order, perhaps with a reason. */
  ended(fault: Fault | undefined, reason?: string): void;
}

/** Shows the monitor each packet, or each piece of plain text. */
export type TelexTap = (mode: TelexMode, direction: Direction, octets: Uint8Array) => void;

/** Writes to the line, in one piece. */
export type TelexWriter = (octets: Uint8Array) => void;
