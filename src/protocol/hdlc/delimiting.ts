/** The part of framing that differs between kinds of line: flags and transparency, but no FCS. */
export interface Delimiting {
  /** The time of one octet on the line, in bits. */
  readonly bitsPerOctet: number;
  /** To be written once, as soon as the line is connected. */
  readonly preamble: Uint8Array;
  /** How many octets of an unfinished frame have come. */
  readonly collected: number;
  /** With `shareFlag`, the closing flag of the frame before opens this one. */
  encode(content: Uint8Array, shareFlag: boolean): Uint8Array;
  /** What passes the turn on a half-duplex line, after frames or in place of them. */
  encodeIdle(afterFrames: boolean): Uint8Array;
  decode(octets: Uint8Array): void;
}

export interface DelimitingUser {
  /** The channel is active. Follows the content that this flag closed. */
  flag(): void;
  /**
   * The first `length` octets of `buffer`, which is used again afterwards. Not `intact` if they were
   * aborted, too many, or no whole number of octets.
   */
  content(buffer: Uint8Array, length: number, intact: boolean): void;
  /** The idle channel state: 15 ones, or what stands for them on this kind of line. */
  idle(): void;
}

export const FLAG = 0x7e;
/** Eight ones. */
export const MARK = 0xff;
/** T.71 Table 2, note 2. */
export const FLAGS_IN_EMPTY_TURN = 5;
