/** The colours that a Bildschirmtext page can redefine. They outlive the page. */
import { DEFAULT_FOUR_COLOURS, DEFAULT_PALETTE } from '../../screen/view';

const FIRST_REDEFINABLE = 16;

export class Colours {
  palette = [...DEFAULT_PALETTE];
  fourColours = [...DEFAULT_FOUR_COLOURS];
  /** The table that colour data goes to, as the last header chose. */
  target: 'palette' | 'four-colours' = 'palette';
  private index = 0;
  /** The first octet of a colour's two. */
  private high: number | undefined;

  reset(): void {
    this.palette = [...DEFAULT_PALETTE];
    this.fourColours = [...DEFAULT_FOUR_COLOURS];
  }

  start(index: number): void {
    this.index = index;
    this.high = undefined;
  }

  /** The second digit of the index. */
  addDigit(digit: number): void {
    this.start((this.index % 10) * 10 + digit);
  }

  data(octet: number): void {
    if (this.target === 'four-colours') {
      if (this.index < this.fourColours.length) this.fourColours[this.index++] = octet & 0x1f;
    } else if (this.high === undefined) this.high = octet;
    else if (this.index < this.palette.length) {
      if (this.index >= FIRST_REDEFINABLE) this.palette[this.index] = colourOf(this.high, octet);
      this.start(this.index + 1);
    }
  }
}

/** The low six bits of the octets are R3 G3 B3 R2 G2 B2 and R1 G1 B1 R0 G0 B0. */
function colourOf(high: number, low: number): number {
  const bits = ((high & 0x3f) << 6) | (low & 0x3f);
  const gun = (at: number): number =>
    [9, 6, 3, 0].reduce((level, shift) => (level << 1) | ((bits >> (shift + at)) & 1), 0) * 0x11;
  return (gun(2) << 16) | (gun(1) << 8) | gun(0);
}
