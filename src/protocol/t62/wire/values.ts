/** The parameter values that are more than an octet or a string, each coded both ways. */
import { CSI, ESC, SPACE } from '../../core/characters';
import { concat } from '../../core/octets';
import { INACTIVITY_UNITS, NUMBER_DIGITS, STORAGE, STORAGE_UNITS } from './codes';
import type { Digits, StorageCapacity } from './pdu';
import type { Capability } from '../user';

const COUNT_MASK = 0x3f;

export function digitsOf(number: number): Digits {
  return String(number).padStart(NUMBER_DIGITS, '0');
}

/** Parameter 12, in the finest unit that can hold the time. */
export function encodeInactivity(seconds: number): number {
  for (const [index, unit] of INACTIVITY_UNITS.entries()) {
    const count = Math.ceil(seconds / unit);
    if (count <= COUNT_MASK) return (index << 6) | count;
  }
  return 0;
}

export function decodeInactivity(octet: number | undefined): number | undefined {
  if (octet === undefined) return undefined;
  if (octet === 0) return Infinity;
  return (INACTIVITY_UNITS[octet >> 6] ?? 0) * (octet & COUNT_MASK) || undefined;
}

/** Parameter 2D. An amount is rounded up to its unit. */
export function encodeStorage(storage: StorageCapacity): number[] {
  if (!('octets' in storage)) {
    const bit = storage.kind === 'cannot-reserve' ? STORAGE.cannotReserve : STORAGE.cannotEstimate;
    return [bit, 0xff];
  }
  const unit = storageUnit(storage.octets);
  const count = Math.min(0xff, Math.ceil(storage.octets / unit.octets));
  return [storage.kind === 'reserved' ? STORAGE.reserved : unit.bit, count];
}

/** The finest unit in which one octet can count this many octets. */
export function storageUnit(octets: number): (typeof STORAGE_UNITS)[number] {
  return STORAGE_UNITS.find((unit) => octets <= unit.octets * 0xff) ?? STORAGE_UNITS[2];
}

export function decodeStorage(value: Uint8Array | undefined): StorageCapacity | undefined {
  const [bits, count] = value ?? [];
  if (bits === undefined || count === undefined) return undefined;
  if (bits & STORAGE.cannotReserve) return { kind: 'cannot-reserve' };
  const unit = STORAGE_UNITS.find(({ bit }) => bits & bit);
  const octets = count * (unit ?? STORAGE_UNITS[0]).octets;
  if (bits & STORAGE.reserved) return { kind: 'reserved', octets };
  return unit && !(bits & STORAGE.cannotEstimate)
    ? { kind: 'amount', octets }
    : { kind: 'cannot-estimate' };
}

/** The capabilities of one kind as one parameter. Only control sequences have spaces between them. */
export function joinCapabilities(kind: Capability['kind'], values: Uint8Array[]): Uint8Array {
  const gap = kind === 'miscellaneous' ? [SPACE] : [];
  return concat(values.flatMap((value, index) => (index === 0 ? [value] : [gap, value])));
}

export function splitCapabilities(kind: Capability['kind'], octets: Uint8Array): Capability[] {
  const introducer = kind === 'miscellaneous' ? CSI : ESC;
  const capabilities: Capability[] = [];
  for (let start = 0, end = 1; start < octets.length; end += 1) {
    if (kind !== 'page-format' && end < octets.length && octets[end] !== introducer) continue;
    const spaced = end - start > 1 && octets[end - 1] === SPACE;
    capabilities.push({ kind, value: octets.subarray(start, spaced ? end - 1 : end) });
    start = end;
  }
  return capabilities;
}
