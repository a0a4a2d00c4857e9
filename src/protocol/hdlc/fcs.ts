/** The frame checking sequences of ISO 13239 §4.2.5. Bits go low bit first, so the divisors are mirrored. */
export type FcsWidth = 16 | 32;

const STRIDE = 4;

class Fcs {
  /** In octets. */
  readonly length: number;
  private readonly ones: number;
  /** Part n holds the remainder of each octet followed by n zero octets. */
  private readonly table = new Int32Array(256 * STRIDE);

  constructor(width: FcsWidth, divisor: number) {
    this.length = width / 8;
    this.ones = -1 >>> (32 - width);
    for (let index = 0; index < this.table.length; index++) {
      let remainder = this.table[index - 256] ?? index;
      for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 && divisor);
      this.table[index] = remainder;
    }
  }

  /** Puts the FCS of the first `end` octets after them. */
  append(octets: Uint8Array, end: number): void {
    const value = this.compute(octets, end);
    for (let at = 0; at < this.length; at++) octets[end + at] = value >>> (8 * at);
  }

  /** Whether the first `end` octets finish with the right FCS. */
  holds(octets: Uint8Array, end: number): boolean {
    let received = 0;
    for (let at = 1; at <= this.length; at++) received = (received << 8) | (octets[end - at] ?? 0);
    return received === this.compute(octets, end - this.length);
  }

  private compute(octets: Uint8Array, end: number): number {
    const { table } = this;
    let register = this.ones | 0;
    let at = 0;
    for (; at + STRIDE <= end; at += STRIDE) {
      register =
        (table[768 + ((register ^ (octets[at] ?? 0)) & 0xff)] ?? 0) ^
        (table[512 + (((register >>> 8) ^ (octets[at + 1] ?? 0)) & 0xff)] ?? 0) ^
        (table[256 + (((register >>> 16) ^ (octets[at + 2] ?? 0)) & 0xff)] ?? 0) ^
        (table[(register >>> 24) ^ (octets[at + 3] ?? 0)] ?? 0);
    }
    for (; at < end; at++) {
      register = (register >>> 8) ^ (table[(register ^ (octets[at] ?? 0)) & 0xff] ?? 0);
    }
    return register ^ this.ones;
  }
}

export const FCS: Readonly<Record<FcsWidth, Fcs>> = {
  16: new Fcs(16, 0x8408),
  32: new Fcs(32, 0xedb88320),
};
