/**
 * What the profiles have in common: the active position and its moves (T.100 §3.3), and the
 * escapes that switch between data syntaxes (T.101 §4.4.2). A profile adds its rules, the state
 * they act on, and the way from its page memory to what is seen.
 */
import { latin1Octets } from '../../core/octets';
import { Grammar, Parser, type Rule } from './parser';
import { COLUMNS, type Screen } from '../screen/screen';
import type { View } from '../screen/view';

export interface TerminalSettings {
  /** The answer to ENQ on Prestel and T.100: up to 16 digits. */
  readonly identity?: string | undefined;
  /** Prestel on an 8-bit line, where 80 to 9F are attributes and there is no parity. */
  readonly eightBitControls?: boolean | undefined;
  /** For pages from teletext editors, in which 40 and 50 are black text and black mosaics. */
  readonly blackInk?: boolean | undefined;
  /** For the same: the 13 characters that differ from country to country. */
  readonly nationalLetters?: string | undefined;
  /** What a Minitel says it is. Services send DRCS only to a Minitel 2. */
  readonly model?: 'minitel-1b' | 'minitel-2' | undefined;
}

/** What a decoder does besides drawing. */
export interface Effects {
  reply(octets: ArrayLike<number>): void;
  bell(): void;
  hangUp(): void;
  pageEnds(offset: number): void;
  /** Whether anyone keeps the time. If so, the decoder reads no more while it is `paused`. */
  wait(milliseconds: number): boolean;
}

/** A profile's part of a view. */
export type Picture = Pick<View, 'rows'> &
  Partial<
    Pick<View, 'palette' | 'backdrop' | 'fourColours' | 'border' | 'cursor' | 'drawing' | 'lacking'>
  >;

/** What a terminal needs of any decoder. */
export interface Decoding {
  readonly page: number;
  localEcho: boolean;
  paused: boolean;
  /** Gives how many of the octets it has read, which is all unless it has come to a wait. */
  write(octets: Uint8Array): number;
  /** Carries out a command that only the end of the stream has ended. */
  finish?(): void;
  echo(octets: Uint8Array): void;
  picture(): Picture;
}

/** A terminal that is waiting should be given no more octets once it holds this many. */
export const LONGEST_BACKLOG = 4096;

export const SEVEN_BITS = 0x7f;
export const EIGHT_BITS = 0xff;
export const LAST_COLUMN = COLUMNS - 1;
const LONGEST_IDENTITY = 16;

export abstract class Decoder implements Decoding {
  abstract grammar: Grammar<this>;
  /** The active position, counted from 0 in the page memory. */
  row: number;
  column = 0;
  cursorShown = false;
  localEcho = false;
  paused = false;
  page = 0;
  lacking: string | undefined = undefined;
  /** Whether there is something on the screen that is worth a place in the history. */
  protected written = false;
  protected bottom: number;
  private readonly parser: Parser<this>;

  constructor(
    readonly screen: Screen,
    readonly effects: Effects,
    readonly settings: TerminalSettings,
    private readonly mask: number,
    /** The first row of the page. */
    protected readonly top = 0,
  ) {
    this.row = top;
    this.bottom = screen.rows - 1;
    this.parser = new Parser(this, mask);
  }

  abstract picture(): Picture;

  /** The grammar for text in the present state. */
  protected abstract textGrammar(): Grammar<this>;

  write(octets: Uint8Array): number {
    return this.parser.write(octets);
  }

  wait(milliseconds: number): void {
    this.paused = milliseconds > 0 && this.effects.wait(milliseconds);
  }

  /** Shows a key without disturbing a sequence that the service is in the middle of. */
  echo(octets: Uint8Array): void {
    if (this.grammar === this.textGrammar()) new Parser(this, this.mask).write(octets);
  }

  resume(): void {
    this.grammar = this.textGrammar();
  }

  /** Draws nothing until the stream comes back to our syntax. */
  skip(syntax: string, grammar: Grammar<this> = FOREIGN): void {
    this.lacking = skipped(syntax);
    this.grammar = grammar;
  }

