/** Asks for a poll when no frame of ours would make the peer speak: on an idle link, and while it is busy. */
import { Timer } from '../../core/clock';
import type { FramedLine } from '../elements/framed-line';
import type { Sequencing } from '../elements/sequencing';

// Times in milliseconds.
/** ISO 7776 §5.7.1.4 */
const T4 = 5000;
/** ISO 7776 §5.4.7 */
const BUSY_POLL_INTERVAL = 1000;

export class IdlePollTimer {
  private readonly timer: Timer;
  private busySince: number | undefined;
  /** T4 ran out while a frame was arriving, and has been extended. */
  private extended = false;

  constructor(
    private readonly sequencing: Sequencing,
    private readonly line: FramedLine,
    /** Is told for how long the peer has been busy, if it is. */
    private readonly pollDue: (busyFor: number) => void,
  ) {
    this.timer = new Timer(line.clock, () => this.expired());
    this.start();
  }

  /** The peer has shown that it is there. Further RNRs do not put off the next poll. */
  heard(): void {
    const { peerBusy } = this.sequencing;
    if (peerBusy && this.busySince !== undefined) return;
    this.busySince = peerBusy ? this.line.clock.now() : undefined;
    this.start();
  }

  stop(): void {
    this.timer.stop();
  }

  private start(): void {
    this.extended = false;
    this.timer.start(this.busySince === undefined ? T4 + this.line.blindTime : BUSY_POLL_INTERVAL);
  }

  private expired(): void {
    const { line, busySince } = this;
    if (busySince === undefined && line.framing.collected > 0 && !this.extended) {
      this.extended = true;
      this.timer.start(line.quality.longestFrameTime);
      return;
    }
    this.start();
    this.pollDue(busySince === undefined ? 0 : line.clock.now() - busySince);
  }
}
