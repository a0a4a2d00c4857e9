/** An entry of the subscriber server, and the requests for one. Integers have the low octet first. */
import { InputError } from '../../core/fault';
import { bigEndian, concat, latin1Octets, printable, readBigEndian } from '../../core/octets';
import { extensionIn, telexPacket, utf8OrLatin1 } from './packet';

export const DIRECTORY_PORT = 11811;

export const DIRECTORY_PACKET = {
  update: 0x01,
  address: 0x02,
  query: 0x03,
  notFound: 0x04,
  entry: 0x05,
  next: 0x08,
  endOfList: 0x09,
  search: 0x0a,
  error: 0xff,
} as const;

export interface TelexSubscriber {
  readonly number: string;
  readonly name: string;
  readonly kind: 'baudot' | 'ascii';
  readonly host: string;
  readonly port: number;
  /** Empty for none. */
  readonly extension: string;
}

/** What proves to a server or a relay that a number is ours. */
export interface TelexAccount {
  readonly number: string;
  readonly pin: number;
}

const VERSION = 1;
const TEXT_OCTETS = 40;
const ENTRY_OCTETS = 100;
const AT = { name: 4, flags: 44, type: 46, host: 47, address: 87, port: 91, extension: 93 };
const DISABLED = 2;

/** Type 0 is a deleted entry, and 6 an e-mail address. */
const TYPES: Readonly<Record<number, { kind: TelexSubscriber['kind']; by: 'name' | 'address' }>> = {
  1: { kind: 'baudot', by: 'name' },
  2: { kind: 'baudot', by: 'address' },
  3: { kind: 'ascii', by: 'name' },
  4: { kind: 'ascii', by: 'address' },
  5: { kind: 'baudot', by: 'address' },
};

/** Whether the server's four octets can hold it. */
export function fitsDirectory(number: string): boolean {
  return /^\d+$/.test(number) && Number(number) < 2 ** 32;
}

export function queryPacket(number: string): Uint8Array {
  return telexPacket(DIRECTORY_PACKET.query, [...lowFirst(Number(number), 4), VERSION]);
}

export function searchPacket(words: string): Uint8Array {
  const coded = encodeURIComponent(printable(words).replace(/\p{Cs}/gu, ''));
  const octets = coded.replace(/%(..)/g, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
  if (octets.length > TEXT_OCTETS) {
    throw new InputError(`The words to search for may have ${TEXT_OCTETS} characters at most.`);
  }
  const padded = latin1Octets(octets.padEnd(TEXT_OCTETS, '\0'));
  return telexPacket(DIRECTORY_PACKET.search, concat([[VERSION], padded]));
}

export function updatePacket(account: TelexAccount, port: number): Uint8Array {
  return telexPacket(DIRECTORY_PACKET.update, [...accountOctets(account), ...lowFirst(port, 2)]);
}

export function accountOctets({ number, pin }: TelexAccount): number[] {
  return [...lowFirst(Number(number), 4), ...lowFirst(pin, 2)];
}

/** `uncallable` is an entry that is deleted, disabled, or leads to no machine. */
export function readEntry(value: Uint8Array): TelexSubscriber | 'uncallable' | 'malformed' {
  if (value.length < ENTRY_OCTETS) return 'malformed';
  const integer = (at: number, length: number): number =>
    readBigEndian(Uint8Array.from(value.subarray(at, at + length)).reverse());
  const type = TYPES[integer(AT.type, 1)];
  if (type === undefined || integer(AT.flags, 2) & DISABLED) return 'uncallable';
  const address = value.subarray(AT.address, AT.address + 4).join('.');
  const host = type.by === 'name' ? textAt(value, AT.host) : address;
  const port = integer(AT.port, 2);
  if (!/^[\w.:-]+$/.test(host) || host === '0.0.0.0' || port === 0) return 'uncallable';
  return {
    number: String(integer(0, 4)),
    name: textAt(value, AT.name),
    kind: type.kind,
    host,
    port,
    extension: extensionIn(integer(AT.extension, 1)) ?? '',
  };
}

function textAt(value: Uint8Array, at: number): string {
  const field = value.subarray(at, at + TEXT_OCTETS);
  const end = field.indexOf(0);
  return printable(utf8OrLatin1(end < 0 ? field : field.subarray(0, end))).trim();
}

function lowFirst(value: number, length: number): number[] {
  return bigEndian(value, length).reverse();
}
