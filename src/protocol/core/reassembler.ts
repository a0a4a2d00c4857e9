import { NO_OCTETS } from './octets';

/** Joins the pieces of a unit. However small they are, memory stays within the limit. */
export class Reassembler {
  private buffer = NO_OCTETS;
  private filled = 0;

  constructor(private readonly limit: number) {}

  get length(): number {
    return this.filled;
  }

  /** False, with nothing added, if the unit would pass the limit. */
  add(piece: Uint8Array): boolean {
    const length = this.filled + piece.length;
    if (length > this.limit) return false;
    if (length > this.buffer.length) {
      const larger = new Uint8Array(Math.min(this.limit, Math.max(length, 2 * this.filled)));
      larger.set(this.buffer.subarray(0, this.filled));
      this.buffer = larger;
    }
    this.buffer.set(piece, this.filled);
    this.filled = length;
    return true;
  }

  /** Gives the unit so far, and begins the next. */
  take(): Uint8Array {
    const { buffer, filled } = this;
    this.buffer = NO_OCTETS;
    this.filled = 0;
    return filled === buffer.length ? buffer : buffer.slice(0, filled);
  }
}
