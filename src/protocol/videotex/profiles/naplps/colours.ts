/** The palette, the three colour modes and blinking (X3.110 §5.3.2.5 to §5.3.2.7). */
import { type Blink, FIXED, type Ink } from '../../geometry/drawing';

export const NOMINAL_BLACK = 0;
const NOMINAL_WHITE = 7;
const WHITE = 0xffffff;
/** With more, real pictures go wrong: they take the address 5C for white. */
export const ADDRESS_BITS = 4;
const MOST_BLINKS = 16;
/** Of BLINK START, in tenths of a second. The standard leaves it to us. */
const BLINK_TIME = 5;

/** Each colour is three digits, for red, green and blue, of which `full` is the brightest. */
const paletteOf = (colours: string, full: number): readonly number[] =>
  colours
    .split(' ')
    .map((digits) =>
      Array.from(digits).reduce((rgb, v) => (rgb << 8) | Math.round((255 * Number(v)) / full), 0),
    );

const DEFAULTS = paletteOf('000 111 222 333 444 555 666 777 007 507 704 720 770 270 074 057', 7);
const PRODIGY = paletteOf('000 200 111 002 222 210 020 333 113 202 313 311 331 131 133 022', 3);

/** A run of addresses counts with its bits reversed, so that it suits a palette of any size. */
const IN_TURN = [0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15];

/** The address and those that follow it. An ink that is no address has none. */
export function addressesFrom(address: number): number[] {
  return IN_TURN.includes(address) ? IN_TURN.slice(IN_TURN.indexOf(address)) : [];
}

/** From bits that are green, red and blue by turns, to 0xRRGGBB. */
export function colourOfBits(bits: readonly number[]): number {
  const primary = (first: number): number => {
    const own = bits.filter((_, at) => at % 3 === first);
    const value = own.reduce((sum, bit) => 2 * sum + bit, 0);
    return own.length === 0 ? 0 : Math.round((255 * value) / (2 ** own.length - 1));
  };
  return (primary(1) << 16) | (primary(0) << 8) | primary(2);
}

/** Colours are told apart as in a palette of 512, by three bits of each primary. */
const alike = (a: number, b: number): boolean => ((a ^ b) & 0xe0e0e0) === 0;

export class ColourMap {
  /** 0 names colours directly, 1 has an address to draw with, and 2 one for the background too. */
  mode: 0 | 1 | 2 = 0;
  ink: Ink = NOMINAL_WHITE;
  palette: number[];
  blinks: Blink[] = [];
  private background = NOMINAL_BLACK;
  /** What mode 0 may not take for a new colour. */
  private readonly taken = new Set([NOMINAL_BLACK, NOMINAL_WHITE]);

  /** Prodigy's program had a palette of its own, which no picture could change. */
  constructor(private readonly prodigy: boolean) {
    this.palette = [...(prodigy ? PRODIGY : DEFAULTS)];
  }

  /** For the rest of a cell, and the gaps of a texture. */
  get paper(): Ink | undefined {
    return this.mode === 2 ? this.background : undefined;
  }

  /** For clearing, scrolling and highlighting. */
  get ground(): Ink {
    return this.paper ?? NOMINAL_BLACK;
  }

  /** By the two bits of RESET. */
  reset(how: number): void {
    if (!this.prodigy) this.palette = [...DEFAULTS];
    this.taken.clear();
    this.taken.add(NOMINAL_BLACK).add(NOMINAL_WHITE);
    if (how !== 2 || this.mode === 0) this.ink = NOMINAL_WHITE;
    this.mode = how === 1 ? 0 : 1;
  }

  drawInWhite(): void {
    this.mode = 0;
    this.ink = this.inkFor(WHITE);
  }

  select(drawing?: number, background?: number): void {
    this.mode = drawing === undefined ? 0 : background === undefined ? 1 : 2;
    if (drawing === undefined) return;
    if (drawing !== background) this.ink = drawing;
    this.background = background ?? this.background;
    this.taken.add(drawing).add(background ?? drawing);
  }

  load(address: number, colour: number): void {
    if (!this.prodigy) this.palette[address] = colour;
    this.taken.add(address);
  }

  /** In mode 0: the lowest address that has the colour, else a free one, else none at all. */
  inkFor(colour: number): Ink {
    const held = this.palette.findIndex(
      (each, address) => alike(each, colour) && !this.blinks.some(({ from }) => from === address),
    );
    if (held >= 0) this.taken.add(held);
    const fixed = ((colour >> 12) & 0xf00) | ((colour >> 8) & 0xf0) | ((colour >> 4) & 0xf);
    return held >= 0 ? held : (this.freshAddress(colour) ?? FIXED | fixed);
  }

  /** A time of 0 only ends the process for that pair. */
  blink(from: number, to: number, on: number, off: number, delay = 0): void {
    this.blinks = this.blinks.filter((blink) => blink.from !== from || blink.to !== to);
    if (on === 0 || off === 0 || this.blinks.length === MOST_BLINKS) return;
    const newest = this.blinks.at(-1);
    this.blinks.push({ from, to, on, off, start: newest ? newest.start + delay : 0 });
  }

  /** In mode 0 what has been drawn in this colour stays steady, so it takes another address. */
  startBlinking(): void {
    const colour = this.palette[this.ink];
    if (colour === undefined) return;
    const blinking = this.blinks.find(({ from }) => this.palette[from] === colour)?.from;
    if (this.mode === 0) this.ink = blinking ?? this.freshAddress(colour) ?? this.ink;
    this.blink(this.ink, this.ground, BLINK_TIME, BLINK_TIME);
  }

  stopBlinking(): void {
    this.blinks = this.blinks.filter(({ from }) => from !== this.ink);
  }

  private freshAddress(colour: number): number | undefined {
    const free = this.palette.findIndex((_, address) => !this.taken.has(address));
    if (free < 0 || this.prodigy) return undefined;
    this.load(free, colour);
    return free;
  }
}
