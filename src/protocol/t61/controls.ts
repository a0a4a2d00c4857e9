/** T.61's control functions, and the control sequences that choose a page's presentation. */
import { latin1Octets, latin1Text } from '../core/octets';
import { ORIENTATIONS, type PageFormat, PAPERS, type Pitch, PITCHES, type Spacing } from './page';

/** Partial line down and up. */
export const PLD = 0x8b;
export const PLU = 0x8c;

/** What ends each control sequence, after its parameters. */
export const PAGE_FORMAT = ' J'; // PFS
export const CHARACTER_SPACING = ' K'; // SHS
export const LINE_SPACING = ' L'; // SVS
export const SUBREPERTOIRE = ' M'; // IGS
export const RENDITION = 'm'; // SGR

export const DEFAULT_RENDITION = 0;
export const UNDERLINED = 4;

/** In the order of their parameter values, as `PITCHES` is. */
export const PAGE_FORMATS: readonly PageFormat[] = PAPERS.flatMap((paper) =>
  ORIENTATIONS.map((orientation) => ({ paper, orientation })),
);
export const LINE_SPACINGS: readonly Spacing[] = [
  '1',
  '1.5',
  '2',
  '0.5',
  '0.75',
  '5mm',
  '7.5mm',
  '10mm',
  '2.5mm',
];

export interface ControlSequence {
  /** An omitted parameter is 0. */
  readonly parameters: readonly [number, ...number[]];
  readonly ending: string;
  readonly length: number;
}

/** No sequence of T.61 comes near this, and it bounds the search for an ending. */
export const LONGEST_SEQUENCE = 24;

/** The sequence whose CSI is at `at`. What follows a stray CSI is text, and gives undefined. */
export function readSequence(octets: Uint8Array, at: number): ControlSequence | undefined {
  const match = /^\x9B([0-9;]*)( ?[@-~])/.exec(textAt(octets, at));
  if (match === null) return undefined;
  const [whole, digits = '', ending = ''] = match;
  if (digits === '' && !/^( [BJ-MSe]|m)$/.test(ending)) return undefined;
  const [first = 0, ...others] = digits.split(';').map(Number);
  return { parameters: [first, ...others], ending, length: whole.length };
}

/** The length of the designation or locking shift whose ESC is at `at`; 1 for a stray ESC. */
export function escapeLength(octets: Uint8Array, at: number): number {
  return 1 + (/^([!-/][ -/]?[0-~]|[no|}~])/.exec(textAt(octets, at + 1))?.[0].length ?? 0);
}

function textAt(octets: Uint8Array, at: number): string {
  return latin1Text(octets.subarray(at, at + LONGEST_SEQUENCE));
}

export function controlSequence(parameter: number | string, ending: string): Uint8Array {
  return latin1Octets(`\x9B${parameter}${ending}`);
}

export function selectFormat({ paper, orientation }: PageFormat): Uint8Array {
  const value = 2 * PAPERS.indexOf(paper) + ORIENTATIONS.indexOf(orientation);
  return controlSequence(value, PAGE_FORMAT);
}

export function selectPitch(pitch: Pitch): Uint8Array {
  return controlSequence(PITCHES.indexOf(pitch), CHARACTER_SPACING);
}

export function selectSpacing(spacing: Spacing): Uint8Array {
  return controlSequence(LINE_SPACINGS.indexOf(spacing), LINE_SPACING);
}
