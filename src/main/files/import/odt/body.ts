/** The text of an OpenDocument file as flowing text, with tracked changes as if accepted. */
import { mathMlText } from '../flow/equations';
import {
  countIn,
  type FlowBlock,
  LEVEL_INDENT,
  MOST_COLUMNS,
  type TableCell,
  twips,
} from '../flow/flow';
import { hidesAddress, LOST } from '../flow/losses';
import { checkBox } from '../flow/symbols';
import type { FlowWriter } from '../flow/writer';
import { child, childrenNamed, descendants, isOn, textIn, type XmlElement } from '../xml';
import { levelIndents, LIST_LEVELS, type ListCount, type ListPlace, nextLabel } from './lists';
import { inherited, isBordered, odtFormat, type OdtStyles, startsOnNewPage } from './styles';

/** The root of the embedded object at a path. */
type ObjectReader = (path: string) => XmlElement | undefined;

/** Declarations, templates, descriptions of pictures, and a stored copy of an item's number. */
const SKIPPED = /-(decls|source)$|^(desc|number|ruby-text|script|event-listeners|binary-data)$/;
const SHAPES = /^(custom-shape|rect|line|polyline|polygon|path|circle|ellipse|connector|caption)$/;
const LONGEST_SPACE = 200;
/** Rows and cells that a count repeats. A few octets could otherwise stand for millions. */
const MOST_REPEATS = 10_000;

export class OdtBody {
  /** The styles of the open spans and of their paragraph. Nothing between paragraphs. */
  private spans: XmlElement[] | undefined;
  private list: ListPlace | undefined;
  /** Of the item that has begun, until its first paragraph takes it. */
  private label: (() => string) | undefined;
  private readonly countsById = new Map<string | undefined, ListCount>();
  private readonly countsByStyle = new Map<XmlElement | undefined, ListCount>();
  private readonly controls = new Map<string | undefined, XmlElement>();
  private repeats = MOST_REPEATS;

  constructor(
    private readonly writer: FlowWriter,
    private readonly styles: OdtStyles,
    private readonly readObject: ObjectReader,
  ) {}

  readChildren(parent: XmlElement | undefined): void {
    parent?.children.forEach((each) => this.read(each));
  }

  private read(element: XmlElement): void {
    const { writer } = this;
    const { name, attributes } = element;
    if (SKIPPED.test(name)) return;
    if (SHAPES.test(name)) return this.readShape(element);
    switch (name) {
      case '#text':
        if (this.spans) writer.writeCollapsed(element.text, this.styles.textStyle(this.spans));
        return;
      case 'p':
      case 'h':
        return this.readParagraph(element);
      case 'a':
        if (hidesAddress(attributes.href, textIn(element))) writer.leftOut.add(LOST.links);
        return this.readSpan(element);
      case 'span':
        return this.readSpan(element);
      case 's':
        return this.write(' '.repeat(countIn(attributes.c, 1, LONGEST_SPACE)));
      case 'tab':
        return this.write('\t');
      case 'line-break':
        return this.write('\n');
      case 'list':
        return this.readList(element);
      case 'table':
        return this.readTable(element);
      case 'note': {
        const blocks = this.readApart(child(element, 'note-body'));
        return writer.addFootnote(blocks, child(element, 'note-citation')?.attributes.label);
      }
      case 'frame':
        return this.readFrame(element);
      case 'annotation':
        return void writer.leftOut.add(LOST.comments);
      case 'tracked-changes':
        if (descendants(element, 'deletion').length > 0) writer.leftOut.add(LOST.deletions);
        return;
      case 'forms':
        return this.collectControls(element);
      case 'control':
        return this.write(controlValue(this.controls.get(attributes.control)));
      case 'fieldmark':
        return this.write(fieldValue(element));
      case 'page-number':
      case 'page-count':
        writer.notePageNumber();
        break;
      case 'section':
      case 'hidden-text':
        if (attributes.display !== 'none' && !isOn(attributes['is-hidden'])) break;
        return writer.write(textIn(element), { hidden: true });
    }
    this.readChildren(element);
  }

  private write(text: string): void {
    this.writer.write(text, this.styles.textStyle(this.spans ?? []));
  }

