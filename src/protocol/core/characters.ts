/** The control characters of IA5 (T.50), which modems, telnet, the PAD, T.61 and Videotex all use. */

export const NUL = 0x00;
export const SOH = 0x01;
export const STX = 0x02;
export const ETX = 0x03;
export const EOT = 0x04;
export const ENQ = 0x05;
export const ACK = 0x06;
export const BEL = 0x07;
export const BS = 0x08;
export const HT = 0x09;
export const LF = 0x0a;
export const VT = 0x0b;
export const FF = 0x0c;
export const CR = 0x0d;
export const DLE = 0x10;
export const XON = 0x11;
export const DC2 = 0x12;
export const XOFF = 0x13;
export const NAK = 0x15;
export const ETB = 0x17;
export const CAN = 0x18;
export const SUB = 0x1a;
export const ESC = 0x1b;
export const SPACE = 0x20;
export const DEL = 0x7f;
/** Of ISO 6429's second set: it begins a control sequence. */
export const CSI = 0x9b;
