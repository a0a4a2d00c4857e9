/** What may stand between a port and the telephone line. Other code asks this table, not the name. */

interface ModemKind {
  /** It places and takes calls by itself. With none, the line is there as soon as it is opened. */
  readonly dials: boolean;
  /** It puts synchronous HDLC on the line, and takes the frames from us in this form. */
  readonly framing?: 'v80';
  /** It is our own, and has sound in place of a port. */
  readonly sounds?: true;
  /** Of the port, unless the user sets another. */
  readonly baud: number;
}

const TABLE = {
  hayes: { dials: true, baud: 57_600 },
  // V.80 needs a port that is faster than any line.
  v80: { dials: true, framing: 'v80', baud: 115_200 },
  software: { dials: true, sounds: true, baud: 0 },
  none: { dials: false, baud: 9600 },
} satisfies Record<string, ModemKind>;

export type ModemName = keyof typeof TABLE;

export const MODEMS: Readonly<Record<ModemName, ModemKind>> = TABLE;
