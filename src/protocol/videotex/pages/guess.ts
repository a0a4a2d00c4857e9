/** Which profile a page file is for, from the sequences in it and then from its name. */
import { latin1Text } from '../../core/octets';
import { isFrame } from './page-file';
import { hasEvenParity } from '../decode/parity';
import {
  VIDEOTEX_PROFILE_NAMES,
  type VideotexProfileName,
  VIDEOTEX_PROFILES,
} from '../profiles/profiles';

const SAMPLE_OCTETS = 16384;

export function guessProfile(octets: Uint8Array, fileName = ''): VideotexProfileName {
  const ending = /\.(\w+)$/.exec(fileName.toLowerCase())?.[1] ?? '';
  const named = VIDEOTEX_PROFILE_NAMES.find((name) =>
    VIDEOTEX_PROFILES[name].extensions.includes(ending),
  );
  if (named?.startsWith('t100')) return named;
  if (isFrame(octets) && (named ?? 'prestel') === 'prestel') return 'prestel';

  const sample = octets.subarray(0, SAMPLE_OCTETS);
  const hasParity = sample.every(hasEvenParity);
  const codes = hasParity ? sample.map((octet) => octet & 0x7f) : sample;
  const text = latin1Text(codes);
  const has = (...sequences: string[]): boolean => sequences.some((each) => text.includes(each));
  const isEightBit = codes.some((code) => code >= 0x80);
  const isAddressed = codes.some((code, at) => code === 0x1f && (codes[at + 1] ?? 0) >= 0x30);
  const isGeometric = codes.some(
    (code, at) => code === 0x1b && codes[at + 1] === 0x25 && (codes[at + 2] ?? 0) >> 4 === 5,
  );

  // Resets, colour definitions and the default format.
  if (has('\x1f/A', '\x1f/B', '\x1f/C', '\x1f/D', '\x1f/@', '\x1f& ', '\x1f-\x1f')) return 'btx';
  if (has('\x1b"@', '\x1b"A') || isGeometric) {
    if (isEightBit) return 'btx';
    return has('\x1b"@') ? 't100-serial' : 't100-parallel';
  }
  if (named) return named;
  if (isAddressed && codes.filter((code) => code >= 0x80).length > codes.length / 50) return 'btx';
  // Prestel has no addressing, shift or repeat.
  if (isAddressed || has('\x0e', '\x12', '\x19')) return 'minitel';
  // Prestel also lacks ESC 50, 4E and 4F, while most of its pages use ESC 5D (new background).
  return has('\x1bP', '\x1bN', '\x1bO') && !has('\x1b]') ? 'minitel' : 'prestel';
}

/**
 * Whether a Prestel file has 80 to 9F for attributes. On a line they cannot be told from control
 * codes with parity, but in a whole file parity shows: nearly every octet is even, or odd.
 */
export function guessEightBitControls(octets: Uint8Array): boolean {
  const sample = octets.subarray(0, SAMPLE_OCTETS);
  const even = sample.filter(hasEvenParity).length / sample.length;
  return even > 0.05 && even < 0.95 && sample.some((octet) => octet >= 0x80 && octet < 0xa0);
}
