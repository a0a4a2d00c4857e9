const MEMORY = 64;
/** After so many, the mean is good enough to tell a wild error by. */
const SETTLED = 8;
const LEAST = 1e-7;

/** A running mean of squared errors. A few wild ones, as at a carrier's end, count for little. */
export class MeanError {
  value = 0.001;
  private count = 0;

  add(error: number): void {
    this.count = Math.min(this.count + 1, MEMORY);
    const tamed = this.count > SETTLED ? Math.min(error, 8 * this.value + 1e-4) : error;
    this.value += (tamed + LEAST - this.value) / this.count;
  }

  /** Another sender may follow, so what has been seen counts for little. */
  loosen(): void {
    this.count = Math.min(this.count, 2);
  }
}
