/** The classes that X.3 puts characters in. */
import {
  ACK,
  BEL,
  BS,
  CAN,
  CR,
  DC2,
  DEL,
  ENQ,
  EOT,
  ESC,
  ETB,
  ETX,
  FF,
  HT,
  LF,
  NAK,
  SOH,
  SPACE,
  STX,
  VT,
} from '../core/characters';

export const isControl = (code: number): boolean => code < SPACE || code === DEL;

/** The later octets of a UTF-8 character, which take no place on the line. */
export const isContinuation = (code: number): boolean => (code & 0xc0) === 0x80;

type Classes = readonly (readonly [bit: number, codes: readonly number[]])[];

const FORWARDING: Classes = [
  [2, [CR]],
  [4, [ESC, BEL, ENQ, ACK]],
  [8, [DEL, CAN, DC2]],
  [16, [ETX, EOT]],
  [32, [HT, LF, VT, FF]],
];

const ECHO_MASK: Classes = [
  [1, [CR]],
  [2, [LF]],
  [4, [HT, VT, FF]],
  [8, [BEL, BS]],
  [16, [ESC, ENQ]],
  [32, [ACK, NAK, STX, SOH, EOT, ETB, ETX]],
];

function controlClass(classes: Classes, code: number, others: number): number {
  return classes.find(([, codes]) => codes.includes(code))?.[0] ?? others;
}

/** The bit of parameter 3 that makes this character forward a packet. */
export function forwardingClass(code: number): number {
  if (isControl(code)) return controlClass(FORWARDING, code, 64);
  return /[A-Za-z0-9]/.test(String.fromCharCode(code)) ? 1 : 0;
}

/** The bit of parameter 20 that keeps this character from being echoed. */
export function echoClass(code: number): number {
  return isControl(code) ? controlClass(ECHO_MASK, code, 128) : 0;
}
