/**
 * When written octets leave, and when their answer is due. A modem buffers and tells us nothing, so
 * two estimates are kept. The rate that the line claims gives the earliest time, and paces sending:
 * it can never starve the line. An answer that comes t after n octets were written proves that an
 * octet takes at most t/n. That gives the latest time, and sets the timers.
 */
import type { Clock } from '../../core/clock';

/** A run of octets with no pause in it, up to the end of some frame. */
export interface Transmission {
  /** How many octets had been written in all by then. Orders transmissions. */
  readonly position: number;
  readonly length: number;
  readonly startedAt: number;
  /** It was written to an idle line, so nothing older can have delayed it in the modem. */
  readonly alone: boolean;
  readonly latestDeparture: number;
}

const FIRST_T1 = 1500;
/** Time for the peer to think, on top of a steady round trip. */
const LEAST_MARGIN = 200;
const LONGEST_BACKOFF = 3000;
/** A short transmission measures the round trip, a long one the rate. */
const SHORT = 64;
/** The bound on an octet's time is loosened by this factor, so that it follows a line that slows. */
const DRIFT = 1.05;
const LEAST_DRIFT = 0.001;
/** 300 bit/s. A line that is slower still has to say so. */
const SLOWEST_OCTET_TIME = 34;

export class LineTiming {
  private provenOctetTime: number | undefined;
  /** E and D of X.445 §D.2.1. */
  private estimate: number | undefined;
  private deviation = 0;
  private timeouts = 0;
  private last: Transmission | undefined;
  private earliestDrain = -Infinity;
  private latestDrain = -Infinity;
  private confirmed = { position: 0, at: -Infinity };

  /** `claimedOctetTime` is 0 where the line claims no rate. */
  constructor(
    private readonly clock: Clock,
    private readonly claimedOctetTime: number,
    private readonly fixedT1: number | undefined,
  ) {}

  /** The most time that an octet takes, as far as is known. */
  get octetTime(): number {
    return Math.max(this.claimedOctetTime, this.provenOctetTime ?? 0);
  }

  /** From the end of a frame to its answer. */
  get roundTrip(): number {
    return this.estimate ?? 0;
  }

  /** For how long the line is still busy, at the least. */
  get backlog(): number {
    return Math.max(0, this.earliestDrain - this.clock.now());
  }

  /** Counts from the end of a frame. */
  get t1(): number {
    if (this.fixedT1 !== undefined) return this.fixedT1;
    const { estimate, deviation } = this;
    const t1 = estimate === undefined ? FIRST_T1 : estimate + Math.max(4 * deviation, LEAST_MARGIN);
    return Math.max(t1, Math.min(t1 * 2 ** this.timeouts, LONGEST_BACKOFF));
  }

  /** `together`: in one write with the octets before. */
  wrote(length: number, together: boolean): Transmission {
    const now = this.clock.now();
    const run = together || this.earliestDrain > now ? this.last : undefined;
    const alone = run?.alone ?? this.latestDrain <= now;
    this.earliestDrain = Math.max(now, this.earliestDrain) + length * this.claimedOctetTime;
    this.latestDrain = Math.max(now, this.latestDrain) + length * this.octetTime;
    this.last = {
      position: (this.last?.position ?? 0) + length,
      length: (run?.length ?? 0) + length,
      startedAt: run?.startedAt ?? now,
      alone,
      latestDeparture: this.latestDrain,
    };
    return this.last;
  }

  /** The latest time by which this transmission can have left the modem. */
  departureOf(sent: Transmission): number {
    const { position, at } = this.confirmed;
    const ahead = Math.max(0, sent.position - position);
    return Math.min(sent.latestDeparture, Math.max(at, sent.startedAt) + ahead * this.octetTime);
  }

  /** The peer has answered. If `prompt`, the answer was to this very transmission and not held back. */
  answered(sent: Transmission, prompt: boolean): void {
    const now = this.clock.now();
    if (prompt) this.measure(sent, now);
    const behind = (this.last?.position ?? 0) - sent.position;
    this.confirmed = { position: sent.position, at: now };
    this.earliestDrain = Math.min(this.earliestDrain, now + behind * this.claimedOctetTime);
    this.latestDrain = Math.min(this.latestDrain, now + behind * this.octetTime);
  }

  timedOut(): void {
    this.timeouts += 1;
  }

  private measure(sent: Transmission, now: number): void {
    const elapsed = now - sent.startedAt;
    const short = sent.length <= SHORT;
    if (short && sent.alone) this.sample(elapsed - sent.length * this.claimedOctetTime);
    else if (now - sent.latestDeparture > this.roundTrip) this.sample(now - sent.latestDeparture);
    const earlier = this.provenOctetTime ?? SLOWEST_OCTET_TIME;
    const allowed = short ? earlier : earlier * DRIFT + LEAST_DRIFT;
    this.provenOctetTime = Math.min(elapsed / sent.length, allowed, SLOWEST_OCTET_TIME);
    this.timeouts = 0;
  }

  private sample(measured: number): void {
    const roundTrip = Math.max(0, measured);
    this.estimate ??= roundTrip;
    this.deviation += (Math.abs(roundTrip - this.estimate) - this.deviation) / 4;
    this.estimate += (roundTrip - this.estimate) / 8;
  }
}
