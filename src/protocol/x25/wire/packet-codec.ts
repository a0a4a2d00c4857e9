/** Packets to octets and back: X.25 §5, and X.75 §4 for the utility field. */
import { concat, NO_OCTETS } from '../../core/octets';
import { transientOctets } from '../../core/slab';
import { Diagnostic } from './diagnostics';
import { isDecimal, packDigits, unpackDigits } from './digits';
import type { Facilities } from './facilities';
import {
  decodeFacilities,
  encodeFacilities,
  X25_FACILITIES,
  X75_FACILITIES,
  X75_UTILITIES,
  type FieldKind,
} from './facility-codec';
import {
  dataHeaderSize,
  type CallFields,
  type DataBody,
  type MalformedBody,
  type Modulo,
  type Packet,
  type PacketBody,
  type PacketFormat,
  type PacketHeader,
  type PacketType,
} from './packet';

/** The general format identifier, in the top half of octet 1. */
const Q_BIT = 0x80;
const D_BIT = 0x40;
const MODULO_BITS = { 8: 0x10, 128: 0x20 } as const;

export const LONGEST_CALL_PACKET = 259;
const LONGEST_INTERRUPT = 32;

/** Table 5-2: the type octet, and how many octets may follow the header. */
const TYPES: Record<PacketType, readonly [code: number, fewest: number, most: number]> = {
  data: [0x00, 0, Infinity],
  'receive-ready': [0x01, 0, 0],
  'receive-not-ready': [0x05, 0, 0],
  reject: [0x09, 0, 0],
  'call-request': [0x0b, 1, LONGEST_CALL_PACKET - 3],
  'call-accepted': [0x0f, 0, LONGEST_CALL_PACKET - 3],
  'clear-request': [0x13, 1, LONGEST_CALL_PACKET - 3],
  'clear-confirmation': [0x17, 0, LONGEST_CALL_PACKET - 3],
  'reset-request': [0x1b, 1, 2],
  'reset-confirmation': [0x1f, 0, 0],
  interrupt: [0x23, 1, LONGEST_INTERRUPT],
  'interrupt-confirmation': [0x27, 0, 0],
  diagnostic: [0xf1, 1, 4],
  'restart-request': [0xfb, 1, 2],
  'restart-confirmation': [0xff, 0, 0],
};

const TYPE_OF_CODE = new Map(
  (Object.keys(TYPES) as PacketType[]).map((type) => [TYPES[type][0], type]),
);

const FIELDS: Record<PacketFormat, readonly FieldKind[]> = {
  x25: [X25_FACILITIES],
  x75: [X75_UTILITIES, X75_FACILITIES],
};

/** Data, RR, RNR and REJ: the types that carry P(R). */
const isNumbered = (code: number): boolean => code <= TYPES.reject[0];

function typeOf(octet: number, modulo: Modulo): PacketType | undefined {
  if ((octet & 1) === 0) return 'data';
  const carriesNumber = modulo === 8 && (octet & 0x03) === 0x01 && isNumbered(octet & 0x1f);
  return TYPE_OF_CODE.get(carriesNumber ? octet & 0x1f : octet);
}

function allowedBits(type: PacketType): number {
  if (type === 'data') return Q_BIT | D_BIT;
  return type === 'call-request' || type === 'call-accepted' ? D_BIT : 0;
}

function malformed(diagnostic: number, intended?: PacketType): MalformedBody {
  return { type: 'malformed', intended, diagnostic };
}

/** Never throws. What has no usable header (Table C.1) is malformed and on channel 0. */
export function decodePacket(octets: Uint8Array, format: PacketFormat = 'x25'): Packet {
  const first = octets[0] ?? 0;
  const modulo = first & MODULO_BITS[128] ? 128 : 8;
  if (octets.length < 2) return { modulo, channel: 0, body: malformed(Diagnostic.packetTooShort) };
  const code = octets[2];
  const type = code === undefined ? undefined : typeOf(code, modulo);
  if ((first & 0xf0 & ~(type ? allowedBits(type) : 0)) !== MODULO_BITS[modulo]) {
    return { modulo, channel: 0, body: malformed(Diagnostic.invalidFormatIdentifier) };
  }
  const channel = ((first & 0x0f) << 8) | (octets[1] ?? 0);
  if (type) return { modulo, channel, body: decodeBody(type, octets, modulo, format) };
  const problem = code === undefined ? Diagnostic.packetTooShort : Diagnostic.unidentifiablePacket;
  return { modulo, channel, body: malformed(problem) };
}

