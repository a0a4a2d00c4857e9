/**
 * Start/stop framing (ISO 7776 §3.5.2) with the three transparency levels of X.445 Annex A.
 * Such a line cannot show 15 ones, so two marks after a flag stand for the idle state.
 */
import { CR, DEL, DLE, SPACE, XOFF, XON } from '../core/characters';
import { START_STOP_BITS } from '../core/line';
import { NO_OCTETS } from '../core/octets';
import {
  FLAG,
  FLAGS_IN_EMPTY_TURN,
  MARK,
  type Delimiting,
  type DelimitingUser,
} from './delimiting';

export type Transparency = 'basic' | '8-bit' | '7-bit';

const CONTROL_ESCAPE = 0x7d;
const ESCAPE_BIT = 0x20;
const IDLE = [MARK, MARK];
const SEGMENT = 7;
/** X.445 §A.2 */
const PAD_CONTROLS = [CR, DLE, XON, XOFF];

const escapeTable = (also: (character: number) => boolean): readonly boolean[] =>
  Array.from(
    { length: 256 },
    (_, octet) => octet === FLAG || octet === CONTROL_ESCAPE || also(octet & 0x7f),
  );

const ESCAPED: Readonly<Record<Transparency, readonly boolean[]>> = {
  basic: escapeTable(() => false),
  '8-bit': escapeTable((character) => PAD_CONTROLS.includes(character)),
  '7-bit': escapeTable((character) => character < SPACE || character === DEL),
};

export class StartStop implements Delimiting {
  readonly bitsPerOctet = START_STOP_BITS;
  readonly preamble = NO_OCTETS;
  collected = 0;
  private readonly buffer: Uint8Array;
  /** A 7-bit path may put parity in bit 8. */
  private readonly mask: number;
  private state: 'hunting' | 'idle' | 'in-frame' | 'escaped' = 'hunting';

  constructor(
    private readonly user: DelimitingUser,
    longestContent: number,
    private readonly transparency: Transparency,
  ) {
    this.mask = this.sevenBit ? 0x7f : 0xff;
    this.buffer = new Uint8Array(this.sevenBit ? imageLength(longestContent) : longestContent);
  }

  private get sevenBit(): boolean {
    return this.transparency === '7-bit';
  }

  encode(content: Uint8Array, shareFlag: boolean): Uint8Array {
    const image = this.sevenBit ? toImage(content) : content;
    const escaped = ESCAPED[this.transparency];
    const octets = new Uint8Array(2 * image.length + 2);
    let length = 0;
    if (!shareFlag) octets[length++] = FLAG;
    for (const octet of image) {
      if (escaped[octet]) octets[length++] = CONTROL_ESCAPE;
      octets[length++] = escaped[octet] ? octet ^ ESCAPE_BIT : octet;
    }
    octets[length++] = FLAG;
    return octets.subarray(0, length);
  }

  encodeIdle(afterFrames: boolean): Uint8Array {
    const flags = new Array<number>(afterFrames ? 0 : FLAGS_IN_EMPTY_TURN).fill(FLAG);
    return Uint8Array.from([...flags, ...IDLE]);
  }

  decode(octets: Uint8Array): void {
    for (const received of octets) {
      const octet = received & this.mask;
      if (octet === FLAG) {
        // ISO 13239 §4.6.2: an escape before the flag aborts the frame.
        this.finish(this.state !== 'escaped', 'in-frame');
        this.user.flag();
      } else if (this.state === 'escaped') this.collect(octet ^ ESCAPE_BIT);
      else if (this.state === 'hunting') continue;
      else if (octet === CONTROL_ESCAPE) this.state = 'escaped';
      else if (octet === this.mask) this.mark(octet);
      else this.collect(octet);
    }
  }

  private mark(octet: number): void {
    if (this.state === 'idle') return;
    if (this.collected === 1 && this.buffer[0] === octet) {
      this.collected = 0;
      this.state = 'idle';
      this.user.idle();
    } else this.collect(octet);
  }

  private collect(octet: number): void {
    this.state = 'in-frame';
    if (this.collected === this.buffer.length) this.finish(false, 'hunting');
    else this.buffer[this.collected++] = octet;
  }

  private finish(intact: boolean, next: 'in-frame' | 'hunting'): void {
    const length = this.sevenBit ? fromImage(this.buffer, this.collected) : this.collected;
    this.collected = 0;
    this.state = next;
    if (length > 0) this.user.content(this.buffer, length, intact);
  }
}

function imageLength(length: number): number {
  return length + Math.ceil(length / SEGMENT);
}

/** ISO 7776 §3.5.2.1: each seven octets lose their top bits to an eighth. */
function toImage(content: Uint8Array): Uint8Array {
  const image = new Uint8Array(imageLength(content.length));
  let length = 0;
  for (let start = 0; start < content.length; start += SEGMENT) {
    let topBits = 0;
    for (const octet of content.subarray(start, start + SEGMENT)) {
      image[length++] = octet & 0x7f;
      topBits = (topBits << 1) | (octet >> 7);
    }
    image[length++] = topBits;
  }
  return image;
}

/** Undoes `toImage` in place, and gives the new length. */
function fromImage(buffer: Uint8Array, end: number): number {
  let length = 0;
  for (let start = 0; start < end; start += SEGMENT + 1) {
    const last = Math.min(start + SEGMENT, end - 1);
    const topBits = buffer[last] ?? 0;
    for (let at = start; at < last; at++) {
      buffer[length++] = (buffer[at] ?? 0) | (((topBits >> (last - 1 - at)) & 1) << 7);
    }
  }
  return length;
}
