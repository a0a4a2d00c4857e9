/** Loads the Minitel 2's redefinable characters: 10 rows of 8 pixels, sent six bits at a time. */
import type { Pattern } from '../../screen/view';
import { FIRST_LOADED_LETTER } from './characters';

const WIDTH = 8;
const HEIGHT = 10;
const LAST_CODE = 0x7e;

export class MinitelPatterns {
  readonly patterns = new Array<Pattern | undefined>(256).fill(undefined);
  /** The set that the last header chose. */
  first = FIRST_LOADED_LETTER;
  private code = 0;
  private rows: number[] = [];
  /** Bits that do not yet make a row, and how many. */
  private bits = 0;
  private count = 0;

  start(code: number): void {
    this.code = code;
    this.rows = [];
    this.count = 0;
  }

  data(octet: number): void {
    if (this.rows.length === HEIGHT) return;
    this.bits = ((this.bits << 6) | (octet & 0x3f)) & 0xffff;
    this.count += 6;
    if (this.count < WIDTH) return;
    this.count -= WIDTH;
    if (this.rows.push((this.bits >> this.count) & 0xff) === HEIGHT) this.define();
  }

  next(): void {
    this.pad();
    this.start(Math.min(this.code, LAST_CODE) + 1);
  }

  /** Editors close the last pattern with a start code, which must not erase the one after it. */
  end(): void {
    if (this.rows.length > 0 || this.count > 0) this.pad();
  }

  private pad(): void {
    while (this.rows.length < HEIGHT) this.data(0);
  }

  private define(): void {
    if (this.code > LAST_CODE) return;
    this.patterns[this.first + this.code] = { width: WIDTH, planes: [this.rows] };
  }
}
