export type Cancel = () => void;

/** All that a protocol knows of time, in milliseconds. The simulator and Node each provide one. */
export interface Clock {
  /** Never goes back. The origin is arbitrary. */
  now(): number;
  /** With a delay of 0 the action runs as soon as the present event has been handled. */
  after(delay: number, action: () => void): Cancel;
}

/** A protocol timer such as T1: starting it again replaces the earlier deadline. */
export class Timer {
  private cancel: Cancel | undefined;

  constructor(
    private readonly clock: Clock,
    private readonly expired: () => void,
  ) {}

  get running(): boolean {
    return this.cancel !== undefined;
  }

  start(delay: number): void {
    this.cancel?.();
    this.cancel = this.clock.after(delay, () => {
      this.cancel = undefined;
      this.expired();
    });
  }

  /** Starts the timer unless it is running. */
  ensure(delay: number): void {
    if (!this.running) this.start(delay);
  }

  stop(): void {
    this.cancel?.();
    this.cancel = undefined;
  }
}
