/** How type is set on the screen, for the reader and the composer alike. */
import type { CSSProperties } from 'react';
import { columnWidth, INCH, SHIFT_DISTANCE, typeSize } from '../../protocol/t61/geometry';
import type { Pitch } from '../../protocol/t61/page';

/** Of DejaVu Sans Mono, in ems: its advance, and how far its base line lies below a line's middle. */
const ADVANCE = 1233 / 2048;
const BELOW_MIDDLE = (1901 - 483) / 2 / 2048;

/** Between one sheet and the next, in pixels. */
export const SHEET_GAP = 16;

/** Pixels to the millimetre. A zoom of 1 is true size at 96 pixels to the inch. */
export function scaleOf(zoom: number): number {
  return (zoom * 96) / INCH;
}

/** Makes each character exactly one column wide. Goes with the class `typed`. */
export function typeStyle(pitch: Pitch, scale: number): CSSProperties {
  // The font engine rounds sizes; at one that it keeps, the letter spacing makes up the rest exactly.
  const fontSize = Math.round(4 * typeSize(pitch) * scale) / 4;
  const column = columnWidth(pitch) * scale;
  return {
    fontSize,
    letterSpacing: column - fontSize * ADVANCE,
    '--column': `${column}px`,
    '--shift': `${SHIFT_DISTANCE * scale}px`,
  } as CSSProperties;
}

/** From the top of a line of this height to its base line, in pixels. */
export function baseLineIn(lineHeight: number, pitch: Pitch, scale: number): number {
  return lineHeight / 2 + BELOW_MIDDLE * typeSize(pitch) * scale;
}
