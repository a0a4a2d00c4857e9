/** Text that goes on from the beam (T.100 §6.5.4.34), in the sizes that Telidon added. */
import { boxFrom, type Ink, type Letter, ZERO_POINT, plus, type Point } from './drawing';
import type { MarkSheet } from './sheet';

/**
 * In 256ths, for Telidon's sizes 0 to 7. Size 3 is the default. Its width is that at which the
 * captions of real pictures fit their frames and are centred, and the others are in proportion.
 */
const SIZES = [16, 12, 8, 6, 4.5, 3.5, 2.5, 1.5];
const USUAL_SIZE = 3;
const TALLNESS = 10 / 6;

export function telidonCell(code = USUAL_SIZE): Point {
  const width = (SIZES[code & 7] ?? 0) / 256;
  return { x: width, y: width * TALLNESS * (code & 0x20 ? 2 : 1) };
}

/** Anticlockwise by quarter turns. */
export function turned({ x, y }: Point, turns: number): Point {
  const [across, up] = turns & 1 ? [-y, x] : [x, y];
  return turns & 2 ? { x: -across, y: -up } : { x: across, y: up };
}

/** The part of a cell that lies under the base line. */
const DESCENT = 0.2;
const ANNOTATION = 0x20;
const WHOLE_WORDS = 0x10;
/** Forgives the rounding of a cell such as 1/40. */
const SLACK = 1e-6;

export class Lettering {
  /** The octet of the text format subcommand. */
  format = 0;
  /** The left end of the next letter's base line, as real pictures place their captions. */
  place = ZERO_POINT;
  /** Where a carriage return goes. */
  private margin = 0;
  private word: Letter[] = [];

  constructor(
    private readonly sheet: MarkSheet,
    public cell: Point,
  ) {}

  startAt(point: Point): void {
    this.place = point;
    this.margin = point.x;
    this.word = [];
  }

  home(): void {
    this.startAt({ x: 0, y: this.sheet.extent.y - (1 - DESCENT) * this.cell.y });
  }

  carriageReturn(): void {
    this.startAt({ x: this.margin, y: this.place.y });
  }

  /** By cells to the right and rows up, whatever the rotation. */
  move(cells: number, rows: number): void {
    const spacing = 1 + (this.format & 3) / 2;
    this.place = plus(this.place, { x: cells * this.cell.x, y: rows * spacing * this.cell.y });
    this.word = [];
  }

  print(character: string, ink: Ink): void {
    const turns = (this.format >> 2) & 3;
    const wraps = !(this.format & ANNOTATION) && turns === 0;
    if (wraps && this.place.x + this.cell.x > 1 + SLACK) {
      const isRowLong = (this.word.length + 1) * this.cell.x > 1;
      const carried = this.format & WHOLE_WORDS && !isRowLong && character !== ' ' ? this.word : [];
      this.sheet.retract(carried);
      this.place = { x: 0, y: this.place.y };
      this.move(0, -1);
      for (const letter of carried) this.print(letter.character, ink);
    }
    const corner = plus(this.place, turned({ x: 0, y: -DESCENT * this.cell.y }, turns));
    const box = boxFrom(corner, turned(this.cell, turns));
    const letter: Letter = { kind: 'letter', character, box, turns, ink };
    this.sheet.add(letter);
    if (character === ' ' || !wraps) this.word = [];
    else this.word.push(letter);
    this.place = plus(this.place, turned({ x: this.cell.x, y: 0 }, turns));
  }
}
