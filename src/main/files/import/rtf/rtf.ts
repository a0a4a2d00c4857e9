/** Rich Text Format 1.9 as flowing text. Each paragraph repeats its style's formatting and its number. */
import { officeMathText } from '../flow/equations';
import { completeField } from '../flow/fields';
import type { FlowBlock, FlowingText, PageMargin } from '../flow/flow';
import { LOST } from '../flow/losses';
import { checkBox, labelFor } from '../flow/symbols';
import { FlowWriter, type CharacterStyle } from '../flow/writer';
import { damagedDocument, type XmlElement } from '../xml';
import { applyWord, type RtfState } from './formatting';
import { RtfHeader } from './header';
import { groupsNamed, parseRtf, type RtfGroup, type RtfWord, wordValue } from './syntax';
import { RtfTables } from './tables';

/** Destinations with no text for the page, and copies for readers that know less than we do. */
const SKIPPED =
  /^(fonttbl|colortbl|stylesheet|info|list(override)?table|xe|tc|nonesttables|nonshppict|mmathPict|a?ftn(sepc?|cn)|pn|(header|footer)[lrf]?)$/;
const LEFT_OUT = new Map(
  Object.entries({
    pict: LOST.pictures,
    shppict: LOST.pictures,
    NeXTGraphic: LOST.pictures,
    object: LOST.objects,
    annotation: LOST.comments,
  }),
);
const BORDER = /^brdr(s|th|sh|db|dot|dash\w*|hair|triple|(tnth|thtn)\w+|wavy\w*|inset|outset)$/;
/** Each is searched again for all that it holds. Word has at most a note in a text box. */
const DEEPEST_STORY = 4;
/** The result of a form field that has its default value. */
const UNSET = 25;

/** A string has been decoded already, as by the clipboard. */
export function readRtf(source: Buffer | string): FlowingText {
  const document = parseRtf(
    typeof source === 'string'
      ? source.replace(/[\x80-\uFFFF]/g, (sign) => `{\\uc0\\u${sign.charCodeAt(0)}}`)
      : source.toString('latin1'),
  );
  const header = new RtfHeader(document);
  const writer = new FlowWriter();
  writer.add(new RtfStory(writer, header).readAll(document));
  for (const margin of ['header', 'footer'] as const) readMargin(document, margin, writer, header);
  const { settings } = header;
  const [paper = 12_240, left = 1800, right = 1800] = ['paperw', 'margl', 'margr'].map((name) =>
    settings.get(name),
  );
  return {
    blocks: writer.finish(),
    ...writer.margins,
    width: paper - left - right,
    orientation: paper > (settings.get('paperh') ?? Infinity) ? 'horizontal' : 'vertical',
    leftOut: writer.leftOut,
  };
}

/** Word also keeps the headers and footers that are switched off. */
function readMargin(
  document: RtfGroup,
  margin: PageMargin,
  writer: FlowWriter,
  header: RtfHeader,
): void {
  const end = document.items.findIndex((item) => item.kind === 'word' && item.name === 'sect');
  const opening = { ...document, items: document.items.slice(0, end < 0 ? undefined : end) };
  const inUse = (part: RtfGroup): string[] => [
    ...(wordValue(part, 'titlepg') ? ['f'] : []),
    ...['', 'r'],
    ...(header.settings.has('facingp') ? ['l'] : []),
  ];
  const shown = (part: RtfGroup, sides: string[]): RtfGroup[] =>
    sides.flatMap((side) => groupsNamed(part, margin + side));
  const sides = inUse(opening);
  const [first] = shown(opening, sides[0] === 'f' ? ['f'] : sides);
  if (first) writer.setMargin(margin, () => new RtfStory(writer, header).readAll(first));
  const said = header.textOf(first).trim();
  const texts = shown(document, inUse(document)).map((group) => header.textOf(group).trim());
  if (texts.some((text) => text !== '' && text !== said)) writer.leftOut.add(LOST[`${margin}s`]);
}

/** The main text, a note or a text box. */
class RtfStory {
  private readonly tables = new RtfTables();
  private state: RtfState = { style: {}, format: {}, named: 0, depth: 0 };
  /** Of the last text, for a paragraph whose group ends before it does. */
  private lastState = this.state;
  private label: string | undefined;
  /** A section has ended. How the next one starts is said after that. */
  private sectionBreak = false;
  private dropCapital = false;
  /** What the innermost open field has shown so far. */
  private fieldResult: string | undefined;

  constructor(
    private readonly writer: FlowWriter,
    private readonly header: RtfHeader,
    /** In how many other stories it stands. */
    private readonly nesting = 0,
  ) {}

  readAll(group: RtfGroup): FlowBlock[] {
    this.writer.apart(() => {
      this.readItems(group);
      this.state = this.lastState;
      this.endParagraph(this.state.depth, false);
    });
    return this.tables.finish();
  }

  private readApart(group: RtfGroup): FlowBlock[] {
    if (this.nesting === DEEPEST_STORY) throw damagedDocument();
    return new RtfStory(this.writer, this.header, this.nesting + 1).readAll(group);
  }

  private get style(): CharacterStyle {
    return { ...this.state.style, font: this.header.fontName(this.state.font) };
  }

  private readItems({ items }: RtfGroup): void {
    const outer = this.state;
    this.state = { ...outer };
    // TextEdit follows a picture with a character that holds its place.
    const isAttachment =
      items[0]?.kind === 'group' && items[0].name === 'NeXTGraphic' && items.length === 2;
    for (const item of items) {
      if (item.kind === 'group') this.readGroup(item);
      else if (item.kind === 'word') this.readWord(item);
      else if (!isAttachment) this.write(this.header.textOf(item, this.state.font));
    }
    this.state = outer;
  }

