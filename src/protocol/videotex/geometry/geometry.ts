/**
 * The geometric commands of T.100 §6: an opcode, then data octets of six bits each. Telidon 699 is
 * the same code, and adds fill patterns, a coloured border and text sizes in places that T.100 left
 * free. Its pictures are the only real ones, so they settle what the Recommendation leaves open.
 */
import {
  BLANK,
  type Drawing,
  FIXED,
  FLASHING,
  type Ink,
  LINE_TEXTURES,
  type DrawingMark,
  ZERO_POINT,
  type Point,
} from './drawing';
import { Figure, isFigure, type Plotter, pointOf, type Shape } from './figures';
import { hatching, NOMINAL_PEL } from './hatching';
import { Lettering, telidonCell } from './lettering';
import { MarkSheet, WORK_OF_A_REPEAT, WorkAllowance } from './sheet';
import { captionsOf } from './transcript';

/** The first of Telidon's four opcodes for them. */
const BITMAP = 0x38;
const VALUE = 0x3c;
const STATUS = 0x3d;
const NO_OPCODE = 0;
const LONGEST_DOMAIN = 6;

const BLACK: Ink = FIXED;
const WHITE_VALUE = [0x7f];
const [NO_HIGHLIGHT, IN_COLOUR, IN_BLACK] = [0, 1, 2];

/** §6.6. */
class Attributes {
  /** The octets of the value, since a change of the tonal mode reads them anew. */
  value: readonly number[] = WHITE_VALUE;
  grey = false;
  /** Octets to a pair of coordinates. */
  domain = 3;
  blinking = false;
  dashes: readonly number[] = [];
  highlight = NO_HIGHLIGHT;
  pattern = ZERO_POINT;
}

interface GeometryUser {
  /** The whole display is cleared, text included. */
  clear(): void;
  /** Colour and blinking also apply to text (§6.5.1.1). */
  restyle?(ink: Ink): void;
  /** A command has set the beam. */
  moved?(): void;
  wait(milliseconds: number): void;
}

export class Geometry implements Plotter {
  readonly allowance = new WorkAllowance();
  readonly lettering: Lettering;
  private readonly sheet: MarkSheet;
  private attributes = new Attributes();
  private opcode = NO_OPCODE;
  private figure: Figure | undefined;
  private octets: number[] = [];
  private hasBitmap = false;

  /** `top` is the y of the screen's top edge, and `cell` the size of its letters at first. */
  constructor(
    private readonly user: GeometryUser,
    top: number,
    private readonly cell: Point,
  ) {
    this.sheet = new MarkSheet({ x: 1, y: top }, this.allowance);
    this.lettering = new Lettering(this.sheet, cell);
  }

  /** Text and drawing share it. */
  get beam(): Point {
    return this.lettering.place;
  }

  get hasDrawn(): boolean {
    return this.sheet.marks.length > 0 || this.sheet.ground !== BLANK;
  }

  get lacking(): string | undefined {
    return this.hasBitmap
      ? 'Part of this picture is a Telidon bitmap, which is left out: no description of its coding was found.'
      : this.allowance.lacking;
  }

  /** With the arc or polygon whose end has not yet come. */
  snapshot(): Drawing {
    const { ground, extent } = this.sheet;
    const open = this.figure?.open;
    const marks = [...this.sheet.marks, ...(open ? this.marksOf(open) : [])];
    const captions = captionsOf(marks, extent.y, []);
    return { top: extent.y, ground, marks, captions, palette: [], blinks: [] };
  }

  erase(): void {
    this.sheet.clear(BLANK);
    this.allowance.overdrawn = this.hasBitmap = false;
  }

  print(character: string): void {
    this.allowance.received();
    this.lettering.print(character, this.ink);
  }

  repeat(character: string, count: number): void {
    this.allowance.received();
    for (let n = 0; n < count && this.allowance.spend(WORK_OF_A_REPEAT); n++) {
      this.lettering.print(character, this.ink);
    }
  }

  start(opcode: number): void {
    this.opcode = opcode;
    this.figure = isFigure(opcode) ? new Figure(opcode, this) : undefined;
  }

