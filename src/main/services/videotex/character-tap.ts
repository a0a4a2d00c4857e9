import type { Direction } from '../../../protocol/core/services';
import type { Wire, WireTap } from '../../../protocol/core/traffic';

const CHARACTERS: Wire = { units: 'characters', network: 'none', role: 'caller' };
/** One rung of the monitor's ladder, and one record of a capture, holds no more. */
const LONGEST_UNIT = 4096;
/** The character after it names one of the Minitel's function keys. */
const SEP = 0x13;
const [SPACE, ASTERISK] = [0x20, 0x2a];

/** Shows a call's characters in the monitor. What the user types may be a password, and is masked. */
export function tapCharacters(tap: WireTap, direction: Direction, octets: Uint8Array): void {
  const shown =
    direction === 'received'
      ? octets
      : octets.map((octet, at) => (octet < SPACE || octets[at - 1] === SEP ? octet : ASTERISK));
  for (let at = 0; at < shown.length; at += LONGEST_UNIT) {
    tap(CHARACTERS, { kind: 'unit', direction, octets: shown.subarray(at, at + LONGEST_UNIT) });
  }
}
