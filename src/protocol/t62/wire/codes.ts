/**
 * Every constant of T.62. None rests on the Recommendation's text. Values that X.225 shares agree
 * with its implementations; those marked "recalled" are unchecked, as is the pairing of the codes
 * with T.62's names.
 */

/** PDUs that stand alone in a service data unit. */
export const SESSION_CODES = {
  'session-start': 0x0d, // CSS
  'session-accept': 0x0e, // RSSP
  'session-refuse': 0x0c, // RSSN
  'session-end': 0x09, // CSE
  'end-accept': 0x0a, // RSEP
  'session-abort': 0x19, // CSA
  'abort-accept': 0x1a, // RSAP
  'change-control': 0x15, // CSCC
  'control-accept': 0x16, // RSCCP
  command: 0x01, // CSUI, which a document command follows
  response: 0x02, // RSUI, which a document response follows
} as const;

export const COMMAND_CODES = {
  'document-start': 0x2d, // CDS
  'document-continue': 0x1d, // CDC
  text: 0x01, // CDUI
  'page-boundary': 0x31, // CDPB
  'document-end': 0x29, // CDE
  resynchronize: 0x19, // CDR
  discard: 0x39, // CDD
  'capability-list': 0x3d, // CDCL
} as const;

export const RESPONSE_CODES = {
  'page-accept': 0x32, // RDPBP
  'page-refuse': 0x30, // RDPBN
  'document-accept': 0x2a, // RDEP
  'resynchronize-accept': 0x1a, // RDRP
  'discard-accept': 0x3a, // RDDP
  'capability-answer': 0x3e, // RDCLP
  'general-reject': 0x00, // RDGR
} as const;

/** Parameter groups (PGI) */
export const GROUP = {
  sessionReference: 0x01,
  sessionCapabilities: 0x02,
  continuation: 0x21, // "document linking" in T.62
  terminalCapabilities: 0x41,
} as const;

/** Parameters (PI) */
export const PARAMETER = {
  service: 0x08,
  called: 0x09,
  calling: 0x0a,
  dateTime: 0x0b,
  additional: 0x0c,
  miscellaneousSession: 0x0d, // recalled
  window: 0x0e,
  control: 0x10,
  termination: 0x11,
  inactivity: 0x12, // recalled
  functions: 0x14,
  interworking: 0x28, // recalled
  document: 0x29,
  checkpoint: 0x2a,
  acceptance: 0x2c, // recalled
  storage: 0x2d, // recalled
  jeopardized: 0x2e,
  documentType: 0x30, // recalled
  reflected: 0x31,
  reason: 0x32,
  userData: 0xc1,
  nonStandard: 0xe8, // recalled
} as const;

/** The parameters of group 41; recalled. */
export const CAPABILITY_CODES = {
  'graphic-set': 0x48,
  'control-set': 0x49,
  'page-format': 0x4a,
  miscellaneous: 0x4b,
} as const;

/** The values of parameter 30, which a normal document leaves out; recalled. */
export const DOCUMENT_TYPE_CODES = { operator: 1, control: 2, monitor: 3 } as const;

export const REASON = {
  none: 0,
  cannotGoOn: 1,
  textFollows: 2,
  sequenceError: 3,
  localError: 5,
  proceduralError: 6,
} as const;

/** The bits of parameter 11. */
export const TERMINATION = {
  clearTransport: 0x01,
  localError: 0x02,
  proceduralError: 0x04,
  noReason: 0x08,
} as const;

/** The bits of the first octet of parameter 2D; recalled. */
export const STORAGE = { reserved: 0x01, cannotEstimate: 0x04, cannotReserve: 0x08 } as const;

/** The bits of that octet that give the unit of the second, in octets; recalled. */
export const STORAGE_UNITS = [
  { bit: 0x02, octets: 1024 },
  { bit: 0x10, octets: 16 * 1024 },
  { bit: 0x20, octets: 256 * 1024 },
] as const;

/** The seconds in a unit of parameter 12, by its bits 8 and 7; recalled. */
export const INACTIVITY_UNITS = [1, 60, 3600] as const;

/** The value of parameter 08 for the telematic services. */
export const TELEMATIC_SERVICE = 0x01;

/** The bits of parameter 14 that documents cannot do without: half-duplex, minor sync, activities. */
export const NEEDED_FUNCTIONS = 0x0049;

export const IDENTIFIER_LENGTH = 24;

/** Document and checkpoint numbers together may have six digits; recalled. */
export const NUMBER_DIGITS = 3;

/** Unacknowledged checkpoints, unless the sink says otherwise; recalled. */
export const BASIC_WINDOW = 3;

/** T1, T2 and T3 in milliseconds; recalled. */
export const TIMERS = { inactivity: 60_000, response: 60_000, abort: 4_000 } as const;

/** The name under which a table holds a code. */
export function nameOfCode<Name extends string>(
  table: Readonly<Record<Name, number>>,
  code: number | undefined,
): Name | undefined {
  return (Object.keys(table) as Name[]).find((name) => table[name] === code);
}
