/** The octets that keys and characters send, before any parity. */
import { codeOf } from '../../t61/repertoire';
import { PRIMARY as BTX_PRIMARY } from '../profiles/btx/characters';
import {
  type CharacterSet,
  glyphOf,
  PRESTEL_PRIMARY,
  SUPPLEMENTARY,
  T100_PRIMARY,
} from '../screen/characters';
import { CONTROL_KEYS, type Key, MINITEL_KEYS } from './keys';
import { ACCENTED, LETTERS, SYMBOLS } from '../profiles/minitel/characters';
import {
  CURSOR_KEYS_AS_C0,
  EXTENDED_KEYBOARD,
  LOWER_CASE,
  type Modes,
} from '../profiles/minitel/modes';
import { SEP } from '../profiles/minitel/protocol';
import { NAPLPS_PRIMARY, NAPLPS_SUPPLEMENTARY } from '../profiles/naplps/characters';
import type { VideotexProfileName } from '../profiles/profiles';

type KeyCodes = Readonly<Partial<Record<Key, readonly number[]>>>;

const SS2 = 0x19;
const CSI = [0x1b, 0x5b];

const C0_ARROWS: KeyCodes = { left: [0x08], right: [0x09], down: [0x0a], up: [0x0b] };

const VIEWDATA: KeyCodes = {
  ...C0_ARROWS,
  star: [0x2a],
  hash: [0x5f],
  return: [0x0d],
  backspace: [0x08],
  home: [0x1e],
};

const MINITEL: KeyCodes = {
  ...Object.fromEntries(MINITEL_KEYS.map((key, at) => [key, [SEP, 0x41 + at]])),
  star: [0x2a],
  hash: [0x23],
  return: [0x0d],
  'error-correction': [SEP, 0x4a],
};

const SS3 = [0x1b, 0x4f];

/** STUM 1B, part 3, chapter 3, §2.2: the function keys stand for the keypad of a VT100. */
const ASCII_STANDARD: KeyCodes = {
  envoi: [...SS3, 0x4d],
  sommaire: [...SS3, 0x50],
  annulation: [...SS3, 0x51],
  retour: [...SS3, 0x52],
  repetition: [...SS3, 0x53],
  correction: [...SS3, 0x6c],
  guide: [...SS3, 0x6d],
  suite: [...SS3, 0x6e],
  'connexion-fin': [0x1b, 0x29, 0x34, 0x0d],
  'error-correction': [],
};

const CONTROLS: KeyCodes = {
  ...Object.fromEntries(CONTROL_KEYS.map((key, at) => [key, [at + 1]])),
  escape: [0x1b],
};

const EXTENDED: KeyCodes = {
  up: [...CSI, 0x41],
  down: [...CSI, 0x42],
  right: [...CSI, 0x43],
  left: [...CSI, 0x44],
  'shift-up': [...CSI, 0x4d],
  'shift-down': [...CSI, 0x4c],
  'shift-left': [...CSI, 0x50],
};

interface Keyboard {
  readonly keys: KeyCodes;
  readonly primary: CharacterSet;
  readonly supplementary?: CharacterSet;
  /** The accent's code times 256 plus the letter's, if the profile has this accented letter. */
  readonly accented?: (glyph: number) => number | undefined;
}

function anyAccent(glyph: number): number | undefined {
  return codeOf(glyph) > 0xff ? codeOf(glyph) & 0x7f7f : undefined;
}

const T100: Keyboard = {
  keys: VIEWDATA,
  primary: T100_PRIMARY,
  supplementary: SUPPLEMENTARY,
  accented: anyAccent,
};

const NAPLPS: Keyboard = {
  keys: { ...VIEWDATA, hash: [0x23] },
  primary: NAPLPS_PRIMARY,
  supplementary: NAPLPS_SUPPLEMENTARY,
  accented: anyAccent,
};

const KEYBOARDS: Readonly<Record<VideotexProfileName, Keyboard>> = {
  minitel: {
    keys: MINITEL,
    primary: LETTERS,
    supplementary: SYMBOLS,
    accented: (glyph) => [...ACCENTED].find(([, each]) => each === glyph)?.[0],
  },
  prestel: { keys: VIEWDATA, primary: PRESTEL_PRIMARY },
  btx: {
    ...T100,
    keys: {
      ...VIEWDATA,
      star: [0x13],
      hash: [0x1c],
      'literal-star': [0x2a],
      'literal-hash': [0x23],
      dct: [0x1a],
    },
    primary: BTX_PRIMARY,
  },
  't100-serial': T100,
  't100-parallel': T100,
  naplps: NAPLPS,
  prodigy: NAPLPS,
  telidon: { ...NAPLPS, supplementary: SUPPLEMENTARY },
};

/** `modes` are a Minitel's, and its insert key changes them. A key that the profile lacks is mute. */
export function keyOctets(
  profile: VideotexProfileName,
  key: Key,
  modes?: Modes,
): readonly number[] {
  const inAscii = modes?.standard === 'ascii' ? ASCII_STANDARD[key] : undefined;
  const own = inAscii ?? KEYBOARDS[profile].keys[key];
  if (own || !modes || !(modes.keyboard & EXTENDED_KEYBOARD)) return own ?? [];
  if (CONTROLS[key]) return CONTROLS[key];
  if (modes.keyboard & CURSOR_KEYS_AS_C0) return C0_ARROWS[key] ?? [];
  if (key !== 'shift-right') return EXTENDED[key] ?? [];
  // STUM 1B, part 2, chapter 3, §7: one press starts insertion, and the next ends it.
  modes.insertKeyDown = !modes.insertKeyDown;
  return [...CSI, 0x34, modes.insertKeyDown ? 0x68 : 0x6c];
}

/** A Minitel's letters are capitals unless shifted, until lower case is switched on. */
export function inTypedCase(text: string, modes?: Modes): string {
  if (!modes || modes.operation & LOWER_CASE) return text;
  return text.replace(/[a-z]/gi, (letter) => String.fromCharCode(letter.charCodeAt(0) ^ 0x20));
}

const TYPED_KEYS = new Map<string, Key>([
  ['*', 'star'],
  ['#', 'hash'],
  ['\n', 'return'],
]);

/**
 * A character that the profile lacks loses its accent, or else is left out. So are controls.
 * A Minitel in 80 columns has only `wideSet`, the one that its screen is using.
 */
export function textOctets(
  profile: VideotexProfileName,
  text: string,
  wideSet?: CharacterSet,
): number[] {
  const keyboard: Keyboard = wideSet ? { keys: MINITEL, primary: wideSet } : KEYBOARDS[profile];
  const { primary, supplementary, accented } = keyboard;
  const find = (set: CharacterSet | undefined, glyph: number): number =>
    set?.indexOf(glyph, 0x20) ?? -1;
  const plain = text.normalize('NFC').replace(/\r\n?/g, '\n');
  return Array.from(plain).flatMap((character) => {
    const key = TYPED_KEYS.get(character);
    if (key) return keyOctets(profile, key);
    const glyph = glyphOf(character);
    if (find(primary, glyph) >= 0) return [find(primary, glyph)];
    if (find(supplementary, glyph) >= 0) return [SS2, find(supplementary, glyph)];
    const pair = accented?.(glyph);
    if (pair !== undefined) return [SS2, pair >> 8, pair & 0x7f];
    const bare = character.normalize('NFD').replace(/[‘’]/, "'").replace(/[“”]/, '"');
    return /^[ -~]/.test(bare) ? [glyphOf(bare)] : [];
  });
}
