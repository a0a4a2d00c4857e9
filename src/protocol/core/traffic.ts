/** What passes on a connected line, for the monitor, captures and the live view of a call. */
import type { Direction, Role } from './services';

export type Traffic =
  /** A frame without flags and FCS, or a TCP record without its header. `repeated`: sent before. */
  | {
      readonly kind: 'unit';
      readonly direction: Direction;
      readonly octets: Uint8Array;
      readonly repeated?: boolean;
    }
  /** Something came between two flags that is no valid frame. */
  | { readonly kind: 'damaged'; readonly octets: Uint8Array }
  /** On a half-duplex line, a turn begins in this direction. */
  | { readonly kind: 'turn'; readonly direction: Direction };

export type Tap = (traffic: Traffic) => void;

export const WIRE_UNITS = [
  'lapb',
  'multilink',
  'unbalanced',
  'aps-frame',
  'xot',
  'rfc1006',
  'characters',
  'itelex',
  't150',
  't150-signal',
  'at',
  'sip',
  'outcome',
] as const;
export const WIRE_NETWORKS = ['x25', 'x75', 'circuit', 'aps', 'none'] as const;

/** How to read the units of one connected line. */
export interface Wire {
  /**
   * What a unit is: a frame of one of these kinds, an XOT packet, an RFC 1006 block, bare characters,
   * an i-Telex packet, telewriting's octets or a signal of its blocks,
   * a line to or from a modem, a SIP message, or why a call failed.
   */
  readonly units: (typeof WIRE_UNITS)[number];
  /** What the frames carry: X.25 or X.75 packets, T.70's circuit header, or X.445 PDUs. */
  readonly network: (typeof WIRE_NETWORKS)[number];
  /** The part that the observed station plays on the link; a DTE counts as the caller. */
  readonly role: Role;
}

export type WireTap = (wire: Wire, traffic: Traffic) => void;
