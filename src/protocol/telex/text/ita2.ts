/**
 * International Telegraph Alphabet No. 2, in the bit order of i-Telex: the element that a machine
 * sends first weighs 16. Five bits name 32 keys, so most keys have two meanings, and the last shift
 * says which holds.
 */

export const FIGURES_SHIFT = 0x1b;
export const LETTERS_SHIFT = 0x1f;
export type Case = typeof FIGURES_SHIFT | typeof LETTERS_SHIFT;

/** "Who are you?" starts the other machine's answerback. In text it stands as ENQ, as S.18 has it. */
export const WRU = '\x05';
export const BELL = '\x07';

/** What a line holds. Past it, a machine strikes its last column again and again. */
export const TELEX_COLUMNS = 69;
/** A start element, five of code and one and a half of stop. */
export const ELEMENTS_PER_CODE = 7.5;
export const TELEX_BAUD = 50;

/** `∅` prints nothing, and `¤` is left to each country. */
const KEYS: Readonly<Record<Case, string>> = {
  [LETTERS_SHIFT]: '∅T\rO HNM\nLRGIPCVEZDBSYFXAWJ∅UQK∅',
  [FIGURES_SHIFT]: `∅5\r9 ¤,.\n)4¤80:=3+${WRU}?'6¤/-2${BELL}∅71(∅`,
};

/** Whether every machine prints this character. */
export function isTelexCharacter(character: string): boolean {
  return /^[A-Z0-9 '()+,\-./:=?]$/.test(character);
}

/** The type basket of one machine: it remembers the shift, in reading and in writing. */
export class TypeBasket {
  /** Undefined while it is not known. The next character that depends on it then restates it. */
  shift: Case | undefined;

  /** Each LF in the text is a new line: CR first, which gives the carriage time to return. */
  encode(text: string): number[] {
    const codes: number[] = [];
    for (const character of text.replaceAll('\n', '\r\n')) {
      const letter = KEYS[LETTERS_SHIFT].indexOf(character);
      const figure = KEYS[FIGURES_SHIFT].indexOf(character);
      if (letter < 0 && figure < 0) throw new RangeError(`ITA2 has no "${character}".`);
      const needed = letter < 0 ? FIGURES_SHIFT : LETTERS_SHIFT;
      // WRU always has its shift: struck in the wrong case it would be a D.
      if (letter !== figure && (this.shift !== needed || character === WRU)) {
        codes.push((this.shift = needed));
      }
      codes.push(Math.max(letter, figure));
    }
    return codes;
  }

  /** Code 0, which Cyrillic machines use as a third shift, changes nothing. */
  decode(codes: Iterable<number>): string {
    let text = '';
    for (const octet of codes) {
      const code = octet & LETTERS_SHIFT;
      if (code === FIGURES_SHIFT || code === LETTERS_SHIFT) this.shift = code;
      text += KEYS[this.shift ?? LETTERS_SHIFT].charAt(code);
    }
    return text.replaceAll('∅', '').replaceAll('¤', '?');
  }
}

/** How long a machine takes over a text, with its shifts and line ends. */
export function printingSeconds(text: string, baud = TELEX_BAUD): number {
  return (new TypeBasket().encode(text).length * ELEMENTS_PER_CODE) / baud;
}