  private readApart(parent: XmlElement | undefined): FlowBlock[] {
    const { spans, list, label } = this;
    this.spans = this.list = this.label = undefined;
    const blocks = this.writer.apart(() => this.readChildren(parent));
    Object.assign(this, { spans, list, label });
    return blocks;
  }

  private readSpan(span: XmlElement): void {
    const { spans } = this;
    this.spans = spans && [...this.styles.chain('text', span.attributes['style-name']), ...spans];
    this.readChildren(span);
    this.spans = spans;
  }

  private readParagraph(paragraph: XmlElement): void {
    const { list, writer } = this;
    const chain = this.styles.chain('paragraph', paragraph.attributes['style-name']);
    // A list's indents outrank a style's, unless that style itself names the list.
    const naming = chain.findIndex(({ attributes }) => attributes['list-style-name']);
    const own = inherited(chain.slice(0, naming + 1), 'paragraph-properties');
    const format = odtFormat(
      chain,
      this.styles.tabsFromIndent,
      list && { ...levelIndents(list), ...own },
    );
    format.label = list ? this.label?.() : this.headingLabel(paragraph, chain);
    if (list) format.left ??= list.depth * LEVEL_INDENT;
    if (list && format.label === undefined) format.first = 0;
    this.label = undefined;
    this.spans = chain;
    this.readChildren(paragraph);
    this.spans = undefined;
    writer.endParagraph(format);
    const properties = inherited(chain, 'paragraph-properties');
    if (isBordered(properties)) writer.leftOut.add(LOST.borders);
    if (properties['break-after'] === 'page') writer.endSection();
  }

  private headingLabel({ name, attributes }: XmlElement, chain: XmlElement[]): string | undefined {
    const style = this.styles.find('outline-style', 'Outline');
    const exempt = chain.some((each) => each.attributes['list-style-name'] === '');
    if (name !== 'h' || !style || exempt || isOn(attributes['is-list-header'])) return undefined;
    const count = this.countsByStyle.get(style) ?? [];
    this.countsByStyle.set(style, count);
    const depth = countIn(attributes['outline-level'], 1, LIST_LEVELS) - 1;
    const place = { style, count, depth };
    return nextLabel(place, attributes['start-value'], this.styles, this.writer.leftOut);
  }

  private readList(list: XmlElement): void {
    const { list: outer, styles } = this;
    const { id, 'continue-list': earlier, 'continue-numbering': goesOn } = list.attributes;
    const style = this.listStyle(list) ?? outer?.style;
    const continued = earlier
      ? this.countsById.get(earlier)
      : isOn(goesOn) && this.countsByStyle.get(style);
    const count = outer?.count ?? (continued || []);
    this.countsById.set(id, count);
    if (!outer) this.countsByStyle.set(style, count);
    const depth = Math.min((outer?.depth ?? -1) + 1, LIST_LEVELS - 1);
    for (const item of list.children) {
      const { 'style-override': override, 'start-value': restart } = item.attributes;
      const place = { style: styles.find('list-style', override) ?? style, count, depth };
      this.list = place;
      // An item that only holds a deeper list is not counted.
      const label = (): string => nextLabel(place, restart, styles, this.writer.leftOut);
      this.label = item.name === 'list-item' ? label : undefined;
      this.readChildren(item);
    }
    this.list = outer;
    this.label = undefined;
  }

  /** Its own, or with no list around it that of its first paragraph's style. */
  private listStyle(list: XmlElement): XmlElement | undefined {
    const { styles } = this;
    const first = this.list ? undefined : descendants(list, 'p')[0];
    const name =
      list.attributes['style-name'] ??
      styles
        .chain('paragraph', first?.attributes['style-name'])
        .map(({ attributes }) => attributes['list-style-name'])
        .find(Boolean);
    return styles.find('list-style', name) ?? styles.find('outline-style', name);
  }

