/** The body of a Word document as flowing text, with tracked changes as if accepted. */
import { officeMathText } from '../flow/equations';
import { completeField } from '../flow/fields';
import {
  type BlockFormat,
  countIn,
  type FlowBlock,
  LEVEL_INDENT,
  MOST_COLUMNS,
  type FlowingText,
  type TableCell,
  twips,
} from '../flow/flow';
import { hidesAddress, LOST } from '../flow/losses';
import { checkBox } from '../flow/symbols';
import type { FlowWriter, CharacterStyle } from '../flow/writer';
import { child, childrenNamed, descendants, isOn, property, textIn, type XmlElement } from '../xml';
import type { WordNumbering } from './numbering';
import {
  paragraphFormat,
  type PropertyChain,
  runStyle,
  showsBorder,
  type WordStyles,
} from './styles';

interface WordParts {
  readonly styles: WordStyles;
  readonly numbering: WordNumbering;
  readonly footnotes: Map<string | undefined, XmlElement>;
  readonly endnotes: Map<string | undefined, XmlElement>;
  readonly sections: readonly XmlElement[];
  /** Where each relationship leads. */
  readonly targets: ReadonlyMap<string | undefined, string | undefined>;
  readonly embedded: ReadonlyMap<string | undefined, FlowingText | undefined>;
}

interface OpenField {
  instruction: string;
  /** Of a form field. */
  readonly value: string;
  /** Nothing, until the instruction has ended. */
  result?: string;
}

/** Properties, text that was moved away, and the reading that is printed above East Asian text. */
const SKIPPED = /Pr$|^(moveFrom|rt)$/;

const LEFT_OUT = new Map(
  Object.entries({
    blip: LOST.pictures,
    imagedata: LOST.pictures,
    chart: 'charts',
    relIds: 'diagrams',
    object: LOST.objects,
    control: LOST.objects,
    subDoc: 'linked documents',
    commentReference: LOST.comments,
  }),
);

const DEEPEST_FIELD = 20;

export class WordBody {
  private readonly fields: OpenField[] = [];
  private sectionsEnded = 0;
  private format: BlockFormat = {};
  private paragraphRuns: PropertyChain = [];
  private tableParagraphs: PropertyChain = [];
  private style: CharacterStyle = {};
  /** How many pictures, text boxes and the like have been met. A drawing may hold none of them. */
  private objects = 0;

  constructor(
    private readonly writer: FlowWriter,
    private readonly parts: WordParts,
  ) {}

  readChildren(parent: XmlElement | undefined): void {
    parent?.children.forEach((each) => this.read(each));
  }

  private read(element: XmlElement): void {
    const { writer } = this;
    const { name, attributes } = element;
    if (SKIPPED.test(name)) return;
    const lost = LEFT_OUT.get(name);
    if (lost !== undefined) {
      this.objects++;
      writer.leftOut.add(lost);
    }
    switch (name) {
      case 'p':
        return this.readParagraph(element);
      case 'r':
        return this.readRun(element);
      case 'tbl':
        return this.readTable(element);
      case 't':
        return this.write(element.text.replace(/[\r\n]/g, ' '));
      case 'tab':
      case 'ptab':
        return this.write('\t');
      case 'noBreakHyphen':
        return this.write('-');
      case 'sym':
        return this.write(
          String.fromCharCode(parseInt(attributes.char ?? '', 16)),
          attributes.font,
        );
      case 'br':
      case 'cr':
        return attributes.type === 'page' ? writer.breakPage(this.format) : this.write('\n');
      case 'oMath':
        return writer.writeEquation(officeMathText(element));
      case 'footnoteReference':
        return this.readNote(this.parts.footnotes, element);
      case 'endnoteReference':
        return this.readNote(this.parts.endnotes, element);
      case 'fldChar':
        return this.readFieldMark(element);
      case 'instrText': {
        const field = this.fields.at(-1);
        if (field) field.instruction += element.text;
        return;
      }
      case 'fldSimple':
        completeField(attributes.instr ?? '', textIn(element), writer, this.style);
        return this.readChildren(element);
      case 'hyperlink': {
        const address = attributes.id && this.parts.targets.get(attributes.id);
        if (hidesAddress(address, textIn(element))) writer.leftOut.add(LOST.links);
        return this.readChildren(element);
      }
      case 'del':
        if (textIn(element).trim() !== '') writer.leftOut.add(LOST.deletions);
        return;
      case 'object':
        return;
      case 'AlternateContent': {
        const older = child(element, 'Fallback');
        return this.readChildren(older?.children.length ? older : child(element, 'Choice'));
      }
      case 'drawing':
      case 'pict': {
        const { objects } = this;
        this.readChildren(element);
        if (this.objects === objects) writer.leftOut.add(LOST.drawings);
        return;
      }
      case 'txbxContent':
        this.objects++;
        return writer.addAside(this.readApart(element));
      case 'textpath':
        if (!attributes.string) return;
        this.objects++;
        return writer.addAside([{ kind: 'text', runs: [{ text: attributes.string }] }]);
      case 'altChunk': {
        const flow = this.parts.embedded.get(attributes.id);
        for (const words of flow?.leftOut ?? ['an embedded file']) writer.leftOut.add(words);
        return writer.add(flow?.blocks ?? []);
      }
      default:
        this.readChildren(element);
    }
  }

  private write(text: string, font = this.style.font): void {
    const field = this.fields.at(-1);
    // The result of a field inside another's instruction is not shown.
    if (this.fields.some(({ result }) => result === undefined)) return;
    if (field) field.result = (field.result ?? '') + text;
    this.writer.write(text, { ...this.style, font });
  }

