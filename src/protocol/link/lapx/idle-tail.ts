/**
 * The idle state is at least 15 ones (T.71 Table 2, note 3), and a peer may send more. A modem that
 * turns the line round by itself loses what we write meanwhile. Waiting to see would slow down every
 * turn, so we answer at once until such a tail has been seen, and wait for it from then on.
 */
import type { Clock } from '../../core/clock';

/** In milliseconds. Ones that go on for longer are a line at rest, and in nobody's way. */
const LONGEST_TAIL = 100;
const SAFETY_FACTOR = 2;

export class IdleTail {
  private longest = 0;
  private restsAtOnes = false;
  private idle: { readonly at: number; sameRead: boolean } | undefined;

  constructor(private readonly clock: Clock) {}

  /** How long to wait after the idle state. */
  get allowance(): number {
    return this.restsAtOnes ? 0 : SAFETY_FACTOR * this.longest;
  }

  sawIdle(): void {
    this.idle = { at: this.clock.now(), sameRead: true };
  }

  sawFlag(): void {
    this.idle = undefined;
  }

  /** A collision may have spoilt the ones, so an `active` read counts too. */
  readEnded(active: boolean): void {
    const { idle } = this;
    if (idle === undefined) return;
    const elapsed = this.clock.now() - idle.at;
    if (idle.sameRead) idle.sameRead = false;
    else if (elapsed <= LONGEST_TAIL) this.longest = Math.max(this.longest, elapsed);
    else if (!active && elapsed <= 2 * LONGEST_TAIL) this.restsAtOnes = true;
  }
}
