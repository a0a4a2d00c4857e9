/** What a modem says in command state (V.250 §5.7): lines of text, of which some are results. */
import { CR, DEL, LF, SPACE } from '../core/characters';

const LONGEST_LINE = 200;

export type Result =
  | 'OK'
  | 'CONNECT'
  | 'RING'
  | 'NO CARRIER'
  | 'ERROR'
  | 'NO DIALTONE'
  | 'BUSY'
  | 'NO ANSWER'
  | 'DELAYED'
  | 'LINE IN USE';

/** Each result in words, and as the number that all makers agree on. */
const RESULTS: readonly (readonly [Result, RegExp])[] = [
  ['OK', /^(OK|0)$/],
  ['CONNECT', /^(CONNECT(?![A-Z])|1$)/],
  ['RING', /^(RING(?![A-Z])|2$)/],
  ['NO CARRIER', /^(NO CARRIER|3$)/],
  ['ERROR', /^(ERROR|\+CME ERROR|4$)/],
  ['NO DIALTONE', /^(NO DIAL ?TONE|6$)/],
  ['BUSY', /^(BUSY|7$)/],
  ['NO ANSWER', /^(NO ANSWER|8$)/],
  ['DELAYED', /^(DELAYED|BLACKLISTED)/],
  ['LINE IN USE', /^LINE[ -]IN[ -]USE/],
];

/** The results that end a dial command with no connection. */
export const CALL_FAILURES: readonly Result[] = [
  'NO CARRIER',
  'BUSY',
  'NO ANSWER',
  'NO DIALTONE',
  'DELAYED',
  'LINE IN USE',
];

export function resultOf(line: string): Result | undefined {
  return RESULTS.find(([, pattern]) => pattern.test(line))?.[0];
}

/** Cuts the octets from a modem into lines, however they are spread over reads. */
export class LineReader {
  private text = '';

  /** The line that this octet completes, if it is not empty. */
  take(octet: number): string | undefined {
    // A modem that has learnt 7E1 from an earlier user answers with parity.
    const code = octet & 0x7f;
    if (code === CR || code === LF) {
      const line = this.text.trim();
      this.text = '';
      return line === '' ? undefined : line;
    }
    if (code >= SPACE && code < DEL && this.text.length < LONGEST_LINE) {
      this.text += String.fromCharCode(code);
    }
    return undefined;
  }
}

const SLOWEST_RATE = 50;

/**
 * The least rate that CONNECT and the reports before it name, since CONNECT alone may give the
 * port's. Of a split rate such as 75/1200 the faster direction counts.
 */
export function reportedRate(lines: readonly string[]): number | undefined {
  const rates = lines
    .map((line) => /^(?:CONNECT|CARRIER|\+MRR:) *(\d{2,7})(?:[TR]X)?(?:[/,](\d{2,7}))?/.exec(line))
    .map((match) => Math.max(Number(match?.[1] ?? 0), Number(match?.[2] ?? 0)))
    .filter((rate) => rate >= SLOWEST_RATE);
  return rates.length > 0 ? Math.min(...rates) : undefined;
}

interface CallerIdField {
  readonly name: string;
  readonly value: string;
}

export function callerIdField(line: string): CallerIdField | undefined {
  const [, name, value] = /^(DATE|TIME|NMBR|DDN_NMBR|NAME|MESG) *= *(.*)$/.exec(line) ?? [];
  if (name === undefined || value === undefined) return undefined;
  return { name: name.replace('DDN_', ''), value };
}
