/**
 * A line that takes time and makes mistakes. Each end has a transmitter with a buffer, which sends
 * at the line's rate; every other end hears it. On a half-duplex line one end sends at a time:
 * either the line turns round by itself when an end writes, as a modem with a buffer does, or the
 * ends key their carriers.
 */
import { Timer, type Clock } from '../core/clock';
import { Fault } from '../core/fault';
import type { CarrierKeying, OctetLine, OctetLineUser } from '../core/line';
import { Noise, type NoiseConditions } from './noise';
import { seededRandom } from './random';

/** Times are in milliseconds. */
export interface LineConditions extends NoiseConditions {
  bitsPerSecond: number;
  /** 10 on a start/stop line, which is the default, and 8 on a synchronous one. */
  bitsPerOctet?: number;
  /** What the ends are told of the rate, if not the truth. */
  claimedRate?: number | 'unknown';
  delay?: number;
  halfDuplex?: boolean;
  /** The silence before the first octet, when a half-duplex line changes direction by itself. */
  turnRound?: number;
  /** The ends switch their own carriers. What is written before circuit 106 is on is lost. */
  readonly keying?: KeyingTimes | undefined;
  readonly seed?: number;
  /** A fault made to measure: gets a copy of each write, and gives what is sent in its place. */
  tamper?: ((octets: Uint8Array, from: OctetLine) => Uint8Array) | undefined;
}

export interface KeyingTimes {
  /** From circuit 105 (RTS) to circuit 106 (CTS). */
  readonly ready: number;
  /** From the start or the end of a carrier to circuit 109 (DCD) at the far end. */
  readonly detect: number;
}

/** The slow end of the short option of V.26 bis. */
export const V26_BIS: KeyingTimes = { ready: 100, detect: 15 };

export interface LineStatistics {
  octets: number;
  spoiledOctets: number;
  /** How often a half-duplex line changed hands. */
  turns: number;
  /** How often two ends sent at once on a half-duplex line. */
  collisions: number;
  /** The most octets that ever waited in one transmitter. */
  longestQueue: number;
  /** When the last octet left. */
  lastOctetAt: number;
}

interface SimulatedMedium {
  /** The object that was given. A change takes effect at once. */
  readonly conditions: LineConditions;
  readonly statistics: Readonly<LineStatistics>;
  /** Breaks the line: every end is closed with a fault, and octets on their way are lost. */
  cut(): void;
}

export interface SimulatedLine extends SimulatedMedium {
  readonly a: OctetLine;
  readonly b: OctetLine;
}

interface SimulatedMultipoint extends SimulatedMedium {
  /** Puts one more station on the line. When it closes its end, the others go on. */
  connect(): OctetLine;
}

export function simulatedLine(clock: Clock, conditions: LineConditions): SimulatedLine {
  const medium = new Medium(clock, conditions, 'point-to-point');
  return Object.assign(medium, { a: medium.connect(), b: medium.connect() });
}

/** The conditions of the `call`th of many calls, counted from 0: they stay live, but the noise differs. */
export function conditionsOfCall(conditions: LineConditions, call: number): LineConditions {
  const seed = { value: (conditions.seed ?? 1) + call * SEED_STRIDE };
  return Object.create(conditions, { seed }) as LineConditions;
}

export function simulatedMultipoint(clock: Clock, conditions: LineConditions): SimulatedMultipoint {
  return new Medium(clock, conditions, 'multipoint');
}

/** Octets come in batches, as from a serial driver: at most this many milliseconds' worth. */
const BATCH_TIME = 10;
const SEED_STRIDE = 1_000_003;
const CONGESTED_ABOVE = 16_384;

class Medium implements SimulatedMultipoint {
  readonly statistics: LineStatistics = {
    octets: 0,
    spoiledOctets: 0,
    turns: 0,
    collisions: 0,
    longestQueue: 0,
    lastOctetAt: 0,
  };
  readonly ends = new Set<End>();
  /** The end that sent last on a half-duplex line. */
  holder: End | undefined;

  constructor(
    readonly clock: Clock,
    readonly conditions: LineConditions,
    readonly kind: 'point-to-point' | 'multipoint',
  ) {}

  connect(): OctetLine {
    const random = seededRandom((this.conditions.seed ?? 1) * 257 + this.ends.size);
    const end = new End(this, new Noise(this.conditions, random));
    this.ends.add(end);
    return end;
  }

  cut(): void {
    const fault = new Fault('line', 'carrier-lost', 'The line was cut. Try the call again.');
    for (const end of this.ends) end.finish(fault);
  }

  /** Lets every end but `source` notice something, once the signal has travelled. */
  spread(source: End, notice: (end: End) => void, extraDelay = 0): void {
    for (const end of this.ends) {
      if (end !== source) end.later((this.conditions.delay ?? 0) + extraDelay, () => notice(end));
    }
  }
}

class End implements OctetLine {
  readonly keying: CarrierKeying | undefined;
  private user: OctetLineUser | undefined;
  /** What happened before there was a user to tell. */
  private untold: ((user: OctetLineUser) => void)[] | undefined = [];
  private readonly queue: Uint8Array[] = [];
  private queued = 0;
  private readonly transmitter: Timer;
  private readonly readiness: Timer;
  private batchLength = 0;
  /** When the batch will have left. Kept apart from the clock, so that late timers cost no rate. */
  private batchEnd = 0;
  private collided = false;
  private carrier: 'off' | 'rising' | 'on' | 'falling' = 'off';
  private onReady: (() => void) | undefined;
  private state: 'open' | 'closing' | 'closed' = 'open';
  private readonly onTheirWay = new Set<() => void>();

