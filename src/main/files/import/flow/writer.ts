/** Gathers blocks as a reader meets their pieces, so that every format treats them alike. */
import type { Shift } from '../../../../protocol/t61/page';
import { tooManyPages } from '../../../../protocol/t61/prepare';
import { REPLACEMENT } from '../../../../protocol/t61/repertoire';
import { shiftSignsAsRuns } from '../../../../protocol/t61/shift-signs';
import {
  type BlockFormat,
  type FlowBlock,
  type FlowRun,
  type FlowTable,
  type PageMargin,
  unframed,
} from './flow';
import { LOST, typefaceOf } from './losses';
import { fromSymbolFont, isSymbolFont } from './symbols';

export interface CharacterStyle {
  underline?: boolean | undefined;
  shift?: Shift | undefined;
  struck?: boolean | undefined;
  capitals?: boolean | undefined;
  hidden?: boolean | undefined;
  bold?: boolean | undefined;
  italic?: boolean | undefined;
  coloured?: boolean | undefined;
  highlighted?: boolean | undefined;
  font?: string | undefined;
}

/** Far more than the longest document holds. A few octets of a file can stand for much text. */
const MOST_PIECES = 500_000;
const MOST_CHARACTERS = 10_000_000;

/** The main text, or a cell, a note or a text box. */
class Story {
  readonly blocks: FlowBlock[] = [];
  runs: FlowRun[] = [];
  /** Text boxes, which wait for the end of the paragraph that they are anchored in. */
  asides: FlowBlock[] = [];
  /** A page break stands in the open paragraph. */
  broken = false;
  /** The open paragraph shows the number of the author's page. */
  numbered = false;
  /** Blank space in markup, which counts only if text follows it. */
  space: CharacterStyle | undefined;
}

export class FlowWriter {
  readonly leftOut = new Set<string>();
  readonly margins: Partial<Record<PageMargin, FlowBlock[]>> = {};
  private margin: PageMargin | undefined;
  private story = new Story();
  private pieces = 0;
  private characters = 0;
  /** Of the first words that named one. */
  private font: string | undefined;
  private readonly footnotes: FlowBlock[][] = [];

  /** The last character of the open paragraph. Empty if it has none yet. */
  get last(): string {
    return this.story.space ? ' ' : (this.story.runs.at(-1)?.text.at(-1) ?? '');
  }

  write(given: string, style: CharacterStyle = {}): void {
    if (given === '') return;
    if (given.trim() !== '') this.noteLosses(given, style);
    if (style.hidden) return;
    this.count(given.length);
    const { space } = this.story;
    this.story.space = undefined;
    if (space && given !== '\n') this.write(' ', space);
    // TextEdit and Pages break a line with Unicode's separator.
    const text = fromSymbolFont(given, style.font, this.leftOut).replace(/[\v\u2028\u2029]/g, '\n');
    const run = {
      text: style.capitals ? inCapitals(text) : text,
      ...(style.underline ? { underline: true } : {}),
      ...(style.shift ? { shift: style.shift } : {}),
      ...(style.struck ? { struck: true } : {}),
    };
    for (const piece of shiftSignsAsRuns(run)) this.story.runs.push(piece);
  }

  /** As HTML and OpenDocument have it: blank space is one space, and none at a line's ends. */
  writeCollapsed(text: string, style: CharacterStyle): void {
    if (style.hidden) return this.write(text, style);
    const single = text.replace(/[ \t\r\n\f]+/g, ' ');
    const space = (): void => {
      if (this.last !== '' && this.last !== '\n') this.story.space ??= style;
    };
    if (single.startsWith(' ')) space();
    this.write(single.replace(/^ | $/g, ''), style);
    if (single.endsWith(' ')) space();
  }

  /** A fraction straight after a digit would join it: 1½ is not 11/2. */
  writeEquation(text: string): void {
    this.write(/\d/.test(this.last) ? ` ${text}` : text);
  }

  /** A paragraph that ends in a page break leaves no blank line on the next page. */
  endParagraph(format: BlockFormat = {}): void {
    const { blocks, runs, asides, broken, numbered } = this.story;
    this.count(0);
    if (numbered) this.leftOut.add(`the ${this.margin}'s line with the page number`);
    else if (runs.length > 0 || !(broken || asides.length > 0)) {
      blocks.push({ ...format, label: broken ? undefined : format.label, kind: 'text', runs });
    }
    for (const block of asides) blocks.push(block);
    Object.assign(this.story, new Story(), { blocks });
  }