  end(): void {
    const { opcode, octets, figure } = this;
    this.opcode = NO_OPCODE;
    this.octets = [];
    this.figure = undefined;
    figure?.end();
    const [code = 0, low = 0, high = 0] = octets;
    // §6.5.4.30, in tenths. Telidon's other timed wait would also hold the host back.
    if (opcode === STATUS && (code === 0x5c || code === 0x5e)) {
      this.user.wait(100 * ((low & 0x3f) | ((high & 0x3f) << 6)));
    }
  }

  data(octet: number): void {
    this.allowance.received();
    if (this.octets.length > LONGEST_DOMAIN) return;
    const count = this.octets.push(octet);
    if (this.opcode === STATUS) this.status(this.octets);
    else if ((this.opcode & ~3) === BITMAP) this.hasBitmap = true;
    else if (this.opcode === VALUE) {
      this.attributes.value = this.octets;
      this.user.restyle?.(this.ink);
    } else if (count === this.attributes.domain) this.figure?.add(pointOf(this.octets.splice(0)));
  }

  moveTo(point: Point): void {
    this.lettering.startAt(point);
    this.user.moved?.();
  }

  draw(shape: Shape): void {
    for (const mark of this.marksOf(shape)) this.sheet.add(mark);
  }

  private get ink(): Ink {
    const { value, grey, blinking } = this.attributes;
    return FIXED | (blinking ? FLASHING : 0) | colourOfValue(value, grey);
  }

  private marksOf({ points, filled }: Shape): DrawingMark[] {
    const { dashes, highlight, pattern } = this.attributes;
    const { ink } = this;
    const pel = NOMINAL_PEL;
    // §6.5.4.21: the texture is fixed to the screen, so that it runs on from line to line.
    if (!filled) return [{ kind: 'stroke', points, pel, ink, dashes, anchored: true }];
    const area: DrawingMark = { kind: 'area', points, pel, ink };
    const hatches = hatching(pattern, dashes).map((tiling) => ({ ...area, tiling }));
    const fill = hatches.length > 0 ? hatches : [area];
    if (highlight === NO_HIGHLIGHT) return fill;
    const outline = [...points, ...points.slice(0, 1)];
    const border = highlight === IN_COLOUR ? ink : BLACK;
    return [...fill, { kind: 'stroke', points: outline, pel, ink: border }];
  }

  /** Figure 15. It is called again as each parameter comes. */
  private status([code = 0, ...parameters]: readonly number[]): void {
    const { attributes, lettering } = this;
    const [first] = parameters;
    if (code >= 0x54 && code <= 0x54 + IN_BLACK) {
      attributes.highlight = code & 3;
      if (parameters.length === attributes.domain) attributes.pattern = pointOf(parameters);
    } else if (first !== undefined) {
      if (code === 0x60 && parameters.length === 1) lettering.format = first;
      if (code === 0x61 && parameters.length === 1) lettering.cell = telidonCell(first);
    } else if (code <= 0x43) this.clear(code);
    else if (code <= 0x47) attributes.domain = code - 0x41;
    else if (code <= 0x4f) {
      if (code <= 0x4b) attributes.blinking = (code & 2) !== 0;
      else attributes.grey = (code & 1) !== 0;
      this.user.restyle?.(this.ink);
    } else if (code <= 0x53) attributes.dashes = LINE_TEXTURES[code & 3] ?? [];
  }

  /** To black, to transparent (which is black here), to black with a reset, or to the colour. */
  private clear(code: number): void {
    this.user.clear();
    if (code === 0x42) {
      this.attributes = new Attributes();
      this.lettering.format = 0;
      this.lettering.cell = this.cell;
      this.lettering.startAt(ZERO_POINT);
    }
    if (code === 0x43) this.sheet.clear(this.ink & ~FLASHING);
    this.user.restyle?.(this.ink);
  }
}

/** Figure 14: G R B G R B, or six bits of grey, of which we keep four to a colour. */
function colourOfValue([first = 0, second]: readonly number[], grey: boolean): number {
  // Telidon sends three bits and pads them with zeros, and means all ones as full brightness.
  const high = second === undefined && (first & 7) === 0 ? first | ((first >> 3) & 7) : first;
  if (grey) return ((high >> 2) & 15) * 0x111;
  const low = second ?? high;
  const two = (bits: number, at: number): number => ((bits >> (at + 2)) & 2) | ((bits >> at) & 1);
  const gun = (at: number): number => (two(high, at) << 2) | two(low, at);
  return (gun(1) << 8) | (gun(2) << 4) | gun(0);
}
