/**
 * The PDUs of ISO 8473 §7.
 *
 *     81 length 01 lifetime flags+type size checksum destination source [unit offset total] options data
 */
import { bigEndian, concat, hexOctet, readBigEndian } from '../../core/octets';
import { setChecksum } from './checksum';
import { checkedHeader, CHECKSUM_AT, encodeHeaderOptions, FIXED_PART } from './header';
import { HeaderReader, NETWORK_VERSION, NetworkProtocol, unreadable } from './header';
import type { HeaderOption, Unreadable } from './header';

const TYPES = {
  data: 0x1c,
  'error-report': 0x01,
  'echo-request': 0x1e,
  'echo-reply': 0x1f,
  multicast: 0x1d,
} as const;

export const ClnpFlag = { segmentable: 0x80, more: 0x40, reportErrors: 0x20, type: 0x1f } as const;

export const ClnpOption = {
  reason: 0xc1,
  quality: 0xc3,
  security: 0xc5,
  sourceRoute: 0xc8,
  recordRoute: 0xcb,
  padding: 0xcc,
  priority: 0xcd,
} as const;

/** Milliseconds. */
export const LIFETIME_UNIT = 500;
const LONGEST_NSAP = 20;
const SEGMENTATION_PART = 6;

export interface Segmentation {
  /** The same in all segments of one PDU. */
  readonly unit: number;
  readonly offset: number;
  /** The data of the whole PDU. On the wire, the header's length is added. */
  readonly dataLength: number;
  readonly more: boolean;
}

export interface ClnpPdu {
  readonly type: keyof typeof TYPES;
  readonly lifetime: number;
  readonly reportErrors: boolean;
  readonly destination: Uint8Array;
  readonly source: Uint8Array;
  /** Present if the PDU may be segmented, whether or not it has been. */
  readonly segmentation?: Segmentation | undefined;
  readonly options: readonly HeaderOption[];
  readonly data: Uint8Array;
}

export interface ReceivedClnpPdu extends ClnpPdu {
  /** Without any padding that followed it. */
  readonly octets: Uint8Array;
  /** It is shorter than its header says. */
  readonly incomplete: boolean;
}

export function clnpHeaderLength(pdu: Omit<ClnpPdu, 'data'>): number {
  const { destination, source, segmentation, options } = pdu;
  const addresses = 2 + destination.length + source.length;
  const rest = (segmentation ? SEGMENTATION_PART : 0) + encodeHeaderOptions(options).length;
  return FIXED_PART + addresses + rest;
}

export function encodeClnp(pdu: ClnpPdu): Uint8Array {
  const { destination, source, segmentation: part, data } = pdu;
  const length = clnpHeaderLength(pdu);
  const flags =
    (part ? ClnpFlag.segmentable : 0) |
    (part?.more ? ClnpFlag.more : 0) |
    (pdu.reportErrors ? ClnpFlag.reportErrors : 0);
  const segmentation = part ? [part.unit, part.offset, length + part.dataLength] : [];
  const octets = concat([
    [NetworkProtocol.clnp, length, NETWORK_VERSION, pdu.lifetime, flags | TYPES[pdu.type]],
    [...bigEndian(length + data.length, 2), 0, 0],
    ...[destination, source].flatMap((address) => [[address.length], address]),
    segmentation.flatMap((value) => bigEndian(value, 2)),
    encodeHeaderOptions(pdu.options),
    data,
  ]);
  setChecksum(octets.subarray(0, length), CHECKSUM_AT);
  return octets;
}

export function decodeClnp(octets: Uint8Array): ReceivedClnpPdu | Unreadable {
  if (octets[0] !== NetworkProtocol.clnp) return unreadable('another protocol');
  const header = checkedHeader(octets);
  if ('problem' in header) return header;
  const [, , , lifetime = 0, flags = 0] = header;
  const code = flags & ClnpFlag.type;
  const type = (Object.keys(TYPES) as ClnpPdu['type'][]).find((name) => TYPES[name] === code);
  if (type === undefined) return unreadable(`unknown type ${hexOctet(code)}`);

  const size = readBigEndian(header, 5, 2);
  const reader = new HeaderReader(header, FIXED_PART);
  const [destination, source] = [reader.counted(), reader.counted()];
  const segmentation =
    flags & ClnpFlag.segmentable
      ? {
          unit: reader.number(2),
          offset: reader.number(2),
          dataLength: reader.number(2) - header.length,
          more: (flags & ClnpFlag.more) !== 0,
        }
      : undefined;
  const options = reader.options();
  if (reader.overrun || size < header.length) return unreadable('fields that overrun the header');
  if ([destination, source].some(({ length }) => length === 0 || length > LONGEST_NSAP)) {
    return unreadable('an address of a wrong length');
  }
  return {
    type,
    lifetime,
    destination,
    source,
    segmentation,
    options,
    reportErrors: (flags & ClnpFlag.reportErrors) !== 0,
    data: octets.subarray(header.length, size),
    octets: octets.subarray(0, size),
    incomplete: size > octets.length,
  };
}
