/** HTML as flowing text. Nothing that it refers to is fetched, and no script is run. */
import { expandTabs, tooManyPages } from '../../../../protocol/t61/prepare';
import { mathMlText } from '../flow/equations';
import {
  type BlockFormat,
  countIn,
  type FlowBlock,
  type FlowingText,
  MOST_COLUMNS,
  type TableCell,
  TWIPS_PER_LINE,
  twips,
} from '../flow/flow';
import { hidesAddress, LOST } from '../flow/losses';
import { labelFor } from '../flow/symbols';
import { FlowWriter } from '../flow/writer';
import { textIn, type XmlElement } from '../xml';
import { contextInside, hasBorder, type HtmlContext, isBlock, isSetOff } from './context';
import { type Declarations, type Lineage, StyleSheet } from './css';
import { shownValue } from './forms';
import { ItemLabels, type OpenList, openList } from './lists';
import { parseHtml } from './tree';

const SKIPPED = /^(title|style|script|template|xml|rt|rp|datalist|colgroup|v:shapetype)$/;
const LEFT_OUT = new Map(
  Object.entries({
    img: LOST.pictures,
    svg: LOST.drawings,
    canvas: LOST.drawings,
    video: LOST.objects,
    audio: LOST.objects,
    object: LOST.objects,
    embed: LOST.objects,
    iframe: LOST.objects,
  }),
);
/** More than any document may have. */
const MOST_LINES = 200_000;
const LIST_INDENT = 390;
const TALLEST_CELL = 65_534;

/** What waits for the next paragraph. */
type Pending = Pick<BlockFormat, 'label' | 'before' | 'newPage'> & { hanging?: number };

/** `withAddresses` puts a link's address after its text, for a reader who has no other way to it. */
export function readHtml(html: string, withAddresses = false): FlowingText {
  const root = parseHtml(html);
  const writer = new FlowWriter();
  new HtmlBody(writer, new StyleSheet(root), withAddresses).read(root);
  return { blocks: writer.finish(), leftOut: writer.leftOut };
}

class HtmlBody {
  private context: HtmlContext = { style: {}, format: {}, spaces: 'normal' };
  private lineage: Lineage | undefined;
  private list: OpenList | undefined;
  private readonly labels = new ItemLabels();
  private pending: Pending = {};
  /** A line break counts only if more follows in its paragraph. */
  private breaks = 0;

  constructor(
    private readonly writer: FlowWriter,
    private readonly sheet: StyleSheet,
    private readonly withAddresses: boolean,
  ) {}

  read(element: XmlElement): void {
    if (element.name === '#text') return this.readText(element.text);
    if (SKIPPED.test(element.name) || isWayBack(element)) return;
    const { format } = this.context;
    if (isComment(element)) return void this.writer.leftOut.add(LOST.comments);
    this.inside(element, (css) => {
      if (element.name === 'table') this.readTable(element, css);
      else if (isBlock(css) || element.name === '') this.readBlock(element, css, format);
      else this.readInline(element, css);
    });
  }

  /** Runs `read` in the element's context, unless it is not shown. */
  private inside(element: XmlElement, read: (css: Declarations) => void): void {
    const { context, lineage } = this;
    this.lineage = { element, parent: lineage };
    const css = this.sheet.of(this.lineage);
    if (css.display === 'none') this.writer.write(textIn(element), { hidden: true });
    else {
      if (isBlock(css) || element.name === 'table') {
        this.endParagraph();
        // A rule becomes dashes, and the bar beside a quotation becomes its marks.
        const isCarried = element.name === 'hr' || isMailQuotation(element);
        if (hasBorder(css) && !isCarried) this.writer.leftOut.add(LOST.borders);
      }
      this.context = contextInside(context, css);
      read(css);
    }
    Object.assign(this, { context, lineage });
  }

  private readChildren({ children }: XmlElement, css: Declarations = {}): void {
    // The children of these stand apart with no blank space between them.
    const apart = /flex|grid/.test(css.display ?? '');
    for (const each of children) {
      this.read(each);
      if (apart) this.writeCollapsed(' ');
    }
  }

