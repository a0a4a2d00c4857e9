/** The latest frames of a line or a capture, dissected, in bounded memory. */
import { concat } from '../core/octets';
import { CaptureEncoder } from './capture-encoder';
import { type Dissection, Dissector } from './dissector';
import { type Observation, directionOf, senderOf } from './observation';
import { type FrameSummary, summarize } from './report';

const MOST_FRAMES = 20_000;
const MOST_OCTETS = 32 * 1024 * 1024;

/** Milliseconds by which the journal may have cut a call's length short. */
const ROUNDING = 50;

interface CallPeriod {
  readonly line: string;
  readonly time: number;
  readonly seconds: number;
}

export interface NumberedFrame extends FrameSummary {
  /** From 1. Numbers are not used again when old frames are dropped. */
  readonly number: number;
}

export class FrameLog {
  private readonly dissector = new Dissector();
  private readonly frames = new Map<number, Dissection>();
  private octets = 0;
  private newest = 0;

  /** The number of the oldest frame that is kept. */
  get oldest(): number {
    return this.newest - this.frames.size + 1;
  }

  /** The log is at its limit, so the next frame may push out the oldest. */
  get full(): boolean {
    return this.frames.size >= MOST_FRAMES || this.octets >= MOST_OCTETS;
  }

  add({ traffic, ...where }: Observation): void {
    // A copy, or the frame would keep alive the whole buffer that it came in.
    const kept =
      traffic.kind === 'turn' ? traffic : { ...traffic, octets: new Uint8Array(traffic.octets) };
    const frame = this.dissector.dissect({ ...where, traffic: kept });
    if (frame === undefined) return;
    while (this.full) this.dropOldest();
    this.frames.set(++this.newest, frame);
    this.octets += sizeOf(frame);
  }

  get(number: number): Dissection | undefined {
    return this.frames.get(number);
  }

  /**
   * A call's connection, and its first frame. Of the connections that were heard on its line while
   * it lasted, it is the one that began nearest to it.
   */
  callOn({ line, time, seconds }: CallPeriod): { connection: number; number: number } | undefined {
    const began = new Map<number, number>();
    let found: { connection: number; number: number } | undefined;
    let nearest = Infinity;
    for (const [number, { observation }] of this.frames) {
      const { connection, time: heard } = observation;
      if (observation.line !== line) continue;
      if (!began.has(connection)) began.set(connection, heard);
      if (heard < time || heard > time + 1000 * seconds + ROUNDING) continue;
      const distance = Math.abs((began.get(connection) ?? heard) - time);
      if (distance < nearest) [found, nearest] = [{ connection, number }, distance];
    }
    return found;
  }

  after(number: number): NumberedFrame[] {
    const frames: NumberedFrame[] = [];
    for (let next = Math.max(number + 1, this.oldest); next <= this.newest; next += 1) {
      const frame = this.frames.get(next);
      if (frame !== undefined) frames.push({ number: next, ...summarize(frame) });
    }
    return frames;
  }

  /** Forgets the frames, but not the state of the calls that are under way. */
  clear(): void {
    this.frames.clear();
    this.octets = 0;
  }

  toCapture(): Uint8Array {
    const encoder = new CaptureEncoder();
    const observations = [...this.frames.values()].flatMap(observationsOf);
    return concat([encoder.header(), ...observations.map((each) => encoder.encode(each))]);
  }

  private dropOldest(): void {
    const { oldest } = this;
    const frame = this.frames.get(oldest);
    if (frame !== undefined) this.octets -= sizeOf(frame);
    this.frames.delete(oldest);
  }
}

/** The memory that a frame holds, with any longer units that it completed. */
function sizeOf({ octets, layers }: Dissection): number {
  const buffers = new Set([octets.buffer, ...layers.map((layer) => layer.octets.buffer)]);
  return [...buffers].reduce((sum, buffer) => sum + buffer.byteLength, 0);
}

function observationsOf({ observation, kind, opensTurn }: Dissection): Observation[] {
  if (!opensTurn || kind === 'idle-turn') return [observation];
  const direction = directionOf(senderOf(observation), observation.wire);
  return [{ ...observation, traffic: { kind: 'turn', direction } }, observation];
}
