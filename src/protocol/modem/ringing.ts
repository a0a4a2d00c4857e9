import { Timer, type Clock } from '../core/clock';
import { callerIdField, type Result } from './responses';

/** A modem never says that the ringing has stopped. This is longer than any cadence. */
const RING_LIMIT = 8000;
/** In most countries the caller ID comes between the first ring and the second. */
const CALLER_ID_WAIT = 4000;
/** The name follows the number closely, and a command would cut it off. */
const NAME_WAIT = 100;
const WITHHELD = 'P';
const UNAVAILABLE = 'O';

/** Follows RING and caller ID lines, and says when it is time to answer. */
export class Ringing {
  /** The modem has agreed to report caller ID, so it is worth waiting for. */
  expectsCallerId = false;
  due = false;
  private rings = 0;
  private number: string | undefined;
  private readonly stopped: Timer;
  private readonly wait: Timer;

  constructor(
    clock: Clock,
    private readonly began: () => void,
    becameDue: () => void,
  ) {
    this.stopped = new Timer(clock, () => this.forget());
    this.wait = new Timer(clock, () => {
      this.due = true;
      becameDue();
    });
  }

  get origin(): string | undefined {
    if (!this.number || this.number === UNAVAILABLE) return undefined;
    return this.number === WITHHELD ? 'withheld' : this.number;
  }

  heard(line: string, result: Result | undefined): void {
    const field = callerIdField(line);
    if (field?.name === 'NMBR') {
      this.number = field.value;
      if (this.rings > 0) this.wait.start(NAME_WAIT);
    } else if (result === 'RING') {
      this.rings += 1;
      const callerIdDue = this.expectsCallerId && this.number === undefined && this.rings === 1;
      this.wait.start(callerIdDue ? CALLER_ID_WAIT : 0);
      if (this.rings === 1) this.began();
    } else return;
    this.stopped.start(RING_LIMIT);
  }

  forget(): void {
    this.due = false;
    this.rings = 0;
    this.number = undefined;
    this.stopped.stop();
    this.wait.stop();
  }
}
