/**
 * Puts RTP packets back in order for a demodulator. Unlike a telephone's jitter buffer it has no
 * playout clock, and never stretches, shrinks or conceals: samples go on as soon as they are next,
 * so the drift of the far clock causes no slip. It waits only when a packet is missing.
 */
import { type Clock, Timer } from '../core/clock';
import { type AudioUser, samplesIn } from '../dsp/audio';
import { decodeG711, type Law } from '../dsp/g711';
import type { RtpPacket } from './packet';

// Milliseconds.
const REORDER_WAIT = 60;
/** A gap may be so much longer than the time that passed. Beyond that the timestamps have jumped. */
const GAP_SLACK = 400;
const TICK = 100;
/** Packets that have stopped for so many ticks are not just late: the sender suppresses silence. */
const TICKS_TO_SILENCE = 10;

/** A sequence number further off than this is a new beginning (RFC 3550 §A.1). */
const MOST_DISORDER = 100;
const MOST_WAITING = 32;
/** So many old packets in a row are a sender that has begun again. */
const MOST_LATE = 8;
const COMFORT_NOISE = 13;

const sequenceDistance = (to: number, from: number): number => ((to - from) << 16) >> 16;

export class RtpReceiver {
  /** While we are on hold, a pause is no loss of carrier. */
  held = false;
  private source: number | undefined;
  private nextSequence = 0;
  private nextTimestamp: number | undefined;
  private playedAt = 0;
  /** Packets that have overtaken one, in order. */
  private readonly waiting: RtpPacket[] = [];
  private missing = false;
  private late = 0;
  /** Ticks are counted, not time, so that a stall of our own is not taken for the sender's. */
  private quietTicks = 0;
  /** Samples that we have put in since the last packet. */
  private invented = 0;
  private readonly reorder: Timer;
  private readonly tick: Timer;

  constructor(
    private readonly clock: Clock,
    private readonly lawOf: (type: number) => Law | undefined,
    private readonly user: Pick<AudioUser, 'received' | 'lost'>,
  ) {
    this.reorder = new Timer(clock, () => this.skipGap());
    this.tick = new Timer(clock, () => this.ticked());
    this.tick.start(TICK);
  }

  receive(packet: RtpPacket): void {
    const ahead = sequenceDistance(packet.sequence, this.nextSequence);
    const isNew = packet.source !== this.source;
    if (isNew && this.lawOf(packet.type) === undefined) return;
    if (isNew || Math.abs(ahead) > MOST_DISORDER || (ahead < 0 && !this.isLate(packet))) {
      while (this.waiting.length > 0) this.skipGap();
      if (isNew) this.nextTimestamp = undefined;
      [this.source, this.nextSequence] = [packet.source, packet.sequence];
    } else if (ahead < 0) return;

    this.late = 0;
    const { waiting } = this;
    if (waiting.some(({ sequence }) => sequence === packet.sequence)) return;
    waiting.push(packet);
    waiting.sort((a, b) => sequenceDistance(a.sequence, b.sequence));
    if (waiting.length > MOST_WAITING) this.skipGap();
    else this.playInOrder();
  }

  stop(): void {
    this.waiting.length = 0;
    this.reorder.stop();
    this.tick.stop();
  }

  /** If its sound is not old too, it is the numbering that has begun again. */
  private isLate({ timestamp }: RtpPacket): boolean {
    const behind = ((this.nextTimestamp ?? timestamp) - timestamp) | 0;
    return behind > 0 && behind < samplesIn(20 * MOST_DISORDER) && ++this.late <= MOST_LATE;
  }

  private skipGap(): void {
    this.nextSequence = this.waiting[0]?.sequence ?? this.nextSequence;
    this.missing = true;
    this.playInOrder();
  }

  private playInOrder(): void {
    for (let [next] = this.waiting; next?.sequence === this.nextSequence; [next] = this.waiting) {
      this.waiting.shift();
      this.nextSequence = (next.sequence + 1) & 0xffff;
      this.reorder.stop();
      this.play(next);
    }
    if (this.waiting.length > 0) this.reorder.ensure(REORDER_WAIT);
  }

  private play({ type, timestamp, payload }: RtpPacket): void {
    if (type === COMFORT_NOISE) this.quietTicks = TICKS_TO_SILENCE;
    const law = this.lawOf(type);
    if (law === undefined) return;
    const now = this.clock.now();
    const gap = ((timestamp - (this.nextTimestamp ?? timestamp)) | 0) - this.invented;
    const possible = samplesIn(Math.min(now - this.playedAt, TICK * TICKS_TO_SILENCE) + GAP_SLACK);
    if (gap > 0 && gap <= possible) this.fill(gap, this.missing);
    this.nextTimestamp = (timestamp + payload.length) >>> 0;
    [this.playedAt, this.missing, this.quietTicks, this.invented] = [now, false, 0, 0];
    this.user.received(decodeG711(law, payload));
  }

  private ticked(): void {
    this.tick.start(TICK);
    if (++this.quietTicks < TICKS_TO_SILENCE || this.source === undefined) return;
    const count = samplesIn(this.quietTicks === TICKS_TO_SILENCE ? TICK * TICKS_TO_SILENCE : TICK);
    this.invented += count;
    this.fill(count, false);
  }

  private fill(count: number, missing: boolean): void {
    if (missing || this.held) this.user.lost(count);
    else this.user.received(new Float32Array(count));
  }
}
