/** The TPDUs of ISO 8073 class 4 in their normal format (§13), with numbers modulo 128. */
import { checksumHolds, setChecksum } from '../../clnp/wire/checksum';
import { encodeHeaderOptions, HeaderReader, optionValue, unreadable } from '../../clnp/wire/header';
import type { HeaderOption, Unreadable } from '../../clnp/wire/header';
import { bigEndian, concat, hexOctet } from '../../core/octets';

/** The high half of octet 2. In CR, CC and AK the low half is a credit. */
const CODES = { CR: 0xe0, CC: 0xd0, DR: 0x80, DC: 0xc0, DT: 0xf0, AK: 0x60, ER: 0x70 } as const;

export const TpduParameter = {
  acknowledgementTime: 0x85,
  size: 0xc0,
  callingSelector: 0xc1,
  calledSelector: 0xc2,
  checksum: 0xc3,
  version: 0xc4,
  options: 0xc6,
} as const;

export const DisconnectReason = {
  addressUnknown: 3,
  normal: 0x80,
  congestion: 0x81,
  negotiationFailed: 0x82,
  mismatchedReferences: 0x84,
  protocolError: 0x85,
} as const;

/** Octet 7 of CR and CC: class 4, and normal formats. */
export const CLASS_4 = 0x40;
export const TPDU_NUMBERS = 128;
/** With its checksum. */
export const DT_HEADER_SIZE = 9;
const END_OF_UNIT = 0x80;
const CHECKSUM: HeaderOption = { code: TpduParameter.checksum, value: new Uint8Array(2) };

interface Addressed {
  /** The reference that the receiver gave to the connection, which is 0 in CR. */
  readonly destination: number;
}

/** CR and CC */
export interface ConnectTpdu<Kind = 'CR' | 'CC'> extends Addressed {
  readonly kind: Kind;
  readonly source: number;
  readonly credit: number;
  readonly classOptions: number;
  readonly parameters: readonly HeaderOption[];
}

export interface DataTpdu extends Addressed {
  readonly kind: 'DT';
  readonly number: number;
  readonly end: boolean;
  readonly data: Uint8Array;
}

export interface AcknowledgementTpdu extends Addressed {
  readonly kind: 'AK';
  /** The number that is expected next. `credit` counts from there. */
  readonly next: number;
  readonly credit: number;
}

export type Tpdu =
  | ConnectTpdu<'CR'>
  | ConnectTpdu<'CC'>
  | DataTpdu
  | AcknowledgementTpdu
  | (Addressed & { readonly kind: 'DR'; readonly source: number; readonly reason: number })
  | (Addressed & { readonly kind: 'DC'; readonly source: number })
  | (Addressed & { readonly kind: 'ER'; readonly cause: number });

export type ReceivedTpdu = Tpdu & {
  readonly octets: Uint8Array;
  readonly parameters: readonly HeaderOption[];
  readonly checksum: 'good' | 'bad' | 'none';
};

export function encodeTpdu(tpdu: Tpdu): Uint8Array {
  const type = CODES[tpdu.kind] | ('credit' in tpdu ? tpdu.credit : 0);
  const parameters = 'classOptions' in tpdu ? [...tpdu.parameters, CHECKSUM] : [CHECKSUM];
  const fixed = [type, ...bigEndian(tpdu.destination, 2), ...fixedFields(tpdu)];
  const variable = encodeHeaderOptions(parameters);
  const length = fixed.length + variable.length;
  const octets = concat([[length], fixed, variable, tpdu.kind === 'DT' ? tpdu.data : []]);
  setChecksum(octets, length - 1);
  return octets;
}

function fixedFields(tpdu: Tpdu): number[] {
  switch (tpdu.kind) {
    case 'CR':
    case 'CC':
      return [...bigEndian(tpdu.source, 2), tpdu.classOptions];
    case 'DR':
      return [...bigEndian(tpdu.source, 2), tpdu.reason];
    case 'DC':
      return bigEndian(tpdu.source, 2);
    case 'DT':
      return [(tpdu.end ? END_OF_UNIT : 0) | tpdu.number];
    case 'AK':
      return [tpdu.next];
    case 'ER':
      return [tpdu.cause];
  }
}

/** One datagram may hold several. Only the last can have data, so the others end with their headers. */
export function decodeTpdus(datagram: Uint8Array): (ReceivedTpdu | Unreadable)[] {
  const tpdus: (ReceivedTpdu | Unreadable)[] = [];
  for (let rest = datagram; rest.length > 0;) {
    const tpdu = decodeFirst(rest);
    tpdus.push(tpdu);
    if ('problem' in tpdu) break;
    rest = rest.subarray(tpdu.octets.length);
  }
  return tpdus;
}

function decodeFirst(rest: Uint8Array): ReceivedTpdu | Unreadable {
  const [length = 0, type = 0] = rest;
  if (length >= rest.length) return unreadable('a wrong length indicator');
  const kind = (Object.keys(CODES) as Tpdu['kind'][]).find((name) => CODES[name] === (type & 0xf0));
  if (kind === undefined) return unreadable(`unknown TPDU type ${hexOctet(type)}`);
  const header = rest.subarray(0, length + 1);
  const reader = new HeaderReader(header, 2);
  const tpdu = readFixedPart(kind, type & 0x0f, reader, rest.subarray(header.length));
  const parameters = reader.options();
  if (reader.overrun) return unreadable('fields that overrun the header');
  const octets = kind === 'AK' || kind === 'DC' || kind === 'ER' ? header : rest;
  const summed = optionValue(parameters, TpduParameter.checksum) !== undefined;
  const checksum = !summed ? 'none' : checksumHolds(octets) ? 'good' : 'bad';
  return { ...tpdu, parameters, octets, checksum };
}

function readFixedPart(
  kind: Tpdu['kind'],
  credit: number,
  reader: HeaderReader,
  data: Uint8Array,
): Tpdu {
  const destination = reader.number(2);
  switch (kind) {
    case 'CR':
    case 'CC': {
      const [source, classOptions] = [reader.number(2), reader.number(1)];
      return { kind, destination, source, credit, classOptions, parameters: [] };
    }
    case 'DR':
      return { kind, destination, source: reader.number(2), reason: reader.number(1) };
    case 'DC':
      return { kind, destination, source: reader.number(2) };
    case 'DT': {
      const mark = reader.number(1);
      return { kind, destination, number: mark % TPDU_NUMBERS, end: mark >= END_OF_UNIT, data };
    }
    case 'AK':
      return { kind, destination, credit, next: reader.number(1) % TPDU_NUMBERS };
    case 'ER':
      return { kind, destination, cause: reader.number(1) };
  }
}