  private readText(text: string): void {
    const { spaces, style } = this.context;
    if (!/^(pre|break-spaces)/.test(spaces)) return this.writeCollapsed(text);
    if (text.split('\n', MOST_LINES).length === MOST_LINES) throw tooManyPages();
    text.split('\n').forEach((line, at) => {
      if (at > 0) this.breaks++;
      if (spaces === 'pre-line') this.writeCollapsed(line);
      else if (line !== '') {
        this.writeBreaks();
        const [typed] = expandTabs({ runs: [{ text: line }] }).runs;
        this.writer.write(spaces === 'pre' && at > 0 ? (typed?.text ?? '') : line, style);
      }
    });
  }

  private writeCollapsed(text: string): void {
    if (/[^ \t\n]/.test(text)) this.writeBreaks();
    if (this.breaks === 0) this.writer.writeCollapsed(text, this.context.style);
  }

  private writeBreaks(): void {
    for (; this.breaks > 0; this.breaks--) this.writer.write('\n');
  }

  private endParagraph(): void {
    const { hanging, ...pending } = this.pending;
    const format = { ...this.context.format, ...pending, ...(hanging && { first: -hanging }) };
    const broken = this.breaks > 0;
    if (broken) this.breaks--;
    this.writeBreaks();
    if (broken) this.writer.endParagraph(format);
    if (broken || this.writer.flush(format)) this.pending = {};
  }

  /** Margins that meet become the larger of them. */
  private leave(margin: string | undefined, pageBreak: string | undefined): void {
    const length = margin === 'auto' ? TWIPS_PER_LINE : (twips(margin) ?? 0);
    this.pending.before = Math.max(this.pending.before ?? 0, Math.min(length, 4 * TWIPS_PER_LINE));
    if (pageBreak === 'always' || pageBreak === 'page') this.pending.newPage = true;
  }

  private readBlock(element: XmlElement, css: Declarations, outer: BlockFormat): void {
    const { list, context } = this;
    const { name } = element;
    this.leave(css['margin-top'], css['page-break-before'] ?? css['break-before']);
    if (/^(ol|ul|menu)$/.test(name)) {
      this.list = openList(element, css, this.writer.leftOut);
      const left = (context.format.left ?? 0) + LIST_INDENT;
      this.context = { ...context, format: { ...context.format, left } };
    } else if (name === 'li') this.startItem(element, css);
    else if (name === 'hr') this.writer.write('-'.repeat(20));
    else if (name === 'p') {
      // Editors on the web indent a paragraph by its padding.
      const left = (context.format.left ?? 0) + (twips(css['padding-left']) ?? 0);
      this.context = { ...context, format: { ...context.format, left } };
    } else if (isMailQuotation(element)) {
      const { left, right, quoted = 0 } = outer;
      this.context = { ...context, format: { ...context.format, left, right, quoted: quoted + 1 } };
    }
    this.readChildren(element, css);
    this.endParagraph();
    if (name === 'li') this.pending = { before: this.pending.before };
    this.leave(css['margin-bottom'], css['page-break-after'] ?? css['break-after']);
    this.list = list;
  }

  private startItem(item: XmlElement, css: Declarations): void {
    // An item that only holds a deeper list shows its number too.
    if (this.pending.label) {
      this.breaks++;
      this.endParagraph();
    }
    const label = this.labels.next(
      this.list,
      item,
      css,
      this.lineage && this.sheet.before(this.lineage),
    );
    Object.assign(this.pending, { label, hanging: LIST_INDENT });
  }