  constructor(
    private readonly medium: Medium,
    private readonly noise: Noise,
  ) {
    this.transmitter = new Timer(medium.clock, () => this.batchLeft());
    this.readiness = new Timer(medium.clock, () => {
      this.carrier = 'on';
      this.onReady?.();
    });
    if (medium.conditions.keying) {
      this.keying = { raise: (ready) => this.raise(ready), drop: () => this.drop() };
    }
  }

  get bitsPerSecond(): number | undefined {
    const { claimedRate, bitsPerSecond } = this.medium.conditions;
    return claimedRate === 'unknown' ? undefined : (claimedRate ?? bitsPerSecond);
  }

  get congested(): boolean {
    return this.queued > CONGESTED_ABOVE;
  }

  attach(user: OctetLineUser): void {
    this.user = user;
    this.medium.clock.after(0, () => {
      for (const event of this.untold ?? []) event(user);
      this.untold = undefined;
    });
  }

  write(octets: Uint8Array): void {
    if (this.state !== 'open' || (this.keying && this.carrier !== 'on')) return;
    const { conditions, statistics, clock } = this.medium;
    const copy = Uint8Array.from(octets);
    const sent = conditions.tamper?.(copy, this) ?? copy;
    if (sent.length === 0) return;
    const silence = this.transmitter.running || this.keying ? 0 : this.seize();
    if (silence === undefined) return;
    this.queue.push(sent);
    this.queued += sent.length;
    statistics.longestQueue = Math.max(statistics.longestQueue, this.queued);
    if (!this.transmitter.running) this.startBatch(clock.now() + silence);
  }

  close(): void {
    if (this.state !== 'open') return;
    this.state = 'closing';
    if (!this.transmitter.running) this.fallSilent();
  }

  later(delay: number, action: () => void): void {
    const cancel = this.medium.clock.after(delay, () => {
      this.onTheirWay.delete(cancel);
      action();
    });
    this.onTheirWay.add(cancel);
  }

  finish(fault?: Fault): void {
    if (!this.medium.ends.delete(this)) return;
    this.state = 'closed';
    this.transmitter.stop();
    this.readiness.stop();
    for (const cancel of this.onTheirWay) cancel();
    this.medium.clock.after(0, () => this.tell((user) => user.closed(fault)));
  }

  private tell(event: (user: OctetLineUser) => void): void {
    if (this.untold) this.untold.push(event);
    else if (this.user) event(this.user);
  }

  /** Takes the line, and gives the time until it can carry; `undefined` if another end holds it. */
  private seize(): number | undefined {
    const { conditions, statistics, holder } = this.medium;
    if (!conditions.halfDuplex || holder === this) return 0;
    if (holder && holder.state !== 'closed' && holder.sending) {
      statistics.collisions += 1;
      holder.collided = true;
      return undefined;
    }
    this.medium.holder = this;
    statistics.turns += 1;
    return conditions.turnRound ?? 0;
  }

  private get sending(): boolean {
    return this.transmitter.running || this.carrier !== 'off';
  }

  private raise(ready: () => void): void {
    if (this.state !== 'open') return;
    const times = this.medium.conditions.keying ?? V26_BIS;
    this.onReady = ready;
    if (this.carrier === 'off') {
      this.seize();
      this.medium.spread(this, (end) => end.hearCarrier(true), times.detect);
    }
    this.carrier = 'rising';
    this.readiness.start(times.ready);
  }

  private drop(): void {
    if (this.carrier === 'off') return;
    this.readiness.stop();
    this.carrier = 'falling';
    if (!this.transmitter.running) this.fallSilent();
  }

  private hearCarrier(present: boolean): void {
    if (this.carrier === 'off') this.tell((user) => user.carrierChanged?.(present));
  }

  private startBatch(start: number): void {
    const { conditions, clock } = this.medium;
    const octetTime = (1000 * (conditions.bitsPerOctet ?? 10)) / conditions.bitsPerSecond;
    this.batchLength = Math.min(this.queue[0]?.length ?? 0, Math.ceil(BATCH_TIME / octetTime));
    this.batchEnd = start + this.batchLength * octetTime;
    this.transmitter.start(this.batchEnd - clock.now());
  }

  private batchLeft(): void {
    const [first] = this.queue;
    if (first === undefined) return;
    const batch = first.subarray(0, this.batchLength);
    if (batch.length === first.length) this.queue.shift();
    else this.queue[0] = first.subarray(batch.length);
    this.queued -= batch.length;

    const { statistics, clock } = this.medium;
    statistics.octets += batch.length;
    statistics.spoiledOctets += this.noise.spoil(batch);
    statistics.lastOctetAt = clock.now();
    if (this.collided) batch[0] = (batch[0] ?? 0) ^ 0x55;
    this.collided = false;
    this.medium.spread(this, (end) => {
      // A modem holds its receiver while its own carrier is on.
      if (end.carrier === 'off') end.tell((user) => user.received(batch));
    });

    if (this.queued > 0) this.startBatch(this.batchEnd);
    else this.fallSilent();
    if (this.queued <= CONGESTED_ABOVE && this.queued + batch.length > CONGESTED_ABOVE) {
      this.tell((user) => user.drained?.());
    }
  }

  /** Does what was waiting for the last octet to leave. */
  private fallSilent(): void {
    const { medium } = this;
    if (this.carrier === 'falling' || (this.carrier !== 'off' && this.state === 'closing')) {
      this.carrier = 'off';
      medium.spread(this, (end) => end.hearCarrier(false), medium.conditions.keying?.detect);
    }
    if (this.state !== 'closing') return;
    if (medium.kind === 'point-to-point') medium.spread(this, (end) => end.finish());
    this.finish();
  }
}
