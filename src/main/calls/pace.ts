/**
 * How far a document has got, in octets. The line takes a block at once and then sends it for up to
 * several seconds, so the octets that have gone at a given moment are reckoned from its rate.
 */

export interface OctetProgress {
  readonly total: number;
  /** What the line has taken, with what earlier calls delivered. */
  readonly taken: number;
  /** When the last of that will have left. */
  readonly leftBy: number;
  /** Of the line when it is clean; 0 if it has no rate. */
  readonly millisecondsEach: number;
}

/** Until this many octets have gone, the line's rate says more than the time they took. */
const SETTLING_OCTETS = 4096;

/** Ten bits a character, and about a twentieth more for headers and turn-rounds. */
export function transferSeconds(octets: number, bitsPerSecond: number): number {
  return (octets * 10.5) / bitsPerSecond;
}

export function octetsGone(
  { taken, leftBy, millisecondsEach }: OctetProgress,
  now: number,
): number {
  const waiting = now < leftBy ? (leftBy - now) / millisecondsEach : 0;
  return Math.max(0, Math.round(taken - waiting));
}

/** Follows one document in one call, from the octet at which that call begins. */
export class Pace {
  progress: OctetProgress;

  constructor(
    total: number,
    private readonly first: number,
    bitsPerSecond: number | undefined,
    private readonly began: number,
  ) {
    const millisecondsEach = bitsPerSecond ? 1000 * transferSeconds(1, bitsPerSecond) : 0;
    this.progress = { total, taken: first, leftBy: began, millisecondsEach };
  }

  /** At the pace so far, which noise slows. Unknown on a line with no rate. */
  get expectedEnd(): number | undefined {
    const { total, taken, leftBy, millisecondsEach } = this.progress;
    if (millisecondsEach === 0) return undefined;
    const spent = leftBy - this.began + SETTLING_OCTETS * millisecondsEach;
    return leftBy + ((total - taken) * spent) / (taken - this.first + SETTLING_OCTETS);
  }

  lineTook(octets: number, now: number): void {
    const { taken, leftBy, millisecondsEach } = this.progress;
    this.progress = {
      ...this.progress,
      taken: taken + octets,
      leftBy: Math.max(leftBy, now) + octets * millisecondsEach,
    };
  }

  /** The peer has the document up to this octet, so a line that beats its rate is found out. */
  arrived(octet: number, now: number): void {
    const { taken, leftBy, millisecondsEach } = this.progress;
    const latest = now + Math.max(0, taken - octet) * millisecondsEach;
    this.progress = { ...this.progress, leftBy: Math.min(leftBy, latest) };
  }
}
