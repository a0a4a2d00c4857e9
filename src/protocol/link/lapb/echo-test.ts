import { Timer, type Clock } from '../../core/clock';
import { sameOctets } from '../../core/octets';
import type { Transmission } from '../elements/line-timing';

export type TestResult =
  /** `roundTrip` is in milliseconds, and includes sending the `octets` both ways. */
  | { readonly outcome: 'echoed'; readonly roundTrip: number; readonly octets: number }
  /** `unsupported`: the peer rejected the frame, as a basic station does, and the link was reset. */
  | { readonly outcome: 'altered' | 'unanswered' | 'unsupported' };

/** Half of all octet values for each test, so that two tests try a line's transparency in full. */
const PATTERN_LENGTH = 128;
/** In milliseconds, beyond the time that the pattern needs each way. */
const ECHO_MARGIN = 5000;

/** Sends TEST commands (ISO 13239 §5.5.3.3), one at a time, and judges their echoes. */
export class EchoTest {
  private readonly waiting: ((result: TestResult) => void)[] = [];
  private sent: { readonly pattern: Uint8Array; readonly at: number } | undefined;
  private serial = 0;
  private readonly timer: Timer;

  constructor(
    private readonly clock: Clock,
    private readonly wake: () => void,
  ) {
    this.timer = new Timer(clock, () => this.finish({ outcome: 'unanswered' }));
  }

  get eager(): boolean {
    return this.waiting.length > 0 && this.sent === undefined;
  }

  request(done: (result: TestResult) => void): void {
    this.waiting.push(done);
    this.wake();
  }

  transmit(send: (pattern: Uint8Array) => Transmission): boolean {
    if (!this.eager) return false;
    const first = this.serial * PATTERN_LENGTH + (this.serial >> 1);
    this.serial += 1;
    const pattern = Uint8Array.from({ length: PATTERN_LENGTH }, (_, at) => first + at);
    const at = this.clock.now();
    this.sent = { pattern, at };
    this.timer.start(2 * (send(pattern).latestDeparture - at) + ECHO_MARGIN);
    return true;
  }

  echoed(echo: Uint8Array): void {
    if (this.sent === undefined) return;
    const roundTrip = this.clock.now() - this.sent.at;
    // A station that has no room for the field answers without it.
    const faithful = echo.length === 0 || sameOctets(echo, this.sent.pattern);
    this.finish(
      faithful ? { outcome: 'echoed', roundTrip, octets: echo.length } : { outcome: 'altered' },
    );
  }

  rejected(): void {
    if (this.sent) this.finish({ outcome: 'unsupported' });
  }

  abandon(): void {
    this.timer.stop();
    for (const done of this.waiting.splice(0)) done({ outcome: 'unanswered' });
  }

  private finish(result: TestResult): void {
    this.timer.stop();
    this.sent = undefined;
    this.waiting.shift()?.(result);
    this.wake();
  }
}