  private readApart(parent: XmlElement): FlowBlock[] {
    const { format, paragraphRuns, style } = this;
    const blocks = this.writer.apart(() => this.readChildren(parent));
    Object.assign(this, { format, paragraphRuns, style });
    return blocks;
  }

  private readParagraph(paragraph: XmlElement): void {
    const { styles, numbering, sections } = this.parts;
    const own = child(paragraph, 'pPr');
    const style = property(own, 'pStyle') ?? styles.usualParagraph;
    const styled = styles.chain(style, 'pPr');
    this.paragraphRuns = [...styles.chain(style, 'rPr'), styles.defaultsFor('rPr')];
    // A drop capital joins the next paragraph, as does what is left of one whose mark is deleted.
    const mark = child(own, 'rPr');
    const dropped = isOn(child(own, 'framePr')?.attributes.dropCap);
    if (
      dropped ||
      child(mark, 'del') ||
      child(mark, 'moveFrom') ||
      isOn(property(mark, 'vanish'))
    ) {
      return this.readChildren(paragraph);
    }

    const item = numbering.next([own, ...styled], style);
    // A level's indents outrank a style's, unless it is the style that names the list.
    const inherited = child(own, 'numPr')
      ? [item?.properties, ...styled]
      : [styled[0], item?.properties, ...styled];
    const chain = [own, ...inherited, ...this.tableParagraphs, styles.defaultsFor('pPr')];
    const format = { ...paragraphFormat(chain, style), label: item?.label };
    this.noteBorders(chain.map((each) => child(each, 'pBdr')));
    if (item) format.left ??= item.depth * LEVEL_INDENT;
    if (child(paragraph, 'oMathPara')) format.align = 'centre';
    this.format = format;
    this.readChildren(paragraph);
    if (child(own, 'sectPr') === undefined) return this.writer.endParagraph(format);

    // How a section starts is a property of that section, not of the one that ends here.
    const start = property(sections[++this.sectionsEnded], 'type');
    if (start !== 'continuous' && start !== 'nextColumn') this.writer.endSection(format);
    else this.writer.flush(format);
  }

  private readRun(run: XmlElement): void {
    const own = child(run, 'rPr');
    const styled = this.parts.styles.chain(property(own, 'rStyle'), 'rPr');
    const chain = [own, ...styled, ...this.paragraphRuns];
    const style = runStyle(chain);
    this.style = { ...style, font: this.parts.styles.fontNamed(style.font) };
    this.readChildren(run);
  }

  private noteBorders(boxes: PropertyChain): void {
    if (boxes.some(Boolean) && showsBorder(boxes)) this.writer.leftOut.add(LOST.borders);
  }

  private readNote(notes: WordParts['footnotes'], { attributes }: XmlElement): void {
    const note = notes.get(attributes.id);
    // Each is read once, so a note that refers to itself comes to an end.
    notes.delete(attributes.id);
    const ownMark = isOn(attributes.customMarkFollows) ? '' : undefined;
    if (note) this.writer.addFootnote(this.readApart(note), ownMark);
  }

  private readFieldMark(mark: XmlElement): void {
    const { fields, writer } = this;
    const type = mark.attributes.fldCharType;
    if (type === 'begin') {
      const value = formValue(child(mark, 'ffData'));
      this.write(value);
      if (fields.length < DEEPEST_FIELD) fields.push({ instruction: '', value });
      return;
    }
    const field = type === 'end' ? fields.pop() : fields.at(-1);
    if (field === undefined) return;
    field.result ??= '';
    if (type !== 'end') return;
    completeField(field.instruction, field.value + field.result, writer, this.style);
  }

  private readTable(table: XmlElement): void {
    const { tableParagraphs } = this;
    const own = child(table, 'tblPr');
    const style = property(own, 'tblStyle');
    const rules = [own, ...this.parts.styles.chain(style, 'tblPr')].map((each) =>
      child(each, 'tblBorders'),
    );
    this.tableParagraphs = this.parts.styles.chain(style, 'pPr');
    // Rows and cells may be wrapped in content controls.
    const all = descendants(table, 'tr');
    const rows = all
      .filter((row) => !child(child(row, 'trPr'), 'del'))
      .map((row) => {
        let next = countIn(property(child(row, 'trPr'), 'gridBefore'), 0, MOST_COLUMNS);
        return descendants(row, 'tc').map((cell): TableCell => {
          const span = countIn(property(child(cell, 'tcPr'), 'gridSpan'), 1, MOST_COLUMNS);
          next += span;
          this.noteBorders([child(child(cell, 'tcPr'), 'tcBorders'), ...rules]);
          return { column: next - span, span, blocks: this.readApart(cell) };
        });
      });
    this.tableParagraphs = tableParagraphs;
    const grid = childrenNamed(child(table, 'tblGrid'), 'gridCol');
    const widths = grid.map(({ attributes }) => twips(attributes.w) ?? 0);
    if (rows.length < all.length) this.writer.leftOut.add(LOST.deletions);
    this.writer.addTable({ kind: 'table', rows, widths });
  }
}

/** A check box or a drop-down list of a form keeps its value in its settings, not as text. */
function formValue(settings: XmlElement | undefined): string {
  const box = child(settings, 'checkBox');
  if (box) return checkBox(isOn(property(box, 'checked') ?? property(box, 'default')));
  const list = child(settings, 'ddList');
  const chosen = Number(property(list, 'result') ?? property(list, 'default') ?? 0);
  return childrenNamed(list, 'listEntry')[chosen]?.attributes.val ?? '';
}
