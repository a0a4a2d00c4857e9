import type { Cancel, Clock } from '../../../protocol/core/clock';

/** Milliseconds. */
const CONNECT_LIMIT = 20_000;

/** A connection on its way. It ends once: connected, failed, out of time or cancelled. */
export class Attempt {
  private waiting = true;
  private readonly cancelLimit: Cancel;

  constructor(
    clock: Clock,
    private readonly destroy: () => void,
    private readonly failed: (error: NodeJS.ErrnoException) => void,
  ) {
    this.cancelLimit = clock.after(CONNECT_LIMIT, () =>
      this.fail(Object.assign(new Error('timed out'), { code: 'ETIMEDOUT' })),
    );
  }

  connected(): void {
    this.waiting = false;
    this.cancelLimit();
  }

  /** An error after `connected` is the line's to report. */
  fail(error: NodeJS.ErrnoException): void {
    if (!this.waiting) return;
    this.cancel();
    this.failed(error);
  }

  cancel(): void {
    if (!this.waiting) return;
    this.waiting = false;
    this.cancelLimit();
    this.destroy();
  }
}
