/**
 * The operands of an instruction (X3.110 §5.3.1). An instruction is a generator: it yields how many
 * octets it wants, and goes on when they have come. So it reads as the standard describes it, and
 * still draws as its octets arrive. When the instruction ends it gets what there is, and then nothing.
 */
import type { Point } from '../../geometry/drawing';
import { pointOf } from '../../geometry/figures';
import { ADDRESS_BITS, colourOfBits } from './colours';
import type { Domain } from './easel';

/** The octets have only their six bits of data. */
export type Reading<Value = void> = Generator<number, Value, readonly number[]>;

export function* readFixed(): Reading<number | undefined> {
  return (yield 1)[0];
}

/** A short operand is filled with zeros. */
function* readPadded(length: number): Reading<number[] | undefined> {
  const octets = [...(yield length)];
  if (octets.length === 0) return undefined;
  while (octets.length < length) octets.push(0);
  return octets;
}

/** An address is the highest bits of a single value. */
export function* readAddress({ valueLength }: Domain): Reading<number | undefined> {
  const [first] = yield valueLength;
  return first === undefined ? undefined : first >> (6 - ADDRESS_BITS);
}

export function* readPoint(domain: Domain): Reading<Point | undefined> {
  const octets = yield* readPadded(domain.pointLength);
  return octets && pointOf(octets, domain.threeDimensions ? 2 : 3);
}

/** As 0xRRGGBB. */
export function* readColour({ pointLength }: Domain): Reading<number | undefined> {
  const octets = yield* readPadded(pointLength);
  return octets && colourOfBits(octets.flatMap(bitsOf));
}

function bitsOf(octet: number): number[] {
  return [5, 4, 3, 2, 1, 0].map((shift) => (octet >> shift) & 1);
}

/** An instruction that is taking its operands. */
export class Instruction {
  private octets: number[] = [];
  /** None, once it has finished: more are ignored. */
  private wanted = 0;

  constructor(private readonly reading: Reading) {
    this.hand();
  }

  data(octet: number): void {
    if (this.wanted > 0 && this.octets.push(octet & 0x3f) === this.wanted) this.hand();
  }

  end(): void {
    while (this.wanted > 0) this.hand();
  }

  private hand(): void {
    const { octets } = this;
    this.octets = [];
    const next = this.reading.next(octets);
    this.wanted = next.done ? 0 : next.value;
  }
}
