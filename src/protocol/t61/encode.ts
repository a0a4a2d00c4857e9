import { BS, CR, FF, LF, SUB } from '../core/characters';
import {
  controlSequence,
  DEFAULT_RENDITION,
  PLD,
  PLU,
  RENDITION,
  selectFormat,
  selectPitch,
  selectSpacing,
  UNDERLINED,
} from './controls';
import { LINE_FEED, placeLines, sheetGeometry, TOLERANCE } from './geometry';
import type { PageLine, Page, Pitch, Rendition, Spacing } from './page';
import { codeOf } from './repertoire';

const SET_UNDERLINE = controlSequence(UNDERLINED, RENDITION);
const END_UNDERLINE = controlSequence(DEFAULT_RENDITION, RENDITION);
const PLAIN: Rendition = {};

/**
 * A page as it goes on the wire: what differs from the defaults, CR FF, and the lines. Each page
 * stands alone, so that it can be sent again alone. A character that T.61 lacks becomes SUB.
 */
export function encodePage(page: Page): Uint8Array {
  const writer = new PageWriter();
  if (page.paper !== 'basic' || page.orientation !== 'vertical') writer.put(selectFormat(page));
  if (page.lines[0] !== undefined) writer.select(page.lines[0]);
  writer.put([CR, FF]);
  page.lines.forEach((line, at) => {
    writer.line(line);
    const next = page.lines[at + 1];
    writer.put(next === undefined ? lastLineEnd(page) : next.overprint ? [CR] : [CR, LF]);
  });
  return writer.finish();
}

/**
 * What ends the last line. A line feed that would leave the printable area is left out, unless the
 * line is blank: then only its line feed shows that it is there.
 */
function lastLineEnd(page: Page): number[] {
  const last = placeLines(page.lines).at(-1);
  const run = last?.line.runs.at(-1);
  if (last === undefined || run === undefined) return [CR, LF];
  const room = sheetGeometry(page).depth + TOLERANCE - last.drop;
  if (LINE_FEED[last.line.spacing] <= room) return [CR, LF];
  // In a file, a closing SGR would be taken for the next page's opening.
  return run.underline ? [CR] : [];
}

class PageWriter {
  private octets = new Uint8Array(4096);
  private length = 0;
  private pitch: Pitch = 10;
  private spacing: Spacing = '1';
  private rendition = PLAIN;

  put(octets: ArrayLike<number>): void {
    this.reserve(octets.length);
    this.octets.set(octets, this.length);
    this.length += octets.length;
  }

  select({ pitch, spacing }: PageLine): void {
    if (pitch !== this.pitch) this.put(selectPitch(pitch));
    if (spacing !== this.spacing) this.put(selectSpacing(spacing));
    this.pitch = pitch;
    this.spacing = spacing;
  }

  line(line: PageLine): void {
    this.select(line);
    for (let column = 0; column > line.column; column--) this.put([BS]);
    if (line.column > 0) this.text(' '.repeat(line.column));
    for (const run of line.runs) {
      this.render(run);
      this.text(run.text);
    }
    this.render(PLAIN);
  }

  finish(): Uint8Array {
    return this.octets.slice(0, this.length);
  }

  /** Underlining changes on the base line, between the end of one shift and the start of the next. */
  private render(next: Rendition): void {
    const { shift, underline = false } = this.rendition;
    const moves = shift !== next.shift;
    if (moves && shift) this.put([shift === 'subscript' ? PLU : PLD]);
    if (underline !== (next.underline ?? false))
      this.put(underline ? END_UNDERLINE : SET_UNDERLINE);
    if (moves && next.shift) this.put([next.shift === 'subscript' ? PLD : PLU]);
    this.rendition = next;
  }

  private text(text: string): void {
    this.reserve(2 * text.length);
    const { octets } = this;
    let { length } = this;
    for (let at = 0; at < text.length; at++) {
      const code = codeOf(text.charCodeAt(at)) || SUB;
      if (code > 0xff) octets[length++] = code >> 8;
      octets[length++] = code & 0xff;
    }
    this.length = length;
  }

  private reserve(count: number): void {
    if (this.length + count <= this.octets.length) return;
    const larger = new Uint8Array(2 * (this.length + count));
    larger.set(this.octets);
    this.octets = larger;
  }
}
