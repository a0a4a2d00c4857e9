/**
 * Chooses how long frames should be, and how much may be on its way, from the errors seen in both
 * directions. A frame that was sent once cannot shrink, so the size only grows as fast as the line
 * proves itself.
 */
import type { LineTiming } from './line-timing';

/** What a frame costs beyond its text: flag, header and FCS, the headers above, and a poll. */
const OVERHEAD = 16;
const SMALLEST_SIZE = 48;
/** In octets: a frame size that suits any rate, and the least traffic that errors are divided by. */
const MODEST_SIZE = 160;
const LARGEST_SIZE = 2048;
/** In milliseconds. Longer frames would keep the timers of the layers above waiting. */
const LONGEST_FRAME_TIME = 10_000;
/** Old errors are forgotten gradually, over about this many octets of traffic. */
const MEMORY = 8000;
/**
 * The size at first, and how much it gains for each octet that passes. In half duplex a full window
 * costs two turn-rounds, so frames are bolder: after set-up, one window takes a page of 1,500.
 */
const GROWTH = { full: { start: 160, gain: 1 / 6 }, half: { start: 252, gain: 1 / 3 } };
const NOISY_ERROR_RATE = 1e-5;

export class LineQuality {
  private total = 0;
  private recentOctets = 0;
  private recentErrors = 0;

  constructor(
    private readonly timing: LineTiming,
    private readonly duplex: 'full' | 'half',
  ) {}

  /** Errors are frequent enough to be worth finding early. */
  get noisy(): boolean {
    return this.errorRate > NOISY_ERROR_RATE;
  }

  /**
   * No further frame is begun while this many octets are unacknowledged. A burst of b octets loses
   * about rate × b / 2 of itself behind the first error, and a pause of p wastes p / b.
   */
  get flightLimit(): number {
    const { roundTrip, octetTime } = this.timing;
    const pause = OVERHEAD + (octetTime > 0 ? roundTrip / octetTime : 0);
    const burst = Math.sqrt((2 * pause) / this.errorRate);
    return this.duplex === 'full' ? pause + burst : burst;
  }

  /** The most that a frame of the preferred size can take, with zeros inserted. */
  get longestFrameTime(): number {
    return 1.25 * Math.min(LARGEST_SIZE * this.timing.octetTime, LONGEST_FRAME_TIME);
  }

  /** A frame of n octets wastes OVERHEAD / n on itself, and about rate × n on errors. */
  preferredSize(): number {
    const { start, gain } = GROWTH[this.duplex];
    const proven = start + this.total * gain;
    const economical = Math.sqrt(OVERHEAD / this.errorRate);
    const timely = Math.max(MODEST_SIZE, LONGEST_FRAME_TIME / this.timing.octetTime);
    return Math.max(SMALLEST_SIZE, Math.floor(Math.min(proven, economical, timely, LARGEST_SIZE)));
  }

  passed(octets: number): void {
    const kept = Math.exp(-octets / MEMORY);
    this.total += octets;
    this.recentOctets = this.recentOctets * kept + octets;
    this.recentErrors *= kept;
  }

  /** A frame of this length was lost, on average by an error half way through it. */
  lost(octets: number): void {
    this.passed(octets / 2);
    this.recentErrors += 1;
  }

  /** Errors for each octet. */
  private get errorRate(): number {
    return this.recentErrors / Math.max(this.recentOctets, MODEST_SIZE);
  }
}
