/** The five PDUs of the APS network protocol (X.445 §8.1.2). */
import { concat } from '../core/octets';

export type ApsPdu =
  /** cr-NPDU. `versions` has a bit for each edition proposed. */
  | {
      readonly kind: 'connect-request';
      readonly versions: number;
      readonly calling: Uint8Array;
      readonly called: Uint8Array;
      readonly data: Uint8Array;
    }
  /** cc-NPDU */
  | { readonly kind: 'connect-confirm'; readonly versions: number }
  /** dt-NPDU */
  | { readonly kind: 'data'; readonly more: boolean; readonly data: Uint8Array }
  /** dr-NPDU. `hold` asks to keep the line for another connection. */
  | { readonly kind: 'disconnect-request'; readonly hold: boolean; readonly diagnostic: number }
  /** dc-NPDU */
  | { readonly kind: 'disconnect-confirm'; readonly hold: boolean };

export const VERSION = 0x01;
/** §8.1.2.6 */
export const MAXIMUM_DATA = 2048;
export const DATA_HEADER_LENGTH = 2;

/** §8.1.1.3 */
export const ApsDiagnostic = {
  normal: 0x00,
  busy: 0x01,
  timeExpired: 0x03,
  invalidUserData: 0x04,
  congestion: 0x05,
  invalidPdu: 0x06,
  versionNotSupported: 0x0a,
} as const;

const DIAGNOSTIC_WORDS = [
  'normal',
  'unit busy',
  'no such address',
  'time expired',
  'invalid user data',
  'network congestion',
  'invalid NPDU',
  'incompatible destination',
  'other abnormal condition',
  'subscription terminated',
  'version not supported',
];

const CONNECT_REQUEST = 0xe0;
const CONNECT_CONFIRM = 0xd0;
const DATA = 0xf0;
const DISCONNECT_REQUEST = 0x80;
const DISCONNECT_CONFIRM = 0xc0;
/** The M bit of a data PDU, and the H bit of the disconnect PDUs. */
const BIT_4 = 0x08;
const MAXIMUM_HEADER = 0x7f;
const MAXIMUM_ADDRESS = 20;
const MAXIMUM_CONNECT_DATA = 128;

export function describeApsDiagnostic(diagnostic: number): string {
  return DIAGNOSTIC_WORDS[diagnostic] ?? `diagnostic ${diagnostic}`;
}

export function encodeApsPdu(pdu: ApsPdu): Uint8Array {
  switch (pdu.kind) {
    case 'connect-request': {
      const { versions, calling, called, data } = pdu;
      const header = [
        CONNECT_REQUEST | versions,
        calling.length,
        ...calling,
        called.length,
        ...called,
      ];
      return concat([[header.length], header, data]);
    }
    case 'connect-confirm':
      return Uint8Array.of(1, CONNECT_CONFIRM | pdu.versions);
    case 'data':
      return concat([[1, DATA | (pdu.more ? BIT_4 : 0)], pdu.data]);
    case 'disconnect-request': {
      // Figure 17, note 2: this one diagnostic lists our versions in place of the H bit.
      const refusal = pdu.diagnostic === ApsDiagnostic.versionNotSupported;
      const low = refusal ? VERSION : pdu.hold ? BIT_4 : 0;
      return Uint8Array.of(2, DISCONNECT_REQUEST | low, pdu.diagnostic);
    }
    case 'disconnect-confirm':
      return Uint8Array.of(1, DISCONNECT_CONFIRM | (pdu.hold ? BIT_4 : 0));
  }
}

/** Undefined for anything that is no valid PDU. */
export function decodeApsPdu(octets: Uint8Array): ApsPdu | undefined {
  const [length = 0, type = 0, third = 0] = octets;
  if (length === 0 || length > MAXIMUM_HEADER || length >= octets.length) return undefined;
  const data = octets.subarray(1 + length);
  const bit4 = (type & BIT_4) !== 0;
  const bare = (expected: number): boolean => length === expected && data.length === 0;
  switch (type & 0xf0) {
    case CONNECT_REQUEST:
      return decodeConnectRequest(type & 0x0f, octets.subarray(2, 1 + length), data);
    case CONNECT_CONFIRM:
      return bare(1) ? { kind: 'connect-confirm', versions: type & 0x0f } : undefined;
    case DATA:
      return length === 1 && data.length <= MAXIMUM_DATA
        ? { kind: 'data', more: bit4, data }
        : undefined;
    case DISCONNECT_REQUEST: {
      const hold = bit4 && third !== ApsDiagnostic.versionNotSupported;
      return bare(2) ? { kind: 'disconnect-request', hold, diagnostic: third } : undefined;
    }
    case DISCONNECT_CONFIRM:
      return bare(1) ? { kind: 'disconnect-confirm', hold: bit4 } : undefined;
    default:
      return undefined;
  }
}

/** Octets after the two addresses belong to later editions, and are ignored (D.1.2). */
function decodeConnectRequest(
  versions: number,
  header: Uint8Array,
  data: Uint8Array,
): ApsPdu | undefined {
  const calling = readAddress(header);
  const called = calling && readAddress(header.subarray(1 + calling.length));
  if (!calling || !called || data.length > MAXIMUM_CONNECT_DATA) return undefined;
  return { kind: 'connect-request', versions, calling, called, data };
}

function readAddress(octets: Uint8Array): Uint8Array | undefined {
  const length = octets[0] ?? Infinity;
  return length <= MAXIMUM_ADDRESS && length < octets.length
    ? octets.subarray(1, 1 + length)
    : undefined;
}
