import { printable } from '../../../protocol/core/octets';

/**
 * Makes a host's output safe for the user's terminal. Control sequences can set its title or its
 * clipboard, rebind keys, or make it type an answer. So only what draws on the screen is let
 * through, and only when there is a screen.
 */
const ESC = '\x1b';
/** BEL, BS, HT, LF, FF and CR. */
const HARMLESS_CONTROLS = '\x07\b\t\n\f\r';
/** Colours, cursor movement, erasing (but not the scrollback), scrolling, and hiding the cursor. */
const DRAWS = /^(\[[\d;]*[A-HKLMPX@dfmr]|\[[012]?J|\[[su]|\[\?25[hl]|[78DEM])$/;

/** OSC, DCS, SOS, PM and APC, which run to a terminator. */
const STRING_INTRODUCERS = ']PX^_';
const LONGEST_SEQUENCE = 64;
const LONGEST_STRING = 1024;

/** Undoes colours, a hidden cursor and a scrolling region, and leaves the cursor where it is. */
const RESTORE = `${ESC}7${ESC}[r${ESC}8${ESC}[m${ESC}[?25h`;

export class ScreenFilter {
  private readonly decoder = new TextDecoder();
  private state: 'text' | 'sequence' | 'string' = 'text';
  private collected = '';
  private drew = false;

  constructor(private readonly screen: boolean) {}

  /** What to write last. */
  get restoration(): string {
    return this.drew ? RESTORE : '';
  }

  /** A character or a sequence may be cut anywhere between two calls. */
  pass(octets: Uint8Array): string {
    let text = '';
    for (const character of this.decoder.decode(octets, { stream: true })) {
      text += this.take(character);
    }
    return text;
  }

  private take(character: string): string {
    if (character === ESC) {
      this.state = 'sequence';
      this.collected = '';
      return '';
    }
    if (this.state === 'sequence' && character >= ' ' && character <= '~') {
      return this.extendSequence(character);
    }
    if (this.state === 'string' && character !== '\n') {
      this.collected += character;
      if (character === '\x07' || this.collected.length > LONGEST_STRING) this.state = 'text';
      return '';
    }
    this.state = 'text';
    return printable(character) === character || HARMLESS_CONTROLS.includes(character)
      ? character
      : '';
  }

  private extendSequence(character: string): string {
    const sequence = (this.collected += character);
    const lowestFinal = sequence.startsWith('[') ? '@' : '0';
    if (sequence.length === 1 && STRING_INTRODUCERS.includes(character)) this.state = 'string';
    else if (sequence.length > LONGEST_SEQUENCE) this.state = 'text';
    else if (sequence !== '[' && character >= lowestFinal) {
      this.state = 'text';
      if (!this.screen || !DRAWS.test(sequence)) return '';
      this.drew = true;
      return ESC + sequence;
    }
    return '';
  }
}
