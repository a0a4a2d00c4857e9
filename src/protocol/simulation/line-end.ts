import { Timer, type Clock } from '../core/clock';
import type { Fault } from '../core/fault';
import {
  START_STOP_BITS,
  type CarrierKeying,
  type OctetLine,
  type OctetLineUser,
} from '../core/line';
import type { KeyingTimes, LineConditions, LineStatistics } from './line-conditions';
import type { Noise } from './noise';

/** Octets come in batches, as from a serial driver: at most this many milliseconds' worth. */
const BATCH_TIME = 10;
const CONGESTED_ABOVE = 16_384;

/** What an end needs of the line that it shares with the others. */
export interface EndMedium {
  readonly clock: Clock;
  readonly kind: 'point-to-point' | 'multipoint';
  readonly conditions: LineConditions;
  readonly statistics: LineStatistics;
  readonly ends: Set<LineEnd>;
  /** The end that sent last on a half-duplex line. */
  lastSender: LineEnd | undefined;
  /** Lets every end but `source` notice something, once the signal has travelled. */
  spread(source: LineEnd, notice: (end: LineEnd) => void, extraDelay?: number): void;
}

/** One station's end of a simulated line: its transmitter, and its carrier if it keys one. */
export class LineEnd implements OctetLine {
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
    private readonly medium: EndMedium,
    private readonly noise: Noise,
  ) {
    this.transmitter = new Timer(medium.clock, () => this.batchLeft());
    this.readiness = new Timer(medium.clock, () => {
      this.carrier = 'on';
      this.onReady?.();
    });
    const times = medium.conditions.keying;
    this.keying = times && { raise: (ready) => this.raise(times, ready), drop: () => this.drop() };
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
    const { conditions, statistics, lastSender } = this.medium;
    if (!conditions.halfDuplex || lastSender === this) return 0;
    if (lastSender && lastSender.state !== 'closed' && lastSender.sending) {
      statistics.collisions += 1;
      lastSender.collided = true;
      return undefined;
    }
    this.medium.lastSender = this;
    statistics.turns += 1;
    return conditions.turnRound ?? 0;
  }

  private get sending(): boolean {
    return this.transmitter.running || this.carrier !== 'off';
  }

  private raise(times: KeyingTimes, ready: () => void): void {
    if (this.state !== 'open') return;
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
    const octetTime =
      (1000 * (conditions.bitsPerOctet ?? START_STOP_BITS)) / conditions.bitsPerSecond;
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
