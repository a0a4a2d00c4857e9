/**
 * Reads a page as a printing terminal would: a carriage moves over the paper and strikes characters.
 *
 * No page is refused. What is struck over other text is kept as an overprinted line, unknown
 * controls do nothing, and a line may be of any length. Time and memory grow in step with the octets.
 */
import { BS, CR, CSI, DEL, ESC, FF, HT, LF, SUB, VT } from '../core/characters';
import {
  CHARACTER_SPACING,
  type ControlSequence,
  escapeLength,
  LINE_SPACING,
  LINE_SPACINGS,
  DEFAULT_RENDITION,
  PAGE_FORMAT,
  PAGE_FORMATS,
  PLD,
  PLU,
  readSequence,
  RENDITION,
  UNDERLINED,
} from './controls';
import { columnsPerLine, MARGIN_COLUMNS } from './geometry';
import {
  type PageLine,
  type Page,
  type PageFormat,
  type Pitch,
  PITCHES,
  type Spacing,
} from './page';
import { LOWERED, Pass, RAISED, UNDERLINE } from './pass';
import { NON_SPACING_UNDERLINE, REPLACEMENT, spacingCharacter, withDiacritic } from './repertoire';

/** ECMA-48's own end of underlining. */
const NOT_UNDERLINED = 24;

export function decodePage(octets: Uint8Array): Page {
  const printer = new Printer();
  for (let at = 0; at < octets.length;) {
    const octet = octets[at] ?? 0;
    const character = spacingCharacter(octet);
    if (character !== undefined) {
      printer.print(character);
      at++;
    } else if (octet === CSI) {
      const sequence = readSequence(octets, at);
      if (sequence !== undefined) printer.select(sequence);
      at += sequence?.length ?? 1;
    } else if (octet === ESC) {
      at += escapeLength(octets, at);
    } else if ((octet & 0x7f) < 0x20 || octet === DEL || octet === NON_SPACING_UNDERLINE) {
      printer.control(octet);
      at++;
    } else {
      at += printAccented(printer, octets, at);
    }
  }
  return printer.finish();
}

/** Prints a diacritic with its letter, or an unassigned octet, and says how many octets that took. */
function printAccented(printer: Printer, octets: Uint8Array, at: number): number {
  // The underline belongs before the diacritic, but its meaning after it is plain too.
  const underlined = octets[at + 1] === NON_SPACING_UNDERLINE;
  const length = underlined ? 3 : 2;
  const base = spacingCharacter(octets[at + length - 1] ?? 0);
  const character = withDiacritic(octets[at] ?? 0, base ?? ' ');
  const paired = base !== undefined && character !== undefined;
  if (paired && underlined) printer.control(NON_SPACING_UNDERLINE);
  printer.print(character ?? REPLACEMENT);
  return paired ? length : 1;
}

class Printer {
  private readonly lines: PageLine[] = [];
  private format: PageFormat = { paper: 'basic', orientation: 'vertical' };
  private pitch: Pitch = 10;
  private spacing: Spacing = '1';
  private column = 0;
  /** Half lines above the base line. */
  private level = 0;
  private underlining = false;
  private underlineNext = false;
  /** The finished passes over the present line. */
  private passes: Pass[] = [];
  private pass: Pass | undefined;
  /** What BS made the present pass strike over its own characters. */
  private overstrikes: Pass[] = [];

  print(character: string): void {
    const shift = this.level > 0 ? RAISED : this.level < 0 ? LOWERED : 0;
    const style = shift | (this.underlining || this.underlineNext ? UNDERLINE : 0);
    const column = this.column++;
    this.underlineNext = false;
    this.pass ??= new Pass(column, this.pitch);
    if (this.pass.strike(column, character, style)) return;
    let over = this.overstrikes.at(-1);
    if (over?.end !== column) this.overstrikes.push((over = new Pass(column, this.pass.pitch)));
    over.strike(column, character, style);
  }

  control(octet: number): void {
    switch (octet) {
      case CR:
        this.endPass();
        this.column = 0;
        break;
      case LF:
      case VT:
        this.feed();
        break;
      case FF:
        // The page boundary is T.62's. A form feed inside a page only ends the line.
        this.endPass();
        if (this.passes.length > 0) this.feed();
        break;
      case BS:
        if (this.column > -MARGIN_COLUMNS[this.pass?.pitch ?? this.pitch]) this.column--;
        break;
      case PLU:
        this.level++;
        break;
      case PLD:
        this.level--;
        break;
      case NON_SPACING_UNDERLINE:
        this.underlineNext = true;
        break;
      case SUB:
        this.print(REPLACEMENT);
        break;
      // HT and VT are not in T.61, but they part words where a careless sender uses them.
      case HT:
        this.print(' ');
    }
  }

  /** A value that we do not know leaves the setting as it was. */
  select({ parameters, ending }: ControlSequence): void {
    const [value] = parameters;
    switch (ending) {
      case PAGE_FORMAT:
        if (this.lines.length + this.passes.length === 0 && this.pass === undefined) {
          this.format = PAGE_FORMATS[value] ?? this.format;
        }
        break;
      case CHARACTER_SPACING:
        this.pitch = PITCHES[value] ?? this.pitch;
        break;
      case LINE_SPACING:
        this.spacing = LINE_SPACINGS[value] ?? this.spacing;
        break;
      case RENDITION:
        // Each SGR replaces the rendition before it.
        this.underlining =
          parameters.lastIndexOf(UNDERLINED) >
          Math.max(
            parameters.lastIndexOf(DEFAULT_RENDITION),
            parameters.lastIndexOf(NOT_UNDERLINED),
          );
    }
  }

  finish(): Page {
    this.endPass();
    if (this.passes.length > 0) this.feed();
    return { ...this.format, lines: this.lines };
  }

  private endPass(): void {
    if (this.pass === undefined) return;
    if (!this.passes[0]?.absorb(this.pass)) this.passes.push(this.pass);
    for (const over of this.overstrikes) this.passes.push(over);
    this.pass = undefined;
    this.overstrikes = [];
  }

  private feed(): void {
    this.endPass();
    const { spacing, passes } = this;
    if (passes.length === 0) this.lines.push({ runs: [], column: 0, pitch: this.pitch, spacing });
    passes.forEach((pass, at) => {
      const line = { runs: pass.runs(), column: pass.start, pitch: pass.pitch, spacing };
      this.lines.push(at === 0 ? line : { ...line, overprint: true });
    });
    this.passes = [];
    // LF keeps the column, but a carriage that has left the paper comes home.
    if (this.column >= columnsPerLine(this.format, this.pitch)) this.column = 0;
  }
}
