/** What the headers of CLNP, ES-IS and class 4 have in common. */
import { concat, readBigEndian } from '../../core/octets';
import { checksumHolds } from './checksum';

/** The first octet of a PDU names its protocol (ISO/TR 9577). */
export const NetworkProtocol = { inactive: 0x00, clnp: 0x81, esIs: 0x82, isIs: 0x83 } as const;

export const NETWORK_VERSION = 1;
/** In CLNP and ES-IS alike. The checksum ends the fixed part. */
export const CHECKSUM_AT = 7;
export const FIXED_PART = 9;
const LONGEST_HEADER = 254;

export interface HeaderOption {
  readonly code: number;
  readonly value: Uint8Array;
}

export interface Unreadable {
  readonly type: 'unreadable';
  readonly problem: string;
}

export function unreadable(problem: string): Unreadable {
  return { type: 'unreadable', problem };
}

/** The header of a CLNP or ES-IS PDU, if its length, version and checksum are sound. */
export function checkedHeader(octets: Uint8Array): Uint8Array | Unreadable {
  const [, length = 0, version] = octets;
  if (length < FIXED_PART || length > Math.min(octets.length, LONGEST_HEADER)) {
    return unreadable('a wrong header length');
  }
  const header = octets.subarray(0, length);
  const sound = readBigEndian(header, CHECKSUM_AT, 2) === 0 || checksumHolds(header);
  if (!sound) return unreadable('a wrong checksum');
  return version === NETWORK_VERSION ? header : unreadable(`version ${version ?? 0}`);
}

/** Takes a header apart from front to back. Past the end it gives short fields, and sets `overrun`. */
export class HeaderReader {
  constructor(
    private readonly header: Uint8Array,
    private at: number,
  ) {}

  get overrun(): boolean {
    return this.at > this.header.length;
  }

  take(length: number): Uint8Array {
    return this.header.subarray(this.at, (this.at += length));
  }

  number(length: number): number {
    return readBigEndian(this.take(length));
  }

  /** A length, and so many octets. */
  counted(): Uint8Array {
    return this.take(this.number(1));
  }

  /** All that is left. */
  options(): HeaderOption[] {
    const options: HeaderOption[] = [];
    while (this.at < this.header.length) {
      options.push({ code: this.number(1), value: this.counted() });
    }
    return options;
  }
}

export function encodeHeaderOptions(options: readonly HeaderOption[]): Uint8Array {
  return concat(options.flatMap(({ code, value }) => [[code, value.length], value]));
}

export function optionValue(
  options: readonly HeaderOption[],
  code: number,
): Uint8Array | undefined {
  return options.find((option) => option.code === code)?.value;
}
