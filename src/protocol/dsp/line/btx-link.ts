/**
 * The terminal's side of Bildschirmtext's link layer, which guards only the forward channel. A block
 * is STX, data, an ending and a CRC, and is answered with ACK or NAK. Many of today's hosts send no
 * blocks, so whatever comes outside one is passed on as it is.
 */
import { ACK, BEL, ENQ, EOT, ETB, ETX, NAK, STX } from '../../core/characters';

/** It ends a part of a block, and the next part follows with or without STX. */
const ITB = BEL;
const ENDINGS = [ETX, ETB, ITB];
/** No host sends so much in one block, so its STX was noise. */
const LONGEST_BLOCK = 2048;
/** In milliseconds. A block has no pauses, and the host asks again after a second. */
const LONGEST_PAUSE = 700;

/** CRC-16, x^16 + x^15 + x^2 + 1, low bit first. It is 0 over a block and its own CRC. */
function crc16(octets: readonly number[]): number {
  let crc = 0;
  for (const octet of octets) {
    crc ^= octet;
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >> 1) ^ 0xa001 : crc >> 1;
  }
  return crc;
}

export class BtxLink {
  private block: number[] | undefined;
  /** How many octets of the CRC are still to come, once the ending has. */
  private checkLeft = 0;
  private pause = 0;
  private lastAnswer: number | undefined;
  /** A sound block has come, so this host sends nothing outside blocks. */
  private framed = false;

  constructor(
    private readonly deliver: (octet: number) => void,
    private readonly send: (octet: number) => void,
  ) {}

  octet(octet: number): void {
    const { block } = this;
    this.pause = 0;
    if (block === undefined) this.outside(octet);
    else if (this.checkLeft > 0) {
      block.push(octet);
      if (--this.checkLeft === 0) this.check(block);
    } else if (octet === EOT) this.block = undefined;
    else if (block.length === 0 && (octet === STX || octet === ENQ)) this.outside(octet);
    else if (block.push(octet) > LONGEST_BLOCK) this.abandon(block);
    else if (ENDINGS.includes(octet)) this.checkLeft = 2;
  }

  listened(milliseconds: number): void {
    this.pause += milliseconds;
    if (this.block?.length && this.pause > LONGEST_PAUSE) this.abandon(this.block);
  }

  private outside(octet: number): void {
    if (octet === STX) this.block = [];
    else if (octet === ENQ && this.lastAnswer !== undefined) this.send(this.lastAnswer);
    else if (!this.framed) this.deliver(octet);
    // The STX of this block was lost: the host's ENQ must not get the ACK of the one before.
    else if (octet !== EOT) this.lastAnswer = NAK;
  }

  private check(block: number[]): void {
    const sound = crc16(block) === 0;
    this.block = sound && block.at(-3) === ITB ? [] : undefined;
    this.framed ||= sound;
    this.lastAnswer = sound ? ACK : NAK;
    this.send(this.lastAnswer);
    if (sound) for (const octet of block.slice(0, -3)) this.deliver(octet);
  }

  private abandon(block: number[]): void {
    [this.block, this.checkLeft] = [undefined, 0];
    if (this.framed) this.lastAnswer = NAK;
    else for (const octet of block) this.deliver(octet);
  }
}
