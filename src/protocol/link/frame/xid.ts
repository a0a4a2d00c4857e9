/** The general-purpose XID information field, with its HDLC parameters (ISO 13239 §7.3, Table 16). */
import { bigEndian, NO_OCTETS, readBigEndian } from '../../core/octets';
import type { FcsWidth } from '../../hdlc/fcs';
import type { FrameModulo } from './frame';

/** What a station offers, or in a response what both will use. */
export interface LinkOptions {
  readonly modulo: FrameModulo;
  readonly selectiveReject: boolean;
  readonly fcs: FcsWidth;
  /** What the sender of the XID can receive: frames outstanding, and octets of information in one. */
  readonly window: number | undefined;
  readonly maximumSize: number | undefined;
}

const GENERAL_PURPOSE = 0x82;
const HDLC_PARAMETERS = 0x80;
const GROUP_HEADER = 3;
const Parameter = { classes: 2, functions: 3, receiveLength: 6, receiveWindow: 8 } as const;
const BALANCED = 0x01;

/** Bit numbers in the optional functions, from 1 at the low end of the first octet. */
const Option = {
  reject: 2,
  selectiveReject: 3,
  basicAddress: 7,
  modulo8: 11,
  modulo128: 12,
  test: 14,
  fcs16: 16,
  fcs32: 17,
} as const;
const FUNCTION_OCTETS = 5;

export function encodeXid(options: LinkOptions): Uint8Array {
  const bits = [
    Option.reject,
    Option.basicAddress,
    Option.test,
    options.modulo === 128 ? Option.modulo128 : Option.modulo8,
    options.fcs === 32 ? Option.fcs32 : Option.fcs16,
    ...(options.selectiveReject ? [Option.selectiveReject] : []),
  ];
  const mask = bits.reduce((sum, bit) => sum | (1 << (bit - 1)), 0);
  const functions = [mask & 0xff, (mask >> 8) & 0xff, mask >> 16, 0, 0];
  const { window, maximumSize } = options;
  const group = [
    ...[Parameter.classes, 2, BALANCED, 0],
    ...[Parameter.functions, FUNCTION_OCTETS, ...functions],
    ...(maximumSize ? [Parameter.receiveLength, 2, ...bigEndian(8 * maximumSize, 2)] : []),
    ...(window ? [Parameter.receiveWindow, 1, window] : []),
  ];
  return Uint8Array.from([GENERAL_PURPOSE, HDLC_PARAMETERS, 0, group.length, ...group]);
}

/** Whatever is missing or cannot be read counts as basic. */
export function decodeXid(field: Uint8Array): LinkOptions {
  const parameters = new Map<number, Uint8Array>();
  const group = field[0] === GENERAL_PURPOSE ? findGroup(field) : undefined;
  for (let at = 0; group && at + 2 <= group.length; at += 2 + (group[at + 1] ?? 0)) {
    parameters.set(group[at] ?? 0, group.subarray(at + 2, at + 2 + (group[at + 1] ?? 0)));
  }
  const has = (bit: number): boolean =>
    (((parameters.get(Parameter.functions)?.[(bit - 1) >> 3] ?? 0) >> ((bit - 1) & 7)) & 1) === 1;
  const count = (code: number, unit: number): number | undefined => {
    const value = readBigEndian(parameters.get(code) ?? NO_OCTETS);
    return value >= unit ? Math.floor(value / unit) : undefined;
  };
  return {
    modulo: has(Option.modulo128) ? 128 : 8,
    selectiveReject: has(Option.selectiveReject),
    fcs: has(Option.fcs32) ? 32 : 16,
    window: count(Parameter.receiveWindow, 1),
    maximumSize: count(Parameter.receiveLength, 8),
  };
}

function findGroup(field: Uint8Array): Uint8Array | undefined {
  for (let at = 1; at + GROUP_HEADER <= field.length;) {
    const end = at + GROUP_HEADER + readBigEndian(field, at + 1, 2);
    if (field[at] === HDLC_PARAMETERS) return field.subarray(at + GROUP_HEADER, end);
    at = end;
  }
  return undefined;
}
