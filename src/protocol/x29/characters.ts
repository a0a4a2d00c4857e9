/** The control characters of IA5 that a PAD tells apart, and the classes that X.3 puts them in. */
export const NUL = 0x00;
export const BS = 0x08;
export const LF = 0x0a;
export const CR = 0x0d;
export const DLE = 0x10;
export const XON = 0x11;
export const XOFF = 0x13;
export const SPACE = 0x20;
const DEL = 0x7f;

export const isControl = (code: number): boolean => code < SPACE || code === DEL;

/** The later octets of a UTF-8 character, which take no place on the line. */
export const isContinuation = (code: number): boolean => (code & 0xc0) === 0x80;

type Classes = readonly (readonly [bit: number, codes: readonly number[]])[];

const FORWARDING: Classes = [
  [2, [CR]],
  [4, [0x1b, 0x07, 0x05, 0x06]], // ESC BEL ENQ ACK
  [8, [DEL, 0x18, 0x12]], // DEL CAN DC2
  [16, [0x03, 0x04]], // ETX EOT
  [32, [0x09, LF, 0x0b, 0x0c]], // HT LF VT FF
];

const ECHO_MASK: Classes = [
  [1, [CR]],
  [2, [LF]],
  [4, [0x09, 0x0b, 0x0c]], // HT VT FF
  [8, [0x07, BS]], // BEL BS
  [16, [0x1b, 0x05]], // ESC ENQ
  [32, [0x06, 0x15, 0x02, 0x01, 0x04, 0x17, 0x03]], // ACK NAK STX SOH EOT ETB ETX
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
