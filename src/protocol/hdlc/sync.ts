/**
 * Bit-synchronous framing (ISO 13239 §4.3.1, §4.6.1) on a stream of octets, low bit first. A frame
 * may begin at any bit. Both directions take an octet a step: the only state that zero insertion
 * needs is the number of ones in a row, so each step is one look-up by that number and the octet.
 */
import { NO_OCTETS } from '../core/octets';
import { transientCopy } from '../core/slab';
import { FLAG, FLAGS_IN_EMPTY_TURN, type Delimiting, type DelimitingUser } from './delimiting';

const ONES_BEFORE_ZERO = 5;
const ONES_IN_FLAG = 6;
const ONES_IN_ABORT = 7;
const ONES_IN_IDLE = 15;
/** Until its sixth one, a flag looks like data. */
const FLAG_BITS_TAKEN_FOR_DATA = 6;

const NOTHING = 0;
const SAW_FLAG = 1;
const SAW_ABORT = 2;
const SAW_IDLE = 3;

// A step, from the low end: ones in a row (4 bits), output length (4), output (10), event (2), and
// the input that is left after an event (8). Input has a 1 above its last bit, to give its length.
const step = (ones: number, length: number, output: number, event = NOTHING, left = 0): number =>
  ones | (length << 4) | (output << 8) | (event << 18) | (left << 20);
const onesOf = (entry: number): number => entry & 0xf;
const lengthOf = (entry: number): number => (entry >> 4) & 0xf;
const outputOf = (entry: number): number => (entry >> 8) & 0x3ff;
const eventOf = (entry: number): number => (entry >> 18) & 3;
const leftOf = (entry: number): number => entry >> 20;
const WHOLE_OCTET = 0x100;
const NO_INPUT = 1;

function insertZeros(ones: number, octet: number): number {
  let output = 0;
  let length = 0;
  for (let input = WHOLE_OCTET | octet; input > NO_INPUT; input >>= 1) {
    output |= (input & 1) << length++;
    ones = input & 1 ? ones + 1 : 0;
    if (ones === ONES_BEFORE_ZERO) {
      length++;
      ones = 0;
    }
  }
  return step(ones, length, output);
}

/** Stops at the first flag, abort or idle state. */
function removeZeros(ones: number, input: number): number {
  let output = 0;
  let length = 0;
  for (; input > NO_INPUT; input >>= 1) {
    const bit = input & 1;
    const before = ones;
    ones = bit ? Math.min(ones + 1, ONES_IN_IDLE) : 0;
    let event = NOTHING;
    if (before < ONES_BEFORE_ZERO) output |= bit << length++;
    else if (before === ONES_IN_FLAG && !bit) event = SAW_FLAG;
    else if (ones === ONES_IN_ABORT) event = SAW_ABORT;
    else if (ones === ONES_IN_IDLE && before < ones) event = SAW_IDLE;
    if (event !== NOTHING) return step(ones, length, output, event, input >> 1);
  }
  return step(ones, length, output);
}

const tabulate = (size: number, entry: (index: number) => number): Int32Array =>
  new Int32Array(size).map((_, index) => entry(index));

/** Built on first use, as most lines are start/stop. */
let tables: { readonly insertion: Int32Array; readonly removal: Int32Array } | undefined;

export class Synchronous implements Delimiting {
  readonly bitsPerOctet = 8;
  readonly preamble = NO_OCTETS;
  collected = 0;
  private readonly insertion: Int32Array;
  private readonly removal: Int32Array;
  private scratch = NO_OCTETS;
  /** The last octet sent was filled up with the start of a flag. This many of its bits are owed. */
  private owedFlagBits = 0;

  private readonly buffer: Uint8Array;
  private hunting = true;
  private ones = ONES_IN_IDLE;
  private bits = 0;
  private bitCount = 0;