  /** How many octets came before the sequence that is acting. */
  get offset(): number {
    return this.parser.offset;
  }

  get at(): number {
    return this.row * COLUMNS + this.column;
  }

  get rowEnd(): number {
    return (this.row + 1) * COLUMNS;
  }

  left(): void {
    if (--this.column >= 0) return;
    this.column = LAST_COLUMN;
    this.up();
  }

  right(): void {
    if (++this.column < COLUMNS) return;
    this.column = 0;
    this.down();
  }

  up(): void {
    this.row = this.row > this.top ? this.row - 1 : this.bottom;
  }

  down(): void {
    this.row = this.row < this.bottom ? this.row + 1 : this.top;
  }

  home(): void {
    this.row = this.top;
    this.column = 0;
  }

  clearScreen(): void {
    this.erasePage();
    this.home();
  }

  erasePage(): void {
    this.endPage();
    this.screen.erase(this.top * COLUMNS, this.screen.rows * COLUMNS);
    this.lacking = undefined;
    this.page++;
  }

  /** Writes a glyph with no attributes of its own, and moves on. */
  store(glyph: number): void {
    this.screen.put(this.at, glyph, 0);
    this.written = true;
    this.right();
  }

  identify(): void {
    const digits = (this.settings.identity ?? '').replace(/\D/g, '').slice(0, LONGEST_IDENTITY);
    this.effects.reply(latin1Octets(digits));
  }

  protected endPage(): void {
    if (this.written) this.effects.pageEnds(this.offset);
    this.written = false;
  }
}

/** T.100 §3.3.2 and §5.2. */
export const FORMAT_RULES: readonly Rule<Decoder>[] = [
  ['08', (d) => d.left()], // APB
  ['09', (d) => d.right()], // APF
  ['0A', (d) => d.down()], // APD
  ['0B', (d) => d.up()], // APU
  ['0C', (d) => d.clearScreen()], // CS
  ['0D', (d) => (d.column = 0)], // APR
  ['11', (d) => (d.cursorShown = true)], // CON
  ['14', (d) => (d.cursorShown = false)], // COF
  ['1E', (d) => d.home()], // APH
];

const CAPTAIN = 'T.101 data syntax I (CAPTAIN)';

/** The sentence for a syntax that was met and not drawn. */
export function skipped(syntax: string): string {
  return syntax === CAPTAIN
    ? `Part of this page is in ${syntax}, which is skipped: no specification of it was available.`
    : `Part of this page is in ${syntax}, which this profile does not display.`;
}

/** The complete codes that ESC 2/5 can designate. */
export function syntaxName(final: number): string {
  if (final === 0x41) return 'T.101 data syntax III (NAPLPS)';
  if (final === 0x43) return CAPTAIN;
  if (final === 0x44) return 'T.101 data syntax II (CEPT)';
  return final >> 4 === 5 ? 'the geometric code of T.100' : 'an unknown data syntax';
}

export const SWITCHING_RULES: readonly Rule<Decoder>[] = [
  ['1B 25 40,44', (d) => d.resume()],
  ['1B 25 20-2F* 30-7E', (d, final) => d.skip(syntaxName(final))],
];

/** Any other escape sequence is dropped whole, by its form in ISO 2022. */
export const OTHER_ESCAPES: Rule<Decoder> = ['1B 20-2F* 30-7F'];

const FOREIGN: Grammar<Decoder> = new Grammar(SWITCHING_RULES);

/** The two forms of APA (T.100 §5.4.1.2). Rows and columns count from 1. */
export function addressRules<Target>(
  locate: (target: Target, row: number, column: number) => void,
): Rule<Target>[] {
  return [
    ['1F 40-7F 40-7F', (d, column, octets) => locate(d, (octets[1] ?? 0) & 0x3f, column & 0x3f)],
    [
      '1F 30-39 30-39',
      (d, unit, octets) => locate(d, ((octets[1] ?? 0) & 15) * 10 + (unit & 15), 1),
    ],
  ];
}
