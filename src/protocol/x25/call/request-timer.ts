import { Timer, type Clock } from '../../core/clock';

interface Request {
  readonly timeLimit: number;
  /** How often it is sent again before `unanswered`. */
  readonly retries: number;
  send(repeated: boolean): void;
  unanswered(): void;
}

/** Sends a restart, call, reset or clear packet and watches for the answer: X.25 Annex D. */
export class RequestTimer {
  private expired: (() => void) | undefined;
  private readonly timer: Timer;

  constructor(clock: Clock) {
    this.timer = new Timer(clock, () => this.expired?.());
  }

  start(request: Request, attempt = 0): void {
    this.expired = () =>
      attempt < request.retries ? this.start(request, attempt + 1) : request.unanswered();
    this.timer.start(request.timeLimit);
    request.send(attempt > 0);
  }

  stop(): void {
    this.timer.stop();
    this.expired = undefined;
  }
}
