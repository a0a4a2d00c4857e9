/** Digits after the answer, as RTP events (RFC 4733 §2.3 and §3.2). */
import { bigEndian } from '../core/octets';
import { samplesIn } from '../dsp/audio';

export interface EventPart {
  readonly payload: Uint8Array;
  /** How many samples ago the event began: all its packets have that timestamp. */
  readonly age: number;
}

const CODES = '0123456789*#ABCD';
const END = 0x80;
/** In dB below 1 mW. */
const VOLUME = 10;
const END_COPIES = 3;
// Milliseconds.
const DIGIT = 100;
const BETWEEN = 60;
const PAUSE = 2000;

/** What takes the place of each packet of `step` samples in turn: an event, or with nothing silence. */
export function eventsFor(digits: string, step: number): (EventPart | undefined)[] {
  const packets = (milliseconds: number): undefined[] =>
    Array.from({ length: Math.ceil(samplesIn(milliseconds) / step) });
  return Array.from(digits).flatMap((digit) => {
    const code = CODES.indexOf(digit);
    if (code < 0) return packets(PAUSE);
    const count = packets(DIGIT).length;
    const parts = Array.from({ length: count + END_COPIES - 1 }, (_, at) => {
      const duration = step * Math.min(at + 1, count);
      const flags = (at + 1 >= count ? END : 0) | VOLUME;
      return { payload: Uint8Array.of(code, flags, ...bigEndian(duration, 2)), age: at * step };
    });
    return [...parts, ...packets(BETWEEN)];
  });
}