function decodeBody(
  type: PacketType,
  octets: Uint8Array,
  modulo: Modulo,
  format: PacketFormat,
): PacketBody | MalformedBody {
  const [code, fewest, most] = TYPES[type];
  const headerSize = isNumbered(code) ? dataHeaderSize(modulo) : 3;
  if (octets.length < headerSize + fewest) return malformed(Diagnostic.packetTooShort, type);
  if (octets.length > headerSize + most) return malformed(Diagnostic.packetTooLong, type);

  const first = octets[0] ?? 0;
  const third = octets[2] ?? 0;
  const fourth = octets[3] ?? 0;
  const receiveSequence = modulo === 8 ? third >> 5 : fourth >> 1;
  const deliveryConfirmation = (first & D_BIT) !== 0;
  switch (type) {
    case 'data':
      return {
        type,
        data: octets.subarray(headerSize),
        more: (modulo === 8 ? third & 0x10 : fourth & 1) !== 0,
        qualified: (first & Q_BIT) !== 0,
        deliveryConfirmation,
        sendSequence: (third >> 1) % modulo,
        receiveSequence,
      };
    case 'receive-ready':
    case 'receive-not-ready':
    case 'reject':
      return { type, receiveSequence };
    case 'call-request':
    case 'call-accepted':
    case 'clear-request':
    case 'clear-confirmation': {
      const fields = decodeFields(octets.subarray(type === 'clear-request' ? 5 : 3), format);
      if (typeof fields === 'number') return malformed(fields, type);
      if (type === 'clear-confirmation') return { type, ...fields };
      if (type !== 'clear-request') return { type, ...fields, deliveryConfirmation };
      return { type, ...fields, cause: fourth, diagnostic: octets[4] ?? Diagnostic.none };
    }
    case 'reset-request':
    case 'restart-request':
      return { type, cause: fourth, diagnostic: octets[4] ?? Diagnostic.none };
    case 'interrupt':
      return { type, data: octets.subarray(3) };
    case 'diagnostic':
      return { type, diagnostic: fourth, explanation: octets.subarray(4) };
    default:
      return { type };
  }
}

/** The fields, or a diagnostic. A packet may end after any whole field. */
function decodeFields(octets: Uint8Array, format: PacketFormat): CallFields | number {
  const [lengths = 0] = octets;
  const calledLength = lengths & 0x0f;
  const digitCount = calledLength + (lengths >> 4);
  let at = Math.min(1, octets.length) + Math.ceil(digitCount / 2);
  if (at > octets.length) return Diagnostic.packetTooShort;
  const digits = unpackDigits(octets.subarray(1, at));
  const called = digits.slice(0, calledLength);
  const calling = digits.slice(calledLength, digitCount);
  if (!isDecimal(called)) return Diagnostic.invalidCalledAddress;
  if (!isDecimal(calling)) return Diagnostic.invalidCallingAddress;

  let facilities: Facilities = {};
  for (const kind of FIELDS[format]) {
    const length = octets[at];
    if (length === undefined) break;
    const end = at + 1 + length;
    if (end > octets.length) return Diagnostic.packetTooShort;
    const decoded = decodeFacilities(octets.subarray(at + 1, end), kind);
    if (typeof decoded === 'number') return decoded;
    facilities = { ...facilities, ...decoded };
    at = end;
  }
  // A copy, as a call outlives the buffer that its first packet came in.
  return { called, calling, facilities, userData: Uint8Array.from(octets.subarray(at)) };
}

export function encodePacket(
  { modulo, channel }: PacketHeader,
  body: PacketBody,
  format: PacketFormat = 'x25',
): Uint8Array {
  const first = MODULO_BITS[modulo] | (channel >> 8);
  const second = channel & 0xff;
  const [code] = TYPES[body.type];
  switch (body.type) {
    case 'data':
      return encodeData(first, second, modulo, body);
    case 'receive-ready':
    case 'receive-not-ready':
    case 'reject':
      return modulo === 8
        ? Uint8Array.of(first, second, (body.receiveSequence << 5) | code)
        : Uint8Array.of(first, second, code, body.receiveSequence << 1);
    case 'call-request':
    case 'call-accepted': {
      const identifier = first | (body.deliveryConfirmation ? D_BIT : 0);
      return concat([[identifier, second, code], encodeFields(body, format)]);
    }
    case 'clear-request':
      return concat([
        [first, second, code, body.cause, body.diagnostic],
        encodeOptionalFields(body, format),
      ]);
    case 'clear-confirmation':
      return concat([[first, second, code], encodeOptionalFields(body, format)]);
    case 'reset-request':
    case 'restart-request':
      return Uint8Array.of(first, second, code, body.cause, body.diagnostic);
    case 'interrupt':
      return concat([[first, second, code], body.data]);
    case 'diagnostic':
      return concat([[first, second, code, body.diagnostic], body.explanation]);
    default:
      return Uint8Array.of(first, second, code);
  }
}

function encodeData(first: number, second: number, modulo: Modulo, body: DataBody): Uint8Array {
  const headerSize = dataHeaderSize(modulo);
  const octets = transientOctets(headerSize + body.data.length);
  octets[0] = first | (body.qualified ? Q_BIT : 0) | (body.deliveryConfirmation ? D_BIT : 0);
  octets[1] = second;
  if (modulo === 8) {
    octets[2] = (body.receiveSequence << 5) | (body.more ? 0x10 : 0) | (body.sendSequence << 1);
  } else {
    octets[2] = body.sendSequence << 1;
    octets[3] = (body.receiveSequence << 1) | (body.more ? 1 : 0);
  }
  octets.set(body.data, headerSize);
  return octets;
}

function encodeFields(fields: CallFields, format: PacketFormat): Uint8Array {
  const { called, calling, facilities, userData } = fields;
  const counted = FIELDS[format].flatMap((kind) => {
    const field = encodeFacilities(facilities, kind);
    return [[field.length], field];
  });
  const lengths = (calling.length << 4) | called.length;
  return concat([[lengths], packDigits(called + calling), ...counted, userData]);
}

/** Clearing packets use the extended format only when they have something to put in it. */
function encodeOptionalFields(fields: CallFields, format: PacketFormat): Uint8Array {
  const octets = encodeFields(fields, format);
  return fields.userData.length === 0 && octets.every((octet) => octet === 0) ? NO_OCTETS : octets;
}
