/** Which profile a stream is for, from the sequences in it and then from its file's name. */
import { hasEvenParity } from '../decode/parity';
import { Grammar, Parser, type Rule } from '../decode/parser';
import {
  VIDEOTEX_PROFILE_NAMES,
  type VideotexProfileName,
  VIDEOTEX_PROFILES,
} from '../profiles/profiles';
import { guessDrawnProfile } from './guess-drawn';

const SAMPLE_OCTETS = 16384;

/** What is counted. */
const SIGNS = {
  /** Resets, colours, patterns and formats; colour tables, flashing and protection. */
  btx: [
    '1F 2F 40-44',
    '1F 26 20,21',
    '1F 2D 1F,42,71',
    '1F 23 20 28,41-4F',
    '9B 30-36 40,41,50,51',
  ],
  /** Colours of the screen and of rows, and code extension, which T.100 shares with it. */
  cept: [
    '1B 23 20 50-57,5E',
    '1B 23 21 40-5F',
    '1B 6E,6F,7C-7E',
    '1B 28-2B 20 40',
    '1B 2A,2B 62-64',
  ],
  serial: ['1B 22 40'],
  parallel: ['1B 22 41', '1B 25 50-5F'],
  /** Prestel has no addressing, shift, repeat or protocol. */
  notPrestel: ['1F 30-7F 30-7F', '0E', '12 40-7F', '19 20-7F', '1B 39-3B'],
  /** It also lacks these attributes, while most of its pages use the next, a new background. */
  unknownToPrestel: ['1B 4E-50'],
  newBackground: ['1B 5D'],
  attribute: ['1B 40-5A,5C-5F'],
  accent: ['C1-CF 41-7A'],
  /** No profile gives these a meaning, but one octet in 37 of a program or an archive is one. */
  meaningless: ['01-04,06,15,17'],
} as const;

type Sign = keyof typeof SIGNS;

class Tally {
  readonly grammar = GRAMMAR;
  readonly counts = new Map<string, number>();
}

const GRAMMAR: Grammar<Tally> = new Grammar(
  Object.entries(SIGNS).flatMap(([sign, patterns]) =>
    patterns.map((pattern): Rule<Tally> => [
      pattern,
      ({ counts }) => counts.set(sign, (counts.get(sign) ?? 0) + 1),
    ]),
  ),
);

/** Whether bit 8 is even parity, though a few octets may have been hit on the line. */
export function carriesParity(octets: Uint8Array): boolean {
  const sample = octets.subarray(0, SAMPLE_OCTETS);
  const odd = sample.filter((octet) => !hasEvenParity(octet)).length;
  const marked = sample.filter((octet) => octet >= 0x80 && hasEvenParity(octet)).length;
  return marked > 2 * odd && odd <= sample.length / 5;
}

function signsIn(octets: Uint8Array): (sign: Sign | 'eightBit') => number {
  const whole = octets.subarray(0, SAMPLE_OCTETS);
  const sample = carriesParity(whole) ? whole.map((octet) => octet & 0x7f) : whole;
  const tally = new Tally();
  new Parser(tally, 0xff).write(sample);
  tally.counts.set('eightBit', sample.filter((octet) => octet >= 0x80).length);
  return (sign) => tally.counts.get(sign) ?? 0;
}

export function profileByName(fileName: string): VideotexProfileName | undefined {
  const ending = /\.(\w+)$/.exec(fileName.toLowerCase())?.[1] ?? '';
  return VIDEOTEX_PROFILE_NAMES.find((name) => VIDEOTEX_PROFILES[name].extensions.includes(ending));
}

export function guessProfile(octets: Uint8Array, fileName = ''): VideotexProfileName {
  const named = profileByName(fileName);
  if (named?.startsWith('t100') || (named && VIDEOTEX_PROFILES[named].drawn)) return named;
  const drawn = named ? undefined : guessDrawnProfile(octets);
  if (drawn) return drawn;
  const count = signsIn(octets);
  if (count('btx')) return 'btx';
  if (count('serial') || count('parallel')) {
    if (count('eightBit')) return 'btx';
    return count('serial') ? 't100-serial' : 't100-parallel';
  }
  if (named) return named;
  // Bildschirmtext's attributes are single octets, and a Minitel's are escapes.
  const escapes = count('attribute') + count('unknownToPrestel') + count('newBackground');
  if (count('cept') + count('eightBit') > escapes) {
    if (count('cept') || count('notPrestel') || count('accent') > count('eightBit') / 4)
      return 'btx';
  }
  if (count('notPrestel')) return 'minitel';
  return count('unknownToPrestel') && !count('newBackground') ? 'minitel' : 'prestel';
}

/** `page` if there is no doubt of it, `binary` if the octets are of some other kind altogether. */
export function guessNature(octets: Uint8Array): 'page' | 'binary' | 'unsure' {
  if (guessDrawnProfile(octets)) return 'page';
  const count = signsIn(octets);
  const length = Math.min(octets.length, SAMPLE_OCTETS);
  const signs = count('btx') + count('cept') + count('attribute') + count('newBackground');
  if (count('meaningless') > Math.max(1, length / 100, 2 * signs)) return 'binary';
  if (octets.subarray(0, length).filter((octet) => octet === 0).length > 0.9 * length)
    return 'binary';
  return signs > 0 && signs + count('notPrestel') > length / 100 ? 'page' : 'unsure';
}

/**
 * Whether a Prestel file has 80 to 9F for attributes. On a line they cannot be told from control
 * codes with parity, but in a whole file parity shows: nearly every octet is even, or odd.
 */
export function guessEightBitControls(octets: Uint8Array): boolean {
  const sample = octets.subarray(0, SAMPLE_OCTETS);
  const even = sample.filter(hasEvenParity).length / sample.length;
  return (
    even > 0.05 && !carriesParity(sample) && sample.some((octet) => octet >= 0x80 && octet < 0xa0)
  );
}
