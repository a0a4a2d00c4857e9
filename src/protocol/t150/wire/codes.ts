/** What the two codings share. */
import type { GridPoint, PenCoding, Resolution, Tool } from '../elements';

/** Part 2, §9: "set speech only", and "hello". */
export const SSO = 0x17;
export const HLO = 0x05;

/** Part 2, Table 2-3: ISO 9281's delimiter, and the first octet of the coding method. */
export const IDENTIFIER_START = [0x1b, 0x70, 0x20] as const;
export const CODING_METHODS: Readonly<Record<PenCoding, number>> = { zone: 0x40, chain: 0x41 };

/** Turns strokes into octets. Coordinates are whole numbers on the stroke's grid. */
export interface StrokeWriter {
  /** What comes before the first stroke of a block: the coding identifier, and any delimiter. */
  readonly opening: Uint8Array;
  /** Its bits go by the number of points, and not by the length of the trace. */
  readonly countsPoints: boolean;
  begin(tool: Tool, resolution: Resolution, start: GridPoint): void;
  /** `haste` is 0 for every detail, 1 when the line is about to be a second behind, and more after that. */
  lineTo(point: GridPoint, haste: number): void;
  /** The pen rests: sends what is being held back, as far as the coding allows. */
  pause(): void;
  end(): void;
  clear(): void;
  /** The receiver may have forgotten the attributes, so they are said again. */
  remind(): void;
  /** The octets that are complete, each only once. */
  take(): Uint8Array;
}

/** Reads what follows a coding identifier. */
export interface StrokeReader {
  /** No operand is being read, so a control code is one. */
  takesControl(octet: number): boolean;
  read(octet: number): void;
  /** A word came with bad parity, or some were lost. */
  damaged(): void;
  /** The block or the coding has ended. */
  finish(): void;
}
