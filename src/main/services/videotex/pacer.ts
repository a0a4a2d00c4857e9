import { type Clock, Timer } from '../../../protocol/core/clock';
import { concat, NO_OCTETS } from '../../../protocol/core/octets';

interface PacerUser {
  deliver(octets: Uint8Array): void;
  /** Nothing more can be taken until `run` is called. */
  isFull?(): boolean;
  /** The source should stop for a while, or may go on. */
  pause(paused: boolean): void;
}

/** 1200 bit/s, at ten bits a character. */
const MILLISECONDS_PER_OCTET = 1000 / 120;
const TICK = 25;
/** Drawing can be slow, and this process has other calls to serve: it goes in slices and turns. */
const SLICE = 512;
const LONGEST_TURN = 10;
const PAUSE_ABOVE = 16_384;
/** A source that cannot be paused is not paced beyond this, so that nothing piles up or is lost. */
const MOST_PACED = 2 << 20;

/** Passes octets on as fast as they can be drawn, or at the pace of a V.23 line. */
export class Pacer {
  private queue = NO_OCTETS;
  private paced = false;
  private paused = false;
  /** When the latest octet that was delivered would have arrived. */
  private reached = 0;
  private readonly tick: Timer;

  constructor(
    private readonly clock: Clock,
    private readonly user: PacerUser,
  ) {
    this.tick = new Timer(clock, () => this.run());
  }

  get waiting(): Uint8Array {
    return this.queue;
  }

  setPaced(paced: boolean): void {
    this.paced = paced;
    this.reached = this.clock.now();
    this.run();
  }

  add(octets: Uint8Array): void {
    if (this.queue.length === 0) this.reached = this.clock.now();
    this.queue = this.queue.length === 0 ? octets : concat([this.queue, octets]);
    this.run();
  }

  discard(): void {
    this.queue = NO_OCTETS;
    this.run();
  }

  run(): void {
    const began = this.clock.now();
    const arrived = Math.floor((began - this.reached) / MILLISECONDS_PER_OCTET);
    this.reached += arrived * MILLISECONDS_PER_OCTET;
    let due = this.paced ? Math.max(arrived, this.queue.length - MOST_PACED) : Infinity;
    const canGoOn = (): boolean => this.queue.length > 0 && !this.user.isFull?.();
    while (due > 0 && canGoOn() && this.clock.now() - began < LONGEST_TURN) {
      const slice = this.queue.subarray(0, Math.min(due, SLICE));
      this.queue = this.queue.subarray(slice.length);
      due -= slice.length;
      this.user.deliver(slice);
    }
    if (canGoOn()) this.tick.start(due > 0 ? 0 : TICK);
    else this.tick.stop();
    const paused = this.queue.length > PAUSE_ABOVE;
    if (paused !== this.paused) this.user.pause((this.paused = paused));
  }
}
