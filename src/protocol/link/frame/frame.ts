/** The address and control fields of a frame (ISO 7776 §4.1, ISO 13239 §5.3), and FRMR's report. */
import { concat, NO_OCTETS } from '../../core/octets';

export type FrameModulo = 8 | 128;

/** ISO 7776 §5.1. A command carries the other station's address, a response the sender's own. */
export const ADDRESSES = {
  single: { caller: 0x03, called: 0x01 },
  multilink: { caller: 0x0f, called: 0x07 },
};

const SUPERVISORY = ['RR', 'RNR', 'REJ', 'SREJ'] as const;

/** With the P/F bit clear. DM as a command is SARM, and DISC as a response is RD. */
const UNNUMBERED = {
  SABM: 0x2f,
  SABME: 0x6f,
  SNRM: 0x83,
  SNRME: 0xcf,
  SARME: 0x4f,
  DISC: 0x43,
  UA: 0x63,
  DM: 0x0f,
  FRMR: 0x87,
  UI: 0x03,
  XID: 0xaf,
  TEST: 0xe3,
} as const;

type SupervisoryType = (typeof SUPERVISORY)[number];
export type UnnumberedType = keyof typeof UNNUMBERED;

const UNNUMBERED_TYPES = new Map(
  Object.entries(UNNUMBERED).map(([type, code]) => [code as number, type as UnnumberedType]),
);
const WITH_INFORMATION: readonly UnnumberedType[] = ['FRMR', 'UI', 'XID', 'TEST'];
const POLL_FINAL = 0x10;

export interface Information {
  readonly type: 'I';
  /** N(S) */
  readonly sendNumber: number;
  /** N(R) */
  readonly receiveNumber: number;
  readonly information: Uint8Array;
}

export interface Supervisory {
  readonly type: SupervisoryType;
  readonly receiveNumber: number;
}

export interface Unnumbered {
  readonly type: UnnumberedType;
  readonly information?: Uint8Array;
}

/** The four conditions of ISO 7776 §4.3.9, as the bits W, X, Y and Z that report them. */
const REJECTION_BITS = {
  'unknown-control': 0b0001,
  'wrong-length': 0b0011,
  'too-long': 0b0100,
  'invalid-receive-number': 0b1000,
} as const;

export type Rejection = keyof typeof REJECTION_BITS;

export type Numbered = Information | Supervisory;
export type FrameBody = Numbered | Unnumbered;

export interface Header {
  readonly address: number;
  /** P in a command, F in a response. */
  readonly pollFinal: boolean;
}

export type Frame = Header & FrameBody;
export type ReceivedFrame =
  Frame | (Header & { readonly type: 'invalid'; readonly rejection: Rejection });

export function isNumbered<F extends ReceivedFrame>(frame: F): frame is F & Numbered {
  return 'receiveNumber' in frame;
}

export function informationOf(frame: ReceivedFrame): Uint8Array {
  return ('information' in frame ? frame.information : undefined) ?? NO_OCTETS;
}

export function encodeFrame(frame: Frame, modulo: FrameModulo): Uint8Array {
  const flag = Number(frame.pollFinal);
  if (!isNumbered(frame)) {
    const control = UNNUMBERED[frame.type] | (flag * POLL_FINAL);
    return concat([[frame.address, control], frame.information ?? NO_OCTETS]);
  }
  const low =
    frame.type === 'I' ? frame.sendNumber << 1 : (SUPERVISORY.indexOf(frame.type) << 2) | 1;
  const high = (frame.receiveNumber << 1) | flag;
  const control = modulo === 8 ? [low | (high << 4)] : [low, high];
  return concat([[frame.address, ...control], frame.type === 'I' ? frame.information : NO_OCTETS]);
}

/** Any octets give a frame. One that calls for FRMR has the type `invalid`. */
export function decodeFrame(octets: Uint8Array, modulo: FrameModulo): ReceivedFrame {
  const [address = 0, first = 0, second = 0] = octets;
  const end = 1 + controlLength(first, modulo);
  const high = end === 2 ? first >> 4 : second;
  const header = { address, pollFinal: (high & 1) === 1 };
  const invalid = (rejection: Rejection): ReceivedFrame => ({
    ...header,
    type: 'invalid',
    rejection,
  });
  if (octets.length < end) return invalid('wrong-length');
  const information = octets.subarray(end);

  if (isUnnumbered(first)) {
    const type = UNNUMBERED_TYPES.get(first & ~POLL_FINAL);
    if (type === undefined) return invalid('unknown-control');
    if (WITH_INFORMATION.includes(type)) return { ...header, type, information };
    return information.length > 0 ? invalid('wrong-length') : { ...header, type };
  }
  const low = end === 2 ? first & 0x0f : first;
  const receiveNumber = high >> 1;
  if ((low & 1) === 0) {
    return { ...header, type: 'I', sendNumber: low >> 1, receiveNumber, information };
  }
  const type = SUPERVISORY[low >> 2];
  if (type === undefined) return invalid('unknown-control');
  return information.length > 0 ? invalid('wrong-length') : { ...header, type, receiveNumber };
}

interface RejectionReport {
  readonly rejection: Rejection;
  /** The frame that is rejected, and whether it was a response. */
  readonly octets: Uint8Array;
  readonly response: boolean;
  /** V(S) and V(R) of the station that rejects it. */
  readonly sendState: number;
  readonly receiveState: number;
}

interface ReceivedRejection extends Omit<RejectionReport, 'rejection' | 'octets'> {
  /** Absent where no reason was given, or several. */
  readonly rejection: Rejection | undefined;
  readonly control: Uint8Array;
}

/** The information field of FRMR: ISO 7776 Tables 7 and 8. */
export function encodeRejection(report: RejectionReport, modulo: FrameModulo): Uint8Array {
  const [, first = 0, second = 0] = report.octets;
  const low = report.sendState << 1;
  const high = (report.receiveState << 1) | Number(report.response);
  const fields =
    modulo === 8
      ? [first, low | (high << 4)]
      : [first, isUnnumbered(first) ? 0 : second, low, high];
  return Uint8Array.from([...fields, REJECTION_BITS[report.rejection]]);
}

/** Reads the information field of FRMR. Its length tells the modulus; any other gives `undefined`. */
export function decodeRejection(field: Uint8Array): ReceivedRejection | undefined {
  if (field.length !== 3 && field.length !== 5) return undefined;
  const basic = field.length === 3;
  const [, second = 0, third = 0, fourth = 0] = field;
  const [low, high] = basic ? [second & 0x0f, second >> 4] : [third, fourth];
  const bits = (field.at(-1) ?? 0) & 0x0f;
  return {
    rejection: (Object.keys(REJECTION_BITS) as Rejection[]).find(
      (key) => REJECTION_BITS[key] === bits,
    ),
    control: field.subarray(0, basic ? 1 : 2),
    response: (high & 1) === 1,
    sendState: low >> 1,
    receiveState: high >> 1,
  };
}

function isUnnumbered(control: number): boolean {
  return (control & 3) === 3;
}

function controlLength(first: number, modulo: FrameModulo): number {
  return modulo === 8 || isUnnumbered(first) ? 1 : 2;
}
