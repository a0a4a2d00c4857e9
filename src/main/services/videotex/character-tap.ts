import { SPACE } from '../../../protocol/core/characters';
import type { Direction } from '../../../protocol/core/services';
import type { Wire, WireTap } from '../../../protocol/core/traffic';
import { SEP } from '../../../protocol/videotex/profiles/minitel/protocol';
import type { VideotexProfileName } from '../../../protocol/videotex/profiles/profiles';

const CHARACTERS: Wire = { units: 'characters', network: 'none', role: 'caller' };
/** One rung of the monitor's ladder, and one record of a capture, holds no more. */
const LONGEST_UNIT = 4096;
const ASTERISK = 0x2a;

/** What the user types may be a password. Controls stay, and so do a Minitel's function keys. */
export function masked(octets: Uint8Array, profile: VideotexProfileName): Uint8Array {
  const namesKey = (at: number): boolean => profile === 'minitel' && octets[at - 1] === SEP;
  return octets.map((octet, at) => (octet < SPACE || namesKey(at) ? octet : ASTERISK));
}

/** Shows a call's characters in the monitor. */
export function tapCharacters(tap: WireTap, direction: Direction, octets: Uint8Array): void {
  for (let at = 0; at < octets.length; at += LONGEST_UNIT) {
    tap(CHARACTERS, { kind: 'unit', direction, octets: octets.subarray(at, at + LONGEST_UNIT) });
  }
}
