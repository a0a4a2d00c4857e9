import type { Direction } from '../core/services';
import type { CircuitState } from './port';

export type AccessStep =
  | 'opening'
  | 'setting-up'
  | 'idle'
  | 'dialling'
  | 'ringing'
  | 'answering'
  | 'connected'
  | 'hanging-up'
  | 'closed';

/** What a software modem hears. Levels are in dBm0. */
export interface SignalReading {
  readonly carrier: boolean;
  /** Of the far modem once it has been heard, and until then of whatever is on the line. */
  readonly level: number;
  /** In dB, against noise from 0 to 4 kHz. */
  readonly signalToNoise: number | undefined;
  /** The level in each of 128 equal bands from 0 to 4 kHz. */
  readonly spectrum: readonly number[];
  /** The latest points as x and y in turn, with a mean power of 1. V.21 and V.23 have none. */
  readonly constellation: readonly number[] | undefined;
}

/** What a line access is doing, for the user to watch. Every text is one printable line. */
export type AccessEvent =
  | { readonly kind: 'step'; readonly step: AccessStep; readonly text: string }
  /** A command to the modem, or a line from it. */
  | { readonly kind: 'dialogue'; readonly direction: Direction; readonly text: string }
  /** Whatever went to or came from a SIP neighbour, with its secrets hidden. */
  | { readonly kind: 'sip'; readonly direction: Direction; readonly message: Uint8Array }
  /** Only from a port that has control circuits. */
  | { readonly kind: 'lamps'; readonly lamps: CircuitState }
  /** Five times a second, from a software modem. */
  | { readonly kind: 'signal'; readonly reading: SignalReading }
  /** Worth knowing, but no failure. */
  | { readonly kind: 'notice'; readonly text: string };

export type Emit = (event: AccessEvent) => void;
