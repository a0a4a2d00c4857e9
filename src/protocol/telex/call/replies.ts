/** What a called station sends, its greeting and its answerback, and what that does to the caller's machine. */
import type { Clock } from '../../core/clock';
import { type Case, FIGURES_SHIFT, LETTERS_SHIFT, printingSeconds, TypeBasket } from '../text/ita2';

/** A caller that stops for so many milliseconds has let its machine print what we sent. */
const PAUSE = 1000;

export class Replies {
  private sent = 0;
  private acknowledged = true;
  private drumStopsAt = 0;
  /** Our last shift, until the caller's machine has taken it or has chosen its own. */
  private shift: Case | undefined;
  private lastCodeAt = 0;

  constructor(private readonly clock: Clock) {}

  /** Like a drum, ours ignores WRU while it turns. So a caller cannot make us flood it. */
  get drumTurning(): boolean {
    return !this.acknowledged && this.clock.now() < this.drumStopsAt;
  }

  /** It ends in letters, which is how an operator expects to find the machine. */
  greeting(text: string): number[] {
    return this.note([LETTERS_SHIFT, ...new TypeBasket().encode(text), LETTERS_SHIFT]);
  }

  answerback(text: string): number[] {
    this.drumStopsAt = this.clock.now() + 1000 * printingSeconds(text);
    return this.note(new TypeBasket().encode(text));
  }

  acknowledge(count: number): void {
    this.acknowledged = count === this.sent;
  }

  /**
   * The shift in which our reply has left the caller's machine, if these codes follow its printing.
   * A tape that runs on has not waited for that: its `$12` is, to us, WRU and then two figures.
   */
  shiftBefore(codes: Uint8Array): Case | undefined {
    const { shift } = this;
    const printed = this.acknowledged || this.clock.now() - this.lastCodeAt >= PAUSE;
    this.lastCodeAt = this.clock.now();
    if (printed || codes.includes(LETTERS_SHIFT) || codes.includes(FIGURES_SHIFT))
      this.shift = undefined;
    return printed ? shift : undefined;
  }

  private note(codes: number[]): number[] {
    const basket = new TypeBasket();
    basket.decode(codes);
    this.shift = basket.shift;
    this.sent = (this.sent + codes.length) & 0xff;
    this.acknowledged = false;
    this.lastCodeAt = this.clock.now();
    return codes;
  }
}
