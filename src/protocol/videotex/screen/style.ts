/** A cell's attributes as the bits of one number, and the codes that change them. */

export const FOREGROUND = 0x1f;
export const BACKGROUND_SHIFT = 5;
export const BACKGROUND = 0x1f << BACKGROUND_SHIFT;
/** Steady is 0. */
export const FLASH_KIND = 3 << 10;
export const FLASH = 1 << 10;
export const FLASH_INVERTED = 2 << 10;
export const FLASH_DIMMED = 3 << 10;
/** 0 is slow, 1 to 3 are the phases of fast flashing, and 4 and 5 move right and left. */
export const FLASH_RATE_SHIFT = 12;
export const FLASH_RATE = 7 << FLASH_RATE_SHIFT;
export const CONCEALED = 1 << 15;
/** Underlined if a letter, separated if a mosaic. */
export const LINED = 1 << 16;
export const INVERSE = 1 << 17;
export const WIDE = 1 << 18;
export const TALL = 1 << 19;
export const SIZE = WIDE | TALL;
/** Which part of an enlarged character the cell shows. */
export const RIGHT_HALF = 1 << 20;
export const LOWER_HALF = 1 << 21;
/** The cell shows a part of a character that belongs to another cell. */
export const COVERED = 1 << 22;
/** This bit and the six above it mean what a profile likes. */
export const PROFILE_BIT = 1 << 23;

export const BLACK = 0;
export const WHITE = 7;
/** Entry 0 of the half-intensity table (T.101 Appendix II). */
export const TRANSPARENT = 8;

export const WHITE_ON_TRANSPARENT = WHITE | (TRANSPARENT << BACKGROUND_SHIFT);

/** An attribute: which bits of a style it sets, and to what. */
export interface Change {
  readonly mask: number;
  readonly value: number;
}

export function changed(style: number, { mask, value }: Change): number {
  return (style & ~mask) | value;
}

export function foreground(colour: number): Change {
  return { mask: FOREGROUND, value: colour };
}

export function background(colour: number): Change {
  return { mask: BACKGROUND, value: colour << BACKGROUND_SHIFT };
}

const COLOURS = [0, 1, 2, 3, 4, 5, 6, 7];
const NO_CHANGE: Change = { mask: 0, value: 0 };

/** T.100 Figure 7, from 4/0 to 5/15. */
const PARALLEL_ATTRIBUTES: readonly Change[] = [
  ...COLOURS.map(foreground),
  { mask: FLASH_KIND | FLASH_RATE, value: FLASH },
  { mask: FLASH_KIND | FLASH_RATE, value: 0 },
  NO_CHANGE, // End box and start box let a television picture through, and we have none.
  NO_CHANGE,
  ...[0, TALL, WIDE, SIZE].map((value) => ({ mask: SIZE, value })),
  ...COLOURS.map(background),
  { mask: CONCEALED, value: CONCEALED },
  { mask: LINED, value: 0 },
  { mask: LINED, value: LINED },
  NO_CHANGE, // CSI
  { mask: INVERSE, value: 0 },
  { mask: INVERSE, value: INVERSE },
  background(TRANSPARENT),
  { mask: CONCEALED, value: 0 },
];

/** By the code that follows ESC, or by its 8-bit form. */
export function parallelAttribute(code: number): Change {
  return PARALLEL_ATTRIBUTES[code & 0x1f] ?? NO_CHANGE;
}
