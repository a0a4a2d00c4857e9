/** i-Telex's packets: a type, a length, and so many octets. The subscriber server uses the form too. */
import { concat, latin1Text, NO_OCTETS, printable } from '../../core/octets';

export const TELEX_PORT = 134;

export const TELEX_PACKET = {
  heartbeat: 0x00,
  directDial: 0x01,
  baudotData: 0x02,
  end: 0x03,
  reject: 0x04,
  acknowledge: 0x06,
  version: 0x07,
  selfTest: 0x08,
  remoteConfig: 0x09,
} as const;

export interface TelexPacket {
  readonly type: number;
  readonly value: Uint8Array;
  /** All of it, as it came. */
  readonly octets: Uint8Array;
}

const HEADER = 2;
const LONGEST_REASON = 40;

export function telexPacket(type: number, value: ArrayLike<number> = NO_OCTETS): Uint8Array {
  return concat([[type, value.length], value]);
}

/** Finds the packets in a stream, however TCP has cut it. It holds less than one packet between reads. */
export class TelexPacketReader {
  /** What has come and has not been taken. */
  rest = NO_OCTETS;

  add(octets: Uint8Array): void {
    this.rest = this.rest.length === 0 ? octets : concat([this.rest, octets]);
  }

  take(): TelexPacket | undefined {
    const [type, length] = [this.rest[0], this.rest[1]];
    if (type === undefined || length === undefined) return undefined;
    if (this.rest.length < HEADER + length) return undefined;
    const octets = this.rest.subarray(0, HEADER + length);
    this.rest = this.rest.subarray(octets.length);
    return { type, value: octets.subarray(HEADER), octets };
  }
}

/** The types that i-Telex has or keeps free. The rest are characters of plain text. */
export function isPacketType(octet: number): boolean {
  return octet <= 0x09 || (octet >= 0x10 && octet <= 0x1f);
}

/** Whether a call that begins with this octet is in ASCII mode. */
export function beginsPlainText(octet: number): boolean {
  return octet === 0x0a || octet === 0x0d || (octet >= 0x20 && octet <= 0x7e) || octet >= 0xa0;
}

/** The text of Reject or End, or a program's name. */
export function reasonIn(value: Uint8Array): string {
  const [text = ''] = latin1Text(value.subarray(0, LONGEST_REASON)).split('\0');
  return printable(text).trim();
}

/** An extension is one digit or two, and `1` is not `01`. Empty is none. */
export function extensionOctet(extension: string): number {
  if (extension === '') return 0;
  const number = Number(extension);
  return extension.length === 1 ? 100 + (number || 10) : number || 100;
}

/** Undefined for an octet that names no extension. */
export function extensionIn(octet: number): string | undefined {
  if (octet === 0) return '';
  if (octet <= 100) return String(octet % 100).padStart(2, '0');
  return octet <= 110 ? String(octet % 10) : undefined;
}

/** Stations differ on the code of names and of plain text. What is valid UTF-8 is seldom meant otherwise. */
export function utf8OrLatin1(octets: Uint8Array): string {
  const text = latin1Text(octets);
  try {
    return decodeURIComponent(text.replace(/[%\x80-\xff]/g, (each) => percentCoded(each)));
  } catch {
    return text;
  }
}

function percentCoded(character: string): string {
  return `%${character.charCodeAt(0).toString(16)}`;
}
