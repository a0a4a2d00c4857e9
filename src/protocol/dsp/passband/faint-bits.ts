import type { Bit, BitSink } from '../signal';

/** More than this many in a row are not the end of a carrier, which would have been noticed. */
const MOST_HELD = 256;

/**
 * It takes a few symbols to notice that a carrier has ended, and their bits are noise. So the bits
 * of a faint symbol wait for the next sound one, and are dropped if the carrier goes instead.
 */
export class FaintBits {
  private readonly held: Bit[] = [];

  constructor(private readonly sink: BitSink) {}

  bit(bit: Bit, faint: boolean): void {
    const { held, sink } = this;
    if (faint && held.length < MOST_HELD) held.push(bit);
    else {
      if (held.length > 0) for (const earlier of held.splice(0)) sink.bit(earlier);
      sink.bit(bit);
    }
  }

  carrierChanged(present: boolean): void {
    this.held.length = 0;
    this.sink.carrierChanged(present);
  }
}
