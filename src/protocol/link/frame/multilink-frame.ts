/** The multilink control field (ISO 7776 §6.3). The places of its bits are recalled, not checked. */
import { concat } from '../../core/octets';

export const MULTILINK_MODULO = 4096;
export const MULTILINK_HEADER = 2;

const VOID_SEQUENCING = 0x10;
const NO_SEQUENCE_CHECK = 0x20;
const RESET_REQUEST = 0x40;
const RESET_CONFIRMATION = 0x80;

export type MultilinkFrame =
  /** `number` is MN(S). */
  | { readonly type: 'data'; readonly number: number; readonly packet: Uint8Array }
  /** R = 1, and C = 1. */
  | { readonly type: 'reset-request' | 'reset-confirmation' };

export function encodeMultilinkFrame(frame: MultilinkFrame): Uint8Array {
  if (frame.type === 'data')
    return concat([[frame.number >> 8, frame.number & 0xff], frame.packet]);
  return Uint8Array.of(frame.type === 'reset-request' ? RESET_REQUEST : RESET_CONFIRMATION, 0);
}

/** `undefined` for what has no defined meaning: too few octets, V or S set, or both R and C. */
export function decodeMultilinkFrame(octets: Uint8Array): MultilinkFrame | undefined {
  const [high, low] = octets;
  if (high === undefined || low === undefined) return undefined;
  if (high & (VOID_SEQUENCING | NO_SEQUENCE_CHECK)) return undefined;
  if (high & RESET_REQUEST)
    return high & RESET_CONFIRMATION ? undefined : { type: 'reset-request' };
  if (high & RESET_CONFIRMATION) return { type: 'reset-confirmation' };
  return { type: 'data', number: (high << 8) | low, packet: octets.subarray(MULTILINK_HEADER) };
}
