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

/** What a line access is doing, for the user to watch. Every text is one printable line. */
export type AccessEvent =
  | { readonly kind: 'step'; readonly step: AccessStep; readonly text: string }
  /** A command to the modem, or a line from it. */
  | { readonly kind: 'dialogue'; readonly direction: Direction; readonly text: string }
  /** Only from a port that has control circuits. */
  | { readonly kind: 'lamps'; readonly lamps: CircuitState }
  /** Worth knowing, but no failure. */
  | { readonly kind: 'notice'; readonly text: string };

export type Emit = (event: AccessEvent) => void;
