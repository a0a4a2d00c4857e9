/** Reads the operands of chain coding: whole numbers, and lists of points (part 4, §6 to §8). */
import type { GridPoint } from '../elements';
import { CHAIN_CODES, DCC_INTRODUCER, OPERAND, type Ring } from './chain-codes';

/** Numbers and coordinates stop here, far outside the picture. */
const LARGEST = 2 ** 15;
const ESCAPE_STEP = 20;
const SYMBOLS = new Map([...CHAIN_CODES].map(([symbol, bits]) => [bits, symbol]));

export class IntegerReader {
  private sign = 0;
  private magnitude = 0;

  get begun(): boolean {
    return this.sign !== 0;
  }

  /** Gives the number with its last octet. */
  read(octet: number): number | undefined {
    this.magnitude = this.begun
      ? Math.min(LARGEST, (this.magnitude << 5) | (octet & 0x1f))
      : octet & 0x0f;
    this.sign ||= octet & OPERAND.negative ? -1 : 1;
    if (octet & OPERAND.more) return undefined;
    const value = this.sign * this.magnitude;
    this.sign = 0;
    return value || 0;
  }
}

export class PointList {
  /** `introduced`: half of the introducer has come. `closed`: by the code that ends a chain. */
  state: 'numbers' | 'introduced' | 'chain' | 'closed' | 'nonsense' = 'numbers';
  private readonly integers = new IntegerReader();
  private pen: GridPoint | undefined;
  private x: number | undefined;
  private code = '';
  private escaped = 0;

  constructor(
    private readonly ring: Ring,
    private readonly reached: (point: GridPoint) => void,
  ) {}

  read(octet: number): void {
    const betweenPoints = this.pen && this.x === undefined && !this.integers.begun;
    if (this.state === 'chain') {
      for (let at = 5; at >= 0; at--) this.chainBit((octet >> at) & 1);
    } else if (this.state === 'introduced') {
      this.state = octet === DCC_INTRODUCER[1] ? 'chain' : 'nonsense';
    } else if (betweenPoints && octet === DCC_INTRODUCER[0]) this.state = 'introduced';
    else this.number(this.integers.read(octet));
  }

  private number(value: number | undefined): void {
    if (value === undefined) return;
    const { x } = this;
    this.x = x === undefined ? value : undefined;
    if (x !== undefined) this.move({ x, y: value });
  }

  private chainBit(bit: number): void {
    if (this.state !== 'chain') return;
    this.code += String(bit);
    const symbol = SYMBOLS.get(this.code);
    if (symbol === undefined) return;
    this.code = '';
    if (typeof symbol === 'number') this.step(symbol + (symbol < 0 ? -1 : 1) * this.escaped);
    else if (symbol === 'end') this.state = 'closed';
    else if (symbol === 'IM-ESC 1') this.escaped += ESCAPE_STEP;
    else if (symbol === 'IM-ESC 2') this.escaped += 2 * ESCAPE_STEP;
    else this.ring.change(symbol);
  }

  private step(number: number): void {
    this.escaped = 0;
    // §4.5
    if (this.ring.points % 2 === 0) this.move(this.ring.step(number));
    else this.state = 'nonsense';
  }

  private move({ x, y }: GridPoint): void {
    const pen = { x: (this.pen?.x ?? 0) + x, y: (this.pen?.y ?? 0) + y };
    this.pen = pen;
    if (Math.abs(pen.x) < LARGEST && Math.abs(pen.y) < LARGEST) this.reached(pen);
    else this.state = 'nonsense';
  }
}
