import { printable } from '../../../protocol/core/octets';
import { DecGraphics } from './dec-graphics';

/**
 * Makes a host's output safe for the user's terminal. Control sequences can set its title or its
 * clipboard, rebind keys, or make it type an answer. So only what draws on the screen, or chooses
 * what the cursor keys and the keypad send, is let through, and only when there is a screen.
 */
const ESC = '\x1b';
/** BEL, BS, HT, LF, FF and CR. */
const HARMLESS_CONTROLS = '\x07\b\t\n\f\r';
/** Colours, cursor movement, erasing (but not the scrollback), scrolling, tabs and large letters. */
const DRAWS = /^(\[[\d;]*[A-HKLMPSX@dfgmr]|\[\??[012]?[JK]|\[[su]|[78DEHM]|#[3-6])$/;

/** The modes that a host may change, each with the way back. */
const MODES: ReadonlyMap<string, string> = new Map([
  ['4', '[4l'], // insertion
  ['?1', '[?1l'], // the cursor keys' application codes
  ['?5', '[?5l'], // a reversed screen
  ['?6', '[?6l'], // the origin within the margins
  ['?7', '[?7h'], // wrapping
  ['?25', '[?25h'], // the cursor
  ['?66', '>'], // the keypad's application codes
]);
/** The older way to set and reset that last one. */
const KEYPAD = /^[=>]$/;

/** OSC, DCS, SOS, PM and APC, which run to a terminator. */
const STRING_INTRODUCERS = ']PX^_';
const LONGEST_SEQUENCE = 64;
const LONGEST_STRING = 1024;

export class ScreenFilter {
  private readonly graphics = new DecGraphics();
  private state: 'text' | 'sequence' | 'string' = 'text';
  private collected = '';
  private drew = false;
  private readonly waysBack = new Set<string>();

  constructor(private readonly screen: boolean) {}

  /** What to write last. It undoes colours, modes and margins, and leaves the cursor where it is. */
  get restoration(): string {
    // Restoring the cursor restores the origin and wrapping modes too, so the modes come last.
    const steps = ['7', '[r', '8', '[m', ...this.waysBack];
    return this.drew ? steps.map((step) => ESC + step).join('') : '';
  }

  /** A sequence may be cut anywhere between two calls. */
  pass(text: string): string {
    let shown = '';
    for (const character of text) shown += this.take(character);
    return shown;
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
    const shown = this.graphics.translate(character);
    return printable(shown) === shown || HARMLESS_CONTROLS.includes(shown) ? shown : '';
  }

  private extendSequence(character: string): string {
    const sequence = (this.collected += character);
    const lowestFinal = sequence.startsWith('[') ? '@' : '0';
    if (sequence.length === 1 && STRING_INTRODUCERS.includes(character)) this.state = 'string';
    else if (sequence.length > LONGEST_SEQUENCE) this.state = 'text';
    else if (sequence !== '[' && character >= lowestFinal) {
      this.state = 'text';
      this.graphics.obey(sequence);
      const allowed = this.screen ? this.allowedPartOf(sequence) : undefined;
      if (allowed === undefined) return '';
      this.drew = true;
      return ESC + allowed;
    }
    return '';
  }

  private allowedPartOf(sequence: string): string | undefined {
    if (DRAWS.test(sequence)) return sequence;
    if (KEYPAD.test(sequence)) {
      this.note(sequence, '>');
      return sequence;
    }
    const [, kind = '', list = '', final = ''] = /^\[(\??)([\d;]+)([hl])$/.exec(sequence) ?? [];
    const modes = list.split(';').filter((mode) => MODES.has(kind + mode));
    for (const mode of modes) this.note(`[${kind}${mode}${final}`, MODES.get(kind + mode) ?? '');
    return modes.length > 0 ? `[${kind}${modes.join(';')}${final}` : undefined;
  }

  private note(change: string, wayBack: string): void {
    if (change === wayBack) this.waysBack.delete(wayBack);
    else this.waysBack.add(wayBack);
  }
}
