/** One timer serves as T1, T2 and T3, since only one of them can matter at a time. */
import { type Clock, Timer } from '../core/clock';
import type { Fault } from '../core/fault';
import * as faults from './faults';
import type { Progress } from './progress';
import type { SessionTimerName } from './session-table';
import { silenceLimit, stallLimit } from './time-limits';
import { TIMERS } from './wire/codes';

/** How long a connection may stand once its session is over, and then take to be cleared. */
const RELEASE_TIME = 20_000;

export class SessionTimer {
  private inactivity: number = TIMERS.inactivity;
  /** The time without progress will run out before the time of silence does. */
  private stalls = false;
  private readonly timer: Timer;

  constructor(
    clock: Clock,
    private readonly progress: Progress,
    private readonly bitsPerSecond: number,
    expired: () => void,
  ) {
    this.timer = new Timer(clock, expired);
  }

  /** Why T1 or T2 has run out. */
  get fault(): Fault {
    return this.stalls ? faults.stalled() : faults.peerSilent();
  }

  /** T1 as RSSP or RDCLP states it, if it does. */
  agreeInactivity(seconds: number | undefined): void {
    if (seconds !== undefined) this.inactivity = 1000 * seconds;
  }

  /** With no name, it stops. */
  restart(name: SessionTimerName | undefined, octetsUnderWay: number): void {
    if (name === undefined) return this.timer.stop();
    if (name === 'T3') return this.timer.start(TIMERS.abort);
    if (name === 'release') return this.timer.start(RELEASE_TIME);
    const timer = name === 'T1' ? this.inactivity : TIMERS.response;
    const wait = { timer, octetsUnderWay, bitsPerSecond: this.bitsPerSecond };
    const [silence, stall] = [silenceLimit(wait), this.progress.timeLeft(stallLimit(wait))];
    this.stalls = stall <= silence;
    this.timer.start(Math.min(silence, stall));
  }
}