  private readTable(table: XmlElement): void {
    const { styles, writer } = this;
    const widths = ownParts(table, 'table-column').flatMap(({ attributes }) => {
      const chain = styles.chain('table-column', attributes['style-name']);
      const width = twips(inherited(chain, 'table-column-properties')['column-width']) ?? 0;
      return this.repeated(width, attributes['number-columns-repeated']);
    });
    const rows = ownParts(table, 'table-row').flatMap((row) =>
      this.repeated(this.readRow(row), row.attributes['number-rows-repeated']),
    );
    const chain = styles.chain('table', table.attributes['style-name']);
    if (startsOnNewPage(chain, 'table-properties')) writer.endSection();
    writer.addTable({ kind: 'table', rows, widths });
  }

  /** Each column has its element, also where another cell covers it. */
  private readRow(row: XmlElement): TableCell[] {
    return row.children
      .filter(({ name }) => name.endsWith('table-cell'))
      .flatMap((cell) => this.repeated(cell, cell.attributes['number-columns-repeated']))
      .flatMap((cell, column) => {
        if (cell.name !== 'table-cell') return [];
        const span = countIn(cell.attributes['number-columns-spanned'], 1, MOST_COLUMNS);
        const chain = this.styles.chain('table-cell', cell.attributes['style-name']);
        if (isBordered(inherited(chain, 'table-cell-properties')))
          this.writer.leftOut.add(LOST.borders);
        return { column, span, blocks: this.readApart(cell) };
      });
  }

  private repeated<Part>(part: Part, count: string | undefined): Part[] {
    const wanted = countIn(count, 1, MOST_REPEATS) - 1;
    const more = Math.min(wanted, this.repeats);
    this.repeats -= more;
    if (more < wanted) this.writer.leftOut.add('repeated rows or cells of a table');
    return Array<Part>(1 + more).fill(part);
  }

  /** A frame may hold one thing in several forms. */
  private readFrame(frame: XmlElement): void {
    const { writer } = this;
    const box = child(frame, 'text-box');
    if (box) return writer.addAside(this.readApart(box));
    const object = child(frame, 'object') ?? child(frame, 'object-ole');
    const path = object?.attributes.href;
    const root = child(object, 'math') ?? (path ? this.readObject(path) : undefined);
    if (root?.name === 'math') writer.writeEquation(mathMlText(root));
    else writer.leftOut.add(object ? LOST.objects : LOST.pictures);
  }

  private readShape(shape: XmlElement): void {
    const hasText = descendants(shape, 'p').some((each) => textIn(each).trim() !== '');
    const children = shape.children.filter(({ name }) => name !== 'title');
    if (hasText) this.writer.addAside(this.readApart({ ...shape, children }));
    else this.writer.leftOut.add(LOST.drawings);
  }

  private collectControls(parent: XmlElement): void {
    for (const element of parent.children) {
      this.controls.set(element.attributes.id, element);
      this.collectControls(element);
    }
  }
}

/** A table's rows or columns, which may stand in groups. */
function ownParts(parent: XmlElement, name: string): XmlElement[] {
  return parent.children.flatMap((each) => {
    if (each.name === name) return [each];
    return each.name === 'table-row' ? [] : ownParts(each, name);
  });
}

/** Of a control of a form (§13). */
function controlValue(control: XmlElement | undefined): string {
  const { label = '', value = '', 'current-value': current, ...state } = control?.attributes ?? {};
  if (control?.name === 'checkbox' || control?.name === 'radio') {
    const checked = state['current-state'] === 'checked' || isOn(state['current-selected']);
    return `${checkBox(checked)} ${label}`.trimEnd();
  }
  const chosen = childrenNamed(control, 'option')
    .filter(({ attributes }) => isOn(attributes['current-selected']))
    .map(({ attributes }) => attributes.label);
  return current ?? (chosen.join(', ') || label || value);
}

/** Of a form field that came from Word, as LibreOffice keeps it. */
function fieldValue(field: XmlElement): string {
  const values = (name: string): (string | undefined)[] =>
    childrenNamed(field, 'param')
      .filter(({ attributes }) => attributes.name === name)
      .map(({ attributes }) => attributes.value);
  if (field.attributes.type?.endsWith('CHECKBOX')) {
    return checkBox(isOn(values('Checkbox_Checked')[0]));
  }
  return values('Dropdown_ListEntry')[Number(values('Dropdown_Selected')[0] ?? 0)] ?? '';
}
