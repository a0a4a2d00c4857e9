/** T.62's one building block: a code, a length indicator and a value. PDUs, groups and parameters are all units. */
import { concat } from '../../core/octets';

const LONG_FORM = 0xff;

export interface Unit {
  readonly code: number;
  readonly value: Uint8Array;
  /** The unit with its code and length. */
  readonly whole: Uint8Array;
}

export function encodeUnit(code: number, value: ArrayLike<number>): Uint8Array {
  const { length } = value;
  const indicator = length < LONG_FORM ? [length] : [LONG_FORM, length >> 8, length & 0xff];
  return concat([[code], indicator, value]);
}

/** The unit at the start of the octets, or undefined if its length runs past their end. */
export function decodeUnit(octets: Uint8Array): Unit | undefined {
  const [code, indicator, high = 0, low = 0] = octets;
  if (code === undefined || indicator === undefined) return undefined;
  const [start, length] = indicator === LONG_FORM ? [4, (high << 8) | low] : [2, indicator];
  const end = start + length;
  if (end > octets.length) return undefined;
  return { code, value: octets.subarray(start, end), whole: octets.subarray(0, end) };
}

/** Units end to end, or undefined if their lengths do not add up. */
export function decodeUnits(octets: Uint8Array): Unit[] | undefined {
  const units: Unit[] = [];
  for (let at = 0; at < octets.length;) {
    const unit = decodeUnit(octets.subarray(at));
    if (unit === undefined) return undefined;
    units.push(unit);
    at += unit.whole.length;
  }
  return units;
}
