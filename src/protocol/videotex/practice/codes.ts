/** The codes that the practice pages are written in. Attributes are in their 7-bit form. */
import { textOctets } from '../terminal/keyboard';
import type { Codes } from './site';

export const [BLACK, RED, GREEN, YELLOW, BLUE, MAGENTA, CYAN, WHITE] = [0, 1, 2, 3, 4, 5, 6, 7];
export const COLOURS = [RED, YELLOW, GREEN, CYAN, BLUE, MAGENTA, WHITE];

export const code = (...octets: number[]): Codes => String.fromCharCode(...octets);

const attribute = (final: number): Codes => code(0x1b, final);

export const CLEAR = '\x0c';
export const HOME = '\x1e';
export const SHIFT_OUT = '\x0e';
export const SHIFT_IN = '\x0f';
export const CURSOR_ON = '\x11';
export const CURSOR_OFF = '\x14';

export const ink = (colour: number): Codes => attribute(0x40 + colour);
export const START_FLASHING = attribute(0x48);
export const NORMAL_SIZE = attribute(0x4c);
export const DOUBLE_HEIGHT = attribute(0x4d);
export const DOUBLE_WIDTH = attribute(0x4e);
export const DOUBLE_SIZE = attribute(0x4f);
export const CONCEAL = attribute(0x58);
/** Separates mosaics and, in the parallel mode, underlines text. */
export const START_LINING = attribute(0x5a);
export const STOP_LINING = attribute(0x59);

// The parallel mode, T.100 §5.4.
export const paper = (colour: number): Codes => attribute(0x50 + colour);
export const NORMAL_POLARITY = attribute(0x5c);
export const INVERTED_POLARITY = attribute(0x5d);
export const UNCONCEAL = attribute(0x5f);
/** In T.100 and Bildschirmtext a shift outlasts addressing, so every run of mosaics ends its own. */
export const mosaics = (codes: Codes): Codes => SHIFT_OUT + codes + SHIFT_IN;
export const at = (row: number, column: number): Codes => code(0x1f, 0x40 + row, 0x40 + column);
export const repeated = (character: string, count: number): Codes =>
  character + code(0x12, 0x40 + count - 1);

// The serial mode, T.100 §5.3, gives the same codes other meanings.
export const mosaicInk = (colour: number): Codes => attribute(0x50 + colour);
export const BLACK_BACKGROUND = attribute(0x5c);
export const NEW_BACKGROUND = attribute(0x5d);
export const HOLD = attribute(0x5e);

/** Text with accents and symbols, which come from G2 as they do on the keyboard. */
export function spelled(written: string): Codes {
  return written.replace(/[^ -~]/g, (character) => code(...textOctets('t100-parallel', character)));
}

/** One line under another. */
export function paragraph(row: number, column: number, style: Codes, ...lines: string[]): Codes {
  return lines.map((line, down) => at(row + down, column) + style + spelled(line)).join('');
}

export function times<Item>(count: number, make: (index: number) => Item): Item[] {
  return Array.from({ length: count }, (_, index) => make(index));
}
