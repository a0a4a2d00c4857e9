/** The codes that the NAPLPS practice pages are written in, in seven bits. Instructions are in force. */
import { textOctets } from '../terminal/keyboard';
import { code, SHIFT_IN, SHIFT_OUT } from './codes';
import { colour, moveTo, pair, type Place } from './figures';
import type { Codes } from './site';

/** A C1 control, by its 8-bit code. */
const c1 = (control: number): Codes => code(0x1b, control - 0x40);

export const REVERSE = c1(0x88);
export const NORMAL_VIDEO = c1(0x89);
export const PROTECT = c1(0x90);
export const WORD_WRAP = c1(0x95);
export const START_UNDERLINE = c1(0x99);
export const STOP_UNDERLINE = c1(0x9a);
export const UNPROTECT = c1(0x9f);
const END = c1(0x85);

const address = (entry: number): Codes => code(0x40 | (entry << 2));

/** Draws in one entry of the palette, perhaps on another. */
export const select = (...entries: number[]): Codes => `>${entries.map(address).join('')}`;
export const load = (entry: number, rgb: number): Codes => select(entry) + colour(rgb);
export const pel = (width: number, height = width): Codes => `!H${pair([width, height])}`;

export const Fill = { solid: 0, upright: 1, level: 2, crossed: 3, maskA: 4 };
export const Dashes = { solid: 0, dotted: 1, dashed: 2, dotAndDash: 3 };

export const texture = (fill: number, dashes = Dashes.solid, mask?: Place): Codes =>
  `#${code(0x40 | (fill << 3) | dashes)}${mask ? pair(mask) : ''}`;

/** Of the drawing address. Times are in tenths of a second. */
export const blink = (to: number, on: number, off: number, delay = 0): Codes =>
  `?${address(to)}${code(0x40 | on, 0x40 | off, 0x40 | delay)}`;

export const wait = (tenths: number): Codes => `=\\${code(0x40 | tenths)}`;

export const field = (origin: Place, size: Place): Codes => `8${pair(origin)}${pair(size)}`;
export const NO_FIELD = '8';

/** Right, up, left and down, each with its letters turned to match. */
const TURNS = [0x00, 0x09, 0x06, 0x0f];

export function lettersOf(cell: Place, { turns = 0, proportional = true } = {}): Codes {
  return `"${code(0x40 | (proportional ? 0x30 : 0) | (TURNS[turns] ?? 0), 0x40)}${pair(cell)}`;
}

/** Escape sequences in it are kept. */
export function written(text: string): Codes {
  const coded = text.replace(/[^\0-~]/g, (letter) => code(...textOctets('naplps', letter)));
  return SHIFT_IN + coded + SHIFT_OUT;
}

export const label = (place: Place, text: string): Codes => moveTo(place) + written(text);

/** Each character is taken from a set by a single shift, after G3 has been made that set. */
const fromSet = (final: string, names: string): Codes =>
  `\x1b/${final}${names.replace(/[^]/g, '\x1d$&')}`;

export const mosaicRun = (names: string): Codes => fromSet('}', names);
export const redefined = (names: string): Codes => fromSet('{', names);
export const callMacro = (name: string): Codes => fromSet('z', name);

export const defineMacro = (name: string, body: Codes): Codes => c1(0x80) + name + body + END;
export const defineKey = (number: number, sends: Codes): Codes =>
  c1(0x82) + code(0x1f + number) + sends + END;
export const defineCharacter = (name: string, body: Codes): Codes => c1(0x83) + name + body + END;
export const defineMask = (body: Codes): Codes => `${c1(0x84)}A${body}${END}`;

/** Six bits to an octet, and zeros to fill the last. */
function packed(bits: string): Codes {
  const octets = bits.match(/.{1,6}/g) ?? [];
  return code(...octets.map((octet) => 0x40 | parseInt(octet.padEnd(6, '0'), 2)));
}

/** INCREMENTAL POINT, from the bottom row up, with four bits to an address. */
export function bitmap(origin: Place, size: number, rows: readonly (readonly number[])[]): Codes {
  const extent: Place = [size * (rows[0]?.length ?? 0), size * rows.length];
  const bits = rows.map((row) => row.map((entry) => entry.toString(2).padStart(4, '0')).join(''));
  return `${pel(size)}${field(origin, extent)}9D${bits.map(packed).join('')}${NO_FIELD}${pel(1)}`;
}

/** INCREMENTAL LINE or POLYGON. `x` and `y` are steps, and `X` and `Y` reverse them. */
export function stepped(filled: boolean, start: Place, step: Place, moves: string): Codes {
  const codes: Readonly<Record<string, string>> = { x: '01', y: '10', X: '0001', Y: '0010' };
  const bits = Array.from(moves, (move) => codes[move] ?? '').join('');
  return `${moveTo(start)}${filled ? ';' : ':'}${pair(step)}${packed(bits)}`;
}
