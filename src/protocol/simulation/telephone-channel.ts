/**
 * A telephone call between two streams of samples: an analogue line in each direction, an echo from
 * the far end, G.711, and a packet network with a jitter buffer behind it.
 */
import { Timer, type Clock } from '../core/clock';
import type { Fault } from '../core/fault';
import { Queue } from '../core/queue';
import { type Random, seededRandom } from '../core/random';
import { type AudioStream, type AudioUser, samplesIn, type Samples } from '../dsp/audio';
import { decodeG711, encodeG711, type Law } from '../dsp/g711';
import { type PathConditions, TelephonePath } from './telephone-path';

export interface ChannelConditions extends PathConditions {
  /** In milliseconds, each way. Filling a packet takes 20 more. */
  readonly delay?: number | undefined;
  /** What we send comes back after the round trip, so many dB weaker than the far end's signal. */
  readonly echo?: number | undefined;
  /** What we send is heard at once, so many dB weaker than it was sent. */
  readonly crosstalk?: number | undefined;
  readonly law?: Law | undefined;
  /** The chance that a packet never comes. It may be changed during a call. */
  packetLoss?: number | undefined;
  /** The chance that a packet is late, by up to `lateness` milliseconds, and may be overtaken. */
  readonly latePackets?: number | undefined;
  readonly lateness?: number | undefined;
  /** Lost packets come as silence that nothing marks, as they do behind a gateway. */
  readonly unmarkedLoss?: boolean | undefined;
  readonly seed?: number | undefined;
}

// In milliseconds.
const PACKET_TIME = 20;
/** For how long the jitter buffer waits for a packet that has been overtaken. */
const LONGEST_WAIT = 60;

const gainOf = (loss: number | undefined): number => (loss === undefined ? 0 : 10 ** (-loss / 20));

interface Packet {
  readonly samples: Samples;
  /** When it is handed over, or given up. */
  readonly due: number;
  readonly lost: boolean;
}

class ChannelEnd implements AudioStream {
  user: AudioUser | undefined;
  /** On their way to this end, in order. */
  readonly packets = new Queue<Packet>();
  /** What has reached this end, and waits to be reflected. */
  readonly reflected = new Queue<number>();
  /** What this end has sent, and has yet to hear of itself. */
  readonly sent = new Queue<number>();
  hearing = false;
  over = false;

  constructor(
    /** Towards this end. */
    readonly path: TelephonePath,
    readonly close: () => void,
  ) {}

  attach(user: AudioUser): void {
    this.user = user;
  }

  end(fault?: Fault): void {
    if (this.over) return;
    this.over = true;
    this.user?.closed(fault);
  }
}

export class TelephoneChannel {
  readonly a: AudioStream;
  readonly b: AudioStream;
  /** Is given what `a` sends and what it hears, mixed, as from a tap on its line. */
  overheard: ((samples: Samples) => void) | undefined;
  private readonly ends: readonly [ChannelEnd, ChannelEnd];
  private readonly random: Random;
  private readonly ticker: Timer;
  private nextTick: number;

  constructor(
    private readonly clock: Clock,
    private readonly conditions: ChannelConditions,
    seed = conditions.seed ?? 1,
  ) {
    this.random = seededRandom(seed);
    const { drift = 0, offset = 0 } = conditions;
    // The way back has the opposite errors, and follows the conditions as they change.
    const back = Object.assign(Object.create(conditions) as PathConditions, {
      drift: -drift,
      offset: -offset,
    });
    const a: ChannelEnd = new ChannelEnd(new TelephonePath(back, this.random), () =>
      this.hangUp(a),
    );
    const b: ChannelEnd = new ChannelEnd(new TelephonePath(conditions, this.random), () =>
      this.hangUp(b),
    );
    [this.a, this.b] = this.ends = [a, b];
    this.nextTick = clock.now();
    this.ticker = new Timer(clock, () => this.tick());
    this.ticker.start(0);
  }

  /** One end or both have hung up. */
  get over(): boolean {
    return this.ends.some((end) => end.over);
  }

  /** Ends the call at both ends at once. */
  cut(fault?: Fault): void {
    this.ticker.stop();
    for (const end of this.ends) end.end(fault);
  }

  private hangUp(end: ChannelEnd): void {
    this.clock.after(0, () => end.end());
    const lastArrival = (this.conditions.delay ?? 0) + LONGEST_WAIT + 2 * PACKET_TIME;
    this.clock.after(lastArrival, () => this.cut());
  }

  private tick(): void {
    const [a, b] = this.ends;
    const now = this.nextTick;
    this.nextTick += PACKET_TIME;
    this.ticker.start(this.nextTick - this.clock.now());
    for (const end of this.ends) this.deliver(end, now);
    this.send(a, b, now);
    this.send(b, a, now);
  }

  private deliver(end: ChannelEnd, now: number): void {
    const { packets } = end;
    const { crosstalk, unmarkedLoss } = this.conditions;
    for (let packet = packets.at(0); packet && packet.due <= now; packet = packets.at(0)) {
      packets.shift();
      const { samples, lost } = packet;
      if (lost) samples.fill(0);
      if (this.conditions.echo !== undefined) for (const each of samples) end.reflected.push(each);
      const sent = samples.map(() => end.sent.shift() ?? 0);
      end.hearing = true;
      if (crosstalk !== undefined) mixInto(samples, sent, gainOf(crosstalk));
      if (end.over) continue;
      if (lost && !unmarkedLoss) end.user?.lost(samples.length);
      else end.user?.received(samples);
      if (end === this.a && this.overheard) this.overheard(mixInto(samples, sent, 1));
    }
  }

  private send(from: ChannelEnd, to: ChannelEnd, now: number): void {
    const { delay = 0, loss = 0, echo, law, packetLoss = 0 } = this.conditions;
    const { latePackets = 0, lateness = 2 * LONGEST_WAIT } = this.conditions;
    let samples: Samples = new Float32Array(samplesIn(PACKET_TIME));
    if (!from.over) from.user?.transmit(samples);
    for (const each of samples) from.sent.push(each);
    // One packet is kept in hand, for those that come a sample longer because the clocks differ.
    while (!from.hearing && from.sent.length > 2 * samples.length) from.sent.shift();
    if (echo !== undefined) {
      const gain = gainOf(echo - loss);
      samples = samples.map((sample) => sample + gain * (from.reflected.shift() ?? 0));
    }
    samples = to.path.carry(samples);
    if (law) samples = decodeG711(law, encodeG711(law, samples));
    let late = this.random() < latePackets ? this.random() * lateness : 0;
    if (this.random() < packetLoss) late = Infinity;
    const due = now + PACKET_TIME + delay + Math.min(late, LONGEST_WAIT);
    to.packets.push({ samples, due, lost: late > LONGEST_WAIT });
  }
}

function mixInto(samples: Samples, other: Samples, gain: number): Samples {
  for (let at = 0; at < samples.length; at++) {
    samples[at] = (samples[at] ?? 0) + gain * (other[at] ?? 0);
  }
  return samples;
}