  constructor(
    private readonly user: DelimitingUser,
    longestContent: number,
  ) {
    tables ??= {
      insertion: tabulate(ONES_BEFORE_ZERO << 8, (at) => insertZeros(at >> 8, at & 0xff)),
      removal: tabulate((ONES_IN_IDLE + 1) << 9, (at) => removeZeros(at >> 9, at & 0x1ff)),
    };
    ({ insertion: this.insertion, removal: this.removal } = tables);
    this.buffer = new Uint8Array(longestContent);
  }

  encode(content: Uint8Array, shareFlag: boolean): Uint8Array {
    if (this.scratch.length < 2 * content.length + 4) {
      this.scratch = new Uint8Array(2 * content.length + 4);
    }
    const { scratch, insertion } = this;
    let bitCount = this.owedFlagBits;
    let bits = FLAG >> (8 - bitCount);
    let length = 0;
    if (!shareFlag) {
      bits |= FLAG << bitCount;
      scratch[length++] = bits;
      bits >>= 8;
    }
    let ones = 0;
    for (let at = 0; at < content.length; at++) {
      const entry = insertion[(ones << 8) | (content[at] ?? 0)] ?? 0;
      ones = onesOf(entry);
      bits |= outputOf(entry) << bitCount;
      bitCount += lengthOf(entry) - 8;
      scratch[length++] = bits;
      bits >>= 8;
      if (bitCount >= 8) {
        scratch[length++] = bits;
        bits >>= 8;
        bitCount -= 8;
      }
    }
    bits |= (FLAG | (FLAG << 8)) << bitCount;
    scratch[length++] = bits;
    if (bitCount > 0) scratch[length++] = bits >> 8;
    this.owedFlagBits = bitCount;
    return transientCopy(scratch, length);
  }

  encodeIdle(afterFrames: boolean): Uint8Array {
    const owed = this.owedFlagBits;
    this.owedFlagBits = 0;
    const flags = new Array<number>(afterFrames ? 0 : FLAGS_IN_EMPTY_TURN).fill(FLAG);
    const endOfFlag = owed > 0 ? [(0xff00 | FLAG) >> (8 - owed)] : [];
    // The last octet holds the fifteenth one, so that the peer does not answer while we still send.
    const marks = owed === 1 ? [0xff] : [0xff, 0xff];
    return Uint8Array.from([...endOfFlag, ...flags, ...marks]);
  }

  decode(octets: Uint8Array): void {
    const { removal, buffer } = this;
    let { ones, bits, bitCount, collected } = this;
    for (let at = 0; at < octets.length; at++) {
      let input = WHOLE_OCTET | (octets[at] ?? 0);
      do {
        const entry = removal[(ones << 9) | input] ?? 0;
        ones = onesOf(entry);
        bits |= outputOf(entry) << bitCount;
        bitCount += lengthOf(entry);
        if (bitCount >= 8) {
          if (collected < buffer.length) buffer[collected] = bits;
          collected++;
          bits >>= 8;
          bitCount -= 8;
        }
        input = leftOf(entry);
        if (input === 0) break;
        this.report(eventOf(entry), collected, bitCount);
        collected = bits = bitCount = 0;
      } while (input > NO_INPUT);
    }
    if (collected > buffer.length) this.report(SAW_ABORT, collected, bitCount);
    this.collected = this.hunting ? 0 : collected;
    this.ones = ones;
    this.bits = bits;
    this.bitCount = bitCount;
  }

  private report(event: number, collected: number, oddBits: number): void {
    const { buffer, user } = this;
    // Less than two octets is time fill that an adapter cut short, not a frame.
    if (!this.hunting && collected >= 2) {
      const whole = oddBits === FLAG_BITS_TAKEN_FOR_DATA && collected <= buffer.length;
      user.content(buffer, Math.min(collected, buffer.length), event === SAW_FLAG && whole);
    }
    this.hunting = event !== SAW_FLAG;
    if (event === SAW_FLAG) user.flag();
    if (event === SAW_IDLE) user.idle();
  }
}