  /** Ends the paragraph only if it holds something, and says whether it did. */
  flush(format?: BlockFormat): boolean {
    const filled = this.story.runs.length + this.story.asides.length > 0;
    if (filled) this.endParagraph(format);
    this.story.broken = false;
    return filled;
  }

  breakPage(format?: BlockFormat): void {
    this.flush(format);
    this.story.blocks.push({ kind: 'page-break' });
    this.story.broken = true;
  }

  /** What follows starts a page, but not a second one where a break has just done so. */
  endSection(format?: BlockFormat): void {
    this.flush(format);
    this.story.blocks.push({ kind: 'section-break' });
  }

  add(blocks: readonly FlowBlock[]): void {
    this.flush();
    for (const block of blocks) this.story.blocks.push(block);
  }

  addTable(table: FlowTable): void {
    this.add(unframed(table));
  }

  addAside(blocks: readonly FlowBlock[]): void {
    for (const block of blocks) this.story.asides.push(block);
  }

  /** Writes the note's number here, and keeps its text for the end. */
  addFootnote(blocks: readonly FlowBlock[], ownMark?: string): void {
    const text = ownMark ?? String(this.footnotes.length + 1);
    const mark: FlowRun = { text, shift: 'superscript' };
    const [first, ...others] = blocks;
    this.write(text, mark);
    if (first?.kind !== 'text') {
      this.footnotes.push([{ kind: 'text', runs: [mark] }, ...blocks]);
      return;
    }
    const space = text === '' || /^\s/.test(first.runs[0]?.text ?? '') ? [] : [{ text: ' ' }];
    this.footnotes.push([{ ...first, runs: [mark, ...space, ...first.runs] }, ...others]);
  }

  /** Keeps the first page's header or footer, if it has any text. */
  setMargin(margin: PageMargin, read: () => FlowBlock[]): void {
    this.margin = margin;
    const blocks = read();
    this.margin = undefined;
    const filled = blocks.map(hasText);
    this.margins[margin] = blocks.slice(filled.indexOf(true), filled.lastIndexOf(true) + 1);
  }

  /** Our pages break elsewhere, so a header or a footer would give a wrong number. */
  notePageNumber(): void {
    this.story.numbered = this.margin !== undefined;
  }

  /** What `read` writes is kept apart from the open paragraph. */
  apart(read: () => void): FlowBlock[] {
    const outer = this.story;
    this.story = new Story();
    read();
    const blocks = this.take();
    this.story = outer;
    return blocks;
  }

  /** Hands over the blocks of this story so far. */
  take(): FlowBlock[] {
    this.flush();
    return this.story.blocks.splice(0);
  }

  finish(): FlowBlock[] {
    if (this.footnotes.length > 0) this.add([{ kind: 'text', runs: [] }, ...this.footnotes.flat()]);
    return this.take();
  }

  private count(characters: number): void {
    this.characters += characters;
    if (++this.pieces > MOST_PIECES || this.characters > MOST_CHARACTERS) throw tooManyPages();
  }

  private noteLosses(text: string, style: CharacterStyle): void {
    if (style.hidden) {
      this.leftOut.add(LOST.hidden);
      return;
    }
    if (style.bold) this.leftOut.add('bold type');
    if (style.italic) this.leftOut.add('italics');
    if (style.coloured) this.leftOut.add('colour');
    if (style.highlighted) this.leftOut.add('highlighting');
    if (text.includes(REPLACEMENT)) this.leftOut.add('damaged characters');
    this.noteFont(text, style.font);
  }

  /** Every file has a typeface, but a second one may set words apart. A lone sign only borrows one. */
  private noteFont(text: string, font: string | undefined): void {
    if (!font || font === this.font || isSymbolFont(font) || !/[a-z\d]/i.test(text)) return;
    this.font ??= font;
    if (typefaceOf(font) !== typefaceOf(this.font)) this.leftOut.add('changes of typeface');
  }
}

function hasText(block: FlowBlock): boolean {
  if (block.kind === 'text') return block.runs.some(({ text }) => text.trim() !== '');
  return block.kind === 'table' && block.rows.flat().some(({ blocks }) => blocks.some(hasText));
}

/** The capital of the micro sign looks like M, which would make mega of micro. */
function inCapitals(text: string): string {
  return text.replace(/[^µμ]+/g, (letters) => letters.toUpperCase());
}