  private write(text: string): void {
    this.startSection();
    this.lastState = { ...this.state };
    if (this.fieldResult !== undefined) this.fieldResult += text;
    if (!this.state.deleted) this.writer.write(text, this.style);
    else if (text.trim() !== '') this.writer.leftOut.add(LOST.deletions);
  }

  private startSection(): void {
    if (this.sectionBreak) this.tables.add([{ kind: 'section-break' }], 0);
    this.sectionBreak = false;
  }

  private readWord(word: RtfWord): void {
    const { tables, state } = this;
    const depth = word.name.startsWith('nest') ? Math.max(2, state.depth) : 1;
    switch (word.name) {
      case 'par':
        // A drop capital joins the next paragraph, as does what is left of one whose mark is deleted.
        if (!this.dropCapital && !state.deleted) this.endParagraph(state.depth, true);
        this.dropCapital = false;
        return;
      case 'chpgn':
        return this.writer.notePageNumber();
      case 'chdate':
      case 'chdpl':
      case 'chdpa':
      case 'chtime':
        return void this.writer.leftOut.add('a date or time that is filled in on printing');
      case 'dropcapli':
        this.dropCapital = true;
        return;
      case 'cell':
      case 'nestcell':
        this.endParagraph(depth, false);
        return tables.endCell(depth);
      case 'row':
      case 'nestrow':
        return tables.endRow(depth);
      case 'page':
        return this.writer.breakPage({ ...state.format, label: this.label });
      case 'sect':
        this.endParagraph(0, false);
        this.sectionBreak = true;
        return;
      case 'sbknone':
      case 'sbkcol':
        this.sectionBreak = false;
        return;
      default:
        if (BORDER.test(word.name)) this.writer.leftOut.add(LOST.borders);
        tables.describe(word);
        applyWord(state, word, this.header);
    }
  }

  private endParagraph(depth: number, evenIfEmpty: boolean): void {
    const { writer, label, state } = this;
    this.startSection();
    if (state.listed && label === undefined && writer.last !== '') {
      writer.leftOut.add("a list's numbers or bullets");
    }
    const format = { ...state.format, label };
    if (evenIfEmpty) writer.endParagraph(format);
    else writer.flush(format);
    this.tables.add(writer.take(), depth);
    this.label = undefined;
  }

  private readGroup(group: RtfGroup): void {
    const { writer, header } = this;
    const { name } = group;
    const lost = LEFT_OUT.get(name);
    if (lost) return void writer.leftOut.add(lost);
    switch (name) {
      case 'listtext':
      case 'pntext': {
        const font = wordValue(group, 'f');
        this.label = labelFor(header.textOf(group, font), header.fontName(font));
        return;
      }
      case 'footnote': {
        const ownMark = wordValue(group, 'chftn') === undefined ? '' : undefined;
        return writer.addFootnote(this.readApart(group), ownMark);
      }
      case 'field':
        return this.readField(group);
      case 'shp':
      case 'shpgrp':
      case 'do':
        return this.readShape(group);
      case 'moMath':
        return writer.writeEquation(officeMathText(this.asOfficeMath(group)));
      case 'upr':
        return groupsNamed(group, 'ud').forEach((unicode) => this.readItems(unicode));
      case 'nesttableprops':
      case 'moMathPara':
        return this.readItems(group);
      default:
        if (!group.optional && !SKIPPED.test(name)) this.readItems(group);
    }
  }

  private readField(field: RtfGroup): void {
    const { header, writer } = this;
    // A field inside it, as in the IF of a form letter, has parts of its own.
    const [instruction, result, form] = ['fldinst', 'fldrslt', 'formfield'].map(
      (part) => groupsNamed(field, part, 'field')[0],
    );
    const kind = wordValue(form, 'fftype');
    if (kind === 1 || kind === 2) {
      const stored = wordValue(form, 'ffres') ?? UNSET;
      const chosen = stored === UNSET ? (wordValue(form, 'ffdefres') ?? 0) : stored;
      const entry = header.textOf(groupsNamed(form, 'ffl')[chosen]);
      return this.write(kind === 1 ? checkBox(chosen !== 0) : entry);
    }
    const outer = this.fieldResult;
    this.fieldResult = '';
    if (result) this.readItems(result);
    completeField(header.textOf(instruction), this.fieldResult, writer, this.style);
    this.fieldResult = outer;
  }

  private readShape(shape: RtfGroup): void {
    const { writer } = this;
    const [described = shape] = groupsNamed(shape, 'shpinst');
    const boxes = groupsNamed(described, shape.name === 'do' ? 'dptxbxtext' : 'shptxt');
    for (const box of boxes) writer.addAside(this.readApart(box));
    if (groupsNamed(described, 'pict').length > 0) writer.leftOut.add(LOST.pictures);
    else if (boxes.length === 0) writer.leftOut.add(LOST.drawings);
  }

  /** The groups of an equation are Office Math's elements, each with an `m` before its name. */
  private asOfficeMath(group: RtfGroup): XmlElement {
    const name = group.name.startsWith('m') ? group.name.slice(1) : '';
    if (/^(type|degHide|chr|(beg|end|sep)Chr)$/.test(name)) {
      return {
        name,
        attributes: { val: this.header.textOf(group).trim() },
        children: [],
        text: '',
      };
    }
    const children = group.items.flatMap((item): XmlElement[] => {
      if (item.kind === 'word') return [];
      if (item.kind === 'group') return [this.asOfficeMath(item)];
      return [{ name: 't', attributes: {}, children: [], text: this.header.textOf(item) }];
    });
    return { name, attributes: {}, children, text: '' };
  }
}
