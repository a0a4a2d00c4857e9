import type { Transmission } from './line-timing';
import type { Numbering } from './settings';

export interface SentFrame {
  readonly information: Uint8Array;
  /** Its latest transmission. Absent while it waits to be sent, or sent again. */
  transmission: Transmission | undefined;
  transmissions: number;
  /** How often it was sent as the oldest frame. Repeats behind an earlier lost frame do not count. */
  attempts: number;
  /** When the second of those attempts began. */
  repeatedSince: number;
}

/** The I frames that are not yet acknowledged, oldest first. */
export class SendWindow {
  private readonly frames: SentFrame[] = [];
  /** The last N(R) received, which is the number of the oldest frame. */
  private start = 0;

  constructor(private readonly numbering: Numbering) {}

  get oldest(): SentFrame | undefined {
    return this.frames[0];
  }

  get full(): boolean {
    return this.frames.length >= this.numbering.window;
  }

  /** The first frame that waits to be sent. */
  get due(): SentFrame | undefined {
    return this.frames.find((frame) => frame.transmission === undefined);
  }

  /** V(S) */
  get sendState(): number {
    const { due } = this;
    return due ? this.numberOf(due) : (this.start + this.frames.length) % this.numbering.modulo;
  }

  get octetsOnTheirWay(): number {
    let octets = 0;
    for (const frame of this.frames) if (frame.transmission) octets += frame.information.length;
    return octets;
  }

  numberOf(frame: SentFrame): number {
    return (this.start + this.frames.indexOf(frame)) % this.numbering.modulo;
  }

  numbered(number: number): SentFrame | undefined {
    return this.frames[this.distanceTo(number)];
  }

  /** ISO 7776 §4.3.9: a valid N(R) lies between the last one and the next new frame. */
  admits(receiveNumber: number): boolean {
    return this.distanceTo(receiveNumber) <= this.frames.length;
  }

  add(information: Uint8Array): SentFrame {
    const frame = {
      information,
      transmission: undefined,
      transmissions: 0,
      attempts: 0,
      repeatedSince: 0,
    };
    this.frames.push(frame);
    return frame;
  }

  /** Removes the frames that this N(R) acknowledges, and gives them. */
  acknowledge(receiveNumber: number): SentFrame[] {
    const acknowledged = this.frames.splice(0, this.distanceTo(receiveNumber));
    this.start = receiveNumber;
    return acknowledged;
  }

  repeatAll(): void {
    for (const frame of this.frames) frame.transmission = undefined;
  }

  private distanceTo(number: number): number {
    return (number - this.start + this.numbering.modulo) % this.numbering.modulo;
  }
}
