/** With more frames than this beyond a gap, the gap will not close. */
const MOST_HELD = 128;

/** Follows one direction of a link as its receiver does, so that each unit is read once and in order. */
export class SequenceFollower {
  /** Unknown until the first frame, in a capture that begins in mid-call. */
  private expected: number | undefined;
  private acknowledged: number | undefined;
  private readonly held = new Map<number, Uint8Array>();

  constructor(
    private readonly modulo: number,
    first?: number,
  ) {
    this.expected = this.acknowledged = first;
  }

  /** The units that are now in sequence. With selective reject, those beyond a gap wait for it to close. */
  take(number: number, unit: Uint8Array, selective: boolean): Uint8Array[] {
    const ahead = this.distance(this.expected ?? number, number);
    if (ahead > 0 && this.held.size < MOST_HELD) {
      if (ahead < this.modulo / 2) this.held.set(number, unit);
      return [];
    }
    if (!selective || ahead > 0) this.held.clear();
    const units: Uint8Array[] = [];
    this.expected = number;
    for (let next: Uint8Array | undefined = unit; next; next = this.held.get(this.expected)) {
      units.push(next);
      this.held.delete(this.expected);
      this.expected = (this.expected + 1) % this.modulo;
    }
    return units;
  }

  /** N(R) from the receiver. If it has had frames that the capture lacks, we go on from there. */
  acknowledge(number: number): void {
    const { acknowledged = number, expected = number } = this;
    if (this.distance(acknowledged, number) > this.distance(acknowledged, expected)) {
      this.expected = number;
      this.held.clear();
    }
    this.acknowledged = number;
  }

  private distance(from: number, to: number): number {
    return (to - from + this.modulo) % this.modulo;
  }
}
