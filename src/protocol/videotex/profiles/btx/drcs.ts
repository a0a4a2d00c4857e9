/** Loads the redefinable characters of Bildschirmtext, one bit plane after another. */
import type { Pattern } from '../../screen/view';

/** Width and height, by the header's code. */
const MATRICES: Readonly<Record<number, readonly [width: number, height: number]>> = {
  0x46: [12, 12],
  0x47: [12, 10],
  0x4a: [6, 12],
  0x4b: [6, 10],
  0x4c: [6, 5],
  0x4f: [6, 6],
};

const CODES = 128;
/** A pattern with more bits than this takes the place of two. */
const BITS_A_CODE = 144;

export class BtxPatterns {
  readonly patterns = new Array<Pattern | undefined>(CODES).fill(undefined);
  private width = 12;
  private height = 10;
  private depth = 1;
  private code = 0;
  /** The finished planes of the pattern that is being loaded. */
  private readonly planes = new Map<number, readonly number[]>();
  /** A bit for each plane that the present block is for. */
  private selected = 0;
  private rows: number[] = [];
  /** The first six pixels of a row of twelve. */
  private leftHalf: number | undefined;

  setFormat(matrix: number, depth: number): void {
    [this.width, this.height] = MATRICES[matrix] ?? [this.width, this.height];
    this.depth = depth;
  }

  start(code: number): void {
    this.code = code;
    this.planes.clear();
    this.selected = 0;
  }

  /** Planes that are selected one after another all get the block of data that follows. */
  selectPlane(plane: number): void {
    this.end();
    this.selected |= 1 << plane;
  }

  data(octet: number): void {
    if (this.selected === 0) return;
    const pixels = octet & 0x3f;
    if (this.width === 12 && this.leftHalf === undefined) {
      this.leftHalf = pixels;
      return;
    }
    const row = ((this.leftHalf ?? 0) << 6) | pixels;
    this.leftHalf = undefined;
    this.add(row, 1);
  }

  /** Adds rows of all zeros, of all ones, or like the last; by default to the end of the block. */
  fill(kind: 'zeros' | 'ones' | 'last', count = this.height): void {
    if (this.leftHalf !== undefined) this.data(kind === 'ones' && count > 1 ? 0x3f : 0);
    if (this.selected === 0) return;
    const ones = (1 << this.width) - 1;
    this.add(kind === 'last' ? (this.rows.at(-1) ?? 0) : kind === 'ones' ? ones : 0, count);
  }

  /** A block that was cut short is filled with zeros. */
  end(): void {
    if (this.rows.length > 0 || this.leftHalf !== undefined) this.fill('zeros');
  }

  private add(row: number, count: number): void {
    for (let n = 0; n < count && this.rows.length < this.height; n++) this.rows.push(row);
    if (this.rows.length < this.height) return;
    for (let plane = 0; plane < 4; plane++) {
      if (this.selected & (1 << plane)) this.planes.set(plane, this.rows);
    }
    this.rows = [];
    this.selected = 0;
    if (this.planes.size >= this.depth) this.define();
  }

  private define(): void {
    const { width, height, depth, code } = this;
    const blank = new Array<number>(height).fill(0);
    const planes = Array.from({ length: depth }, (_, plane) => this.planes.get(plane) ?? blank);
    if (code < CODES) this.patterns[code] = { width, planes };
    this.start(Math.min(code + Math.ceil((width * height * depth) / BITS_A_CODE), CODES));
  }
}
