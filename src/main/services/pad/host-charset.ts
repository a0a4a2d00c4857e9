/**
 * A host of today writes UTF-8, and a VMS or Unix host of the period Latin-1. Latin-1 is hardly ever
 * valid UTF-8, so each character tells which it is. What is typed follows what the host last wrote.
 */
export const CHARSETS = ['auto', 'utf-8', 'latin-1'] as const;

export type Charset = (typeof CHARSETS)[number];

/** Milliseconds after which an octet that may begin a UTF-8 character is taken for Latin-1. */
export const DOUBT_LIMIT = 200;

const FIRST_C1 = 0x80;
const FIRST_GRAPHIC = 0xa0;
const REPLACEMENT = '\uFFFD';

/** A terminal piles all of these on the cell before. UAX #15 allows as many in a stream-safe text. */
const NO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}]|[\u1160-\u11ff]/u;
const MOST_MARKS = 30;

/** The octets of the UTF-8 character that this one begins. */
function lengthFrom(lead: number): number {
  if (lead < 0xc2 || lead > 0xf4) return 1;
  return lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

export class HostCharset {
  private latest: Charset;
  /** What may be the start of a UTF-8 character. */
  private pending: number[] = [];
  private marks = 0;
  private readonly keys = new TextDecoder();

  constructor(private readonly chosen: Charset) {
    this.latest = chosen;
  }

  /** Something is held that may as well be Latin-1, and is worth `flush` if no more comes. */
  get inDoubt(): boolean {
    return this.pending.length > 0 && this.latest !== 'utf-8';
  }

  /** A character may be cut anywhere between two calls. */
  decode(octets: Uint8Array): string {
    let text = '';
    for (const octet of octets) text += this.take(octet);
    return text.replace(/[^]/gu, (character) => (this.fits(character) ? character : ''));
  }

  flush(): string {
    return this.pending
      .splice(0)
      .map((octet) => this.alone(octet))
      .join('');
  }

  /** From the terminal's UTF-8. */
  encode(typed: Uint8Array): Uint8Array {
    if (this.latest !== 'latin-1') return typed;
    const text = this.keys.decode(typed, { stream: true });
    return Buffer.from(text.replace(/[^\0-\xff]/gu, '?'), 'latin1');
  }

  private fits(character: string): boolean {
    if (NO_WIDTH.test(character)) return ++this.marks <= MOST_MARKS;
    if (!/\p{Cc}/u.test(character)) this.marks = 0;
    return true;
  }

  private take(octet: number): string {
    const [lead] = this.pending;
    if (lead !== undefined && octet >> 6 === 0b10) {
      if (this.pending.push(octet) < lengthFrom(lead)) return '';
      const character = Buffer.from(this.pending).toString();
      if (character.includes(REPLACEMENT) && lead !== 0xef) return this.flush();
      this.pending = [];
      this.latest = 'utf-8';
      return character;
    }
    const earlier = lead === undefined ? '' : this.flush();
    if (lengthFrom(octet) === 1 || this.chosen === 'latin-1') return earlier + this.alone(octet);
    this.pending.push(octet);
    return earlier;
  }

  /** An 8-bit control, such as a VT220's CSI, is given in its 7-bit form. */
  private alone(octet: number): string {
    if (octet < FIRST_C1) return String.fromCharCode(octet);
    if (this.chosen === 'utf-8') return REPLACEMENT;
    this.latest = 'latin-1';
    return String.fromCharCode(...(octet < FIRST_GRAPHIC ? [0x1b, octet - 0x40] : [octet]));
  }
}