  private readInline(element: XmlElement, css: Declarations): void {
    const { writer } = this;
    const { name, attributes } = element;
    const lost = LEFT_OUT.get(name);
    // Google Docs draws the box that the item's label already shows.
    if (attributes['aria-roledescription'] === 'checkbox') return;
    if (lost) {
      // An image of one pixel is there to make room, or to count readers.
      if (attributes.width !== '1' && attributes.height !== '1') writer.leftOut.add(lost);
      if (attributes.alt?.trim()) this.writeCollapsed(`[${attributes.alt}]`);
    } else if (name === 'br') {
      if (css['page-break-before'] !== 'always') this.breaks++;
      else writer.breakPage(this.context.format);
    } else if (name === 'math') {
      this.writeBreaks();
      writer.writeEquation(mathMlText(element));
    } else if (name === 'input' || name === 'select') this.writeCollapsed(shownValue(element));
    else if (css['mso-list'] === 'ignore') {
      // Word puts an item's number here, and its tabs below, each with spaces for a browser.
      this.pending.label = labelFor(textIn(element), this.context.style.font);
    } else if (css['mso-tab-count']) {
      this.writeBreaks();
      writer.write('\t'.repeat(countIn(css['mso-tab-count'], 1, 20)), this.context.style);
    } else {
      const hides = name === 'a' && hidesAddress(attributes.href, textIn(element));
      if (hides && !this.withAddresses) writer.leftOut.add(LOST.links);
      if (isSetOff(css, 'left')) this.writeCollapsed(' ');
      if (name === 'q') this.writeCollapsed('"');
      this.readChildren(element, css);
      if (name === 'q') this.writeCollapsed('"');
      if (hides && this.withAddresses) this.writeCollapsed(` [${attributes.href}]`);
      if (isSetOff(css, 'right')) this.writeCollapsed(' ');
    }
  }

  private readTable(table: XmlElement, css: Declarations): void {
    const rows: TableCell[][] = [];
    /** For each column, the first row that no cell from above covers. */
    const free: number[] = [];
    const readCell = (cell: XmlElement): void => {
      const row = rows.at(-1) ?? [];
      const last = row.at(-1);
      let column = last ? last.column + last.span : 0;
      while ((free[column] ?? 0) > rows.length) column++;
      const span = countIn(cell.attributes.colspan, 1, MOST_COLUMNS);
      const below = rows.length + countIn(cell.attributes.rowspan, 1, TALLEST_CELL);
      for (let at = column; at < Math.min(column + span, MOST_COLUMNS); at++) free[at] = below;
      // A quotation's marks stand at the start of the row.
      const quoted = column === 0 ? context.format.quoted : undefined;
      this.context = { ...this.context, format: { ...this.context.format, quoted } };
      row.push({ column, span, blocks: this.readApart(cell) });
    };
    const readPart = (part: XmlElement): void => {
      if (!/^t(head|body|foot|r|d|h)$/.test(part.name)) return this.read(part);
      this.inside(part, () => {
        if (part.name === 'tr') rows.push([]);
        if (part.name === 'td' || part.name === 'th') readCell(part);
        else part.children.forEach(readPart);
      });
    };
    const { pending, context } = this;
    this.leave(css['margin-top'], css['page-break-before']);
    this.context = { ...context, format: {} };
    const isFoot = ({ name }: XmlElement): number => Number(name === 'tfoot');
    [...table.children].sort((a, b) => isFoot(a) - isFoot(b)).forEach(readPart);
    this.endParagraph();
    if (pending.newPage) this.writer.endSection();
    this.writer.addTable({ kind: 'table', rows, before: this.pending.before });
    this.pending = {};
    this.leave(css['margin-bottom'], css['page-break-after']);
  }

  private readApart(element: XmlElement): FlowBlock[] {
    const { pending, list, breaks } = this;
    [this.pending, this.list, this.breaks] = [{}, undefined, 0];
    const blocks = this.writer.apart(() => {
      this.readChildren(element);
      this.endParagraph();
    });
    Object.assign(this, { pending, list, breaks });
    return blocks;
  }
}

/** The arrow that leads from a footnote back to its mark. */
function isWayBack({ name, children }: XmlElement): boolean {
  return name === 'a' && children[0]?.text.startsWith('↩') === true;
}

/** As Thunderbird, Apple Mail, Gmail and Yahoo mark the mail that is being answered. */
function isMailQuotation({ name, attributes }: XmlElement): boolean {
  const { type, class: classes = '', style = '' } = attributes;
  return (
    name === 'blockquote' && (type === 'cite' || /gmail_quote|border-left/.test(classes + style))
  );
}

/** Word puts a comment's mark in the text, and the comment after it. */
function isComment({ attributes: { class: classes = '', style = '' } }: XmlElement): boolean {
  return /^msocom(anchor|txt)$/i.test(classes) || /mso-element: ?comment/.test(style);
}
