/** Word's text as a draft, with underline, subscript, superscript and page breaks (ECMA-376 §17). */
import { InputError } from '../../../../protocol/core/fault';
import { columnsPerLine } from '../../../../protocol/t61/geometry';
import { BASIC_LAYOUT, type Layout, type Paragraph } from '../../../../protocol/t61/layout';
import type { Rendition, Run } from '../../../../protocol/t61/page';
import { child, childrenNamed, DocxPackage, isOn, property, type XmlElement } from './package';
import { Lists, Styles } from './styles';
import { tableLines } from './table';
import type { ImportedDraft } from '../imported-draft';

const PARTS = /^word\/(document\d*|styles|numbering|footnotes|endnotes)\.xml$/;

/** Properties, deleted text, field codes, and the newer of two forms of one drawing. */
const SKIPPED = new Set(['pPr', 'rPr', 'sectPr', 'del', 'moveFrom', 'instrText', 'Choice']);

const LEFT_OUT = [
  [/^word\/media\/./, 'pictures'],
  [/^word\/(header|footer)\d*\.xml$/, 'headers and footers'],
  [/^word\/comments\.xml$/, 'comments'],
] as const;

export function readDocx(octets: Uint8Array): ImportedDraft {
  const file = new DocxPackage(octets, PARTS);
  const main = file.names.find((name) => /^word\/document\d*\.xml$/.test(name));
  const body = child(file.read(main ?? ''), 'body');
  if (body === undefined) {
    throw new InputError('It is a ZIP archive but not a Word document: save it as text or .docx.');
  }
  const sections = [...sectionsOf(body)];
  const landscape = child(sections[0], 'pgSz')?.attributes.orient === 'landscape';
  const layout: Layout = { ...BASIC_LAYOUT, orientation: landscape ? 'horizontal' : 'vertical' };
  const reader = new BodyReader(file, sections, columnsPerLine(layout, layout.pitch));
  const lost = LEFT_OUT.filter(([part]) => file.names.some((name) => part.test(name)));
  return {
    draft: { ...layout, paragraphs: reader.readAll(body) },
    notes: lost.length > 0 ? [`Left out: ${lost.map(([, words]) => words).join('; ')}`] : [],
  };
}

/** Each section's properties stand in its last paragraph, and the last section's in the body. */
function* sectionsOf(body: XmlElement): Generator<XmlElement> {
  for (const element of body.children) {
    yield* childrenNamed(child(element, 'pPr'), 'sectPr');
    if (element.name === 'sectPr') yield element;
  }
}

class BodyReader {
  private paragraphs: Paragraph[] = [];
  private readonly styles: Styles;
  private readonly lists: Lists;
  /** Footnotes and endnotes in the order of their marks, as `footnote 2`. */
  private readonly notes: string[] = [];
  private runs: Run[] = [];
  private newPage = false;
  /** How many page breaks have stood in the text. */
  private breaks = 0;
  private sectionsEnded = 0;
  private paragraphStyle: XmlElement[] = [];
  private rendition: Rendition = {};

  constructor(
    private readonly file: DocxPackage,
    private readonly sections: readonly XmlElement[],
    private readonly columns: number,
  ) {
    this.styles = new Styles(file.read('word/styles.xml'));
    this.lists = new Lists(file.read('word/numbering.xml'));
  }

  readAll(body: XmlElement): Paragraph[] {
    this.readChildren(body);
    if (this.notes.length > 0) this.appendNotes();
    return this.paragraphs;
  }

  private appendNotes(): void {
    const texts = new Map<string, XmlElement>();
    for (const kind of ['footnote', 'endnote']) {
      for (const note of childrenNamed(this.file.read(`word/${kind}s.xml`), kind)) {
        texts.set(`${kind}Reference ${note.attributes.id ?? ''}`, note);
      }
    }
    this.endLine();
    [...this.notes].forEach((key, at) => {
      const note = texts.get(key);
      if (note === undefined) return;
      texts.delete(key);
      this.runs.push({ text: String(at + 1), shift: 'superscript' });
      this.readChildren(note);
    });
  }

  private readChildren(parent: XmlElement): void {
    for (const element of parent.children) if (!SKIPPED.has(element.name)) this.read(element);
  }

  private read(element: XmlElement): void {
    switch (element.name) {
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
        return this.write(String.fromCharCode(parseInt(element.attributes.char ?? '', 16)));
      case 'br':
      case 'cr':
        return element.attributes.type === 'page' ? this.readPageBreak() : this.endLine();
      case 'footnoteReference':
      case 'endnoteReference': {
        const number = this.notes.push(`${element.name} ${element.attributes.id ?? ''}`);
        this.runs.push({ text: String(number), shift: 'superscript' });
        return;
      }
      default:
        this.readChildren(element);
    }
  }

  private readParagraph(paragraph: XmlElement): void {
    const own = child(paragraph, 'pPr');
    const style = property(own, 'pStyle');
    const chain = [own, ...this.styles.chain(style, 'pPr')];
    if (isOn(nearest(chain, 'pageBreakBefore'))) this.breakPage();
    this.paragraphStyle = this.styles.chain(style, 'rPr');
    // Where the paragraph's mark is deleted, what is left of it joins the next.
    const mark = child(own, 'rPr');
    if (child(mark, 'del') ?? child(mark, 'moveFrom')) return this.readChildren(paragraph);
    const label = this.lists.nextLabel(chain.map((each) => child(each, 'numPr')).find(Boolean));
    if (label !== '') this.runs.push({ text: label });

    const { breaks } = this;
    this.readChildren(paragraph);
    const endsSection = child(own, 'sectPr') !== undefined;
    // A paragraph that only holds a break, or ends in one, leaves no blank line on the next page.
    const endsInBreak = this.newPage && this.breaks > breaks;
    if (this.runs.length > 0 || !(endsInBreak || endsSection)) this.endLine();

    // How a section starts is a property of that section, not of the one that ends here.
    const start = endsSection && property(this.sections[++this.sectionsEnded], 'type');
    if (endsSection && start !== 'continuous' && start !== 'nextColumn') this.breakPage();
  }

  private readRun(run: XmlElement): void {
    const own = child(run, 'rPr');
    const chain = [
      own,
      ...this.styles.chain(property(own, 'rStyle'), 'rPr'),
      ...this.paragraphStyle,
    ];
    if (isOn(nearest(chain, 'vanish'))) return;
    const shift = nearest(chain, 'vertAlign');
    // Unlike a switch, `u` with no value turns nothing on. Pages writes it so, with just a colour.
    const underline = chain.map((each) => child(each, 'u')?.attributes.val).find(Boolean);
    this.rendition = {
      ...(isOn(underline) ? { underline: true } : {}),
      ...(shift === 'subscript' || shift === 'superscript' ? { shift } : {}),
    };
    this.readChildren(run);
  }

  /** Each cell is read as if it were a document, and then they are set side by side. */
  private readTable(table: XmlElement): void {
    const { paragraphs } = this;
    const rows = descendants(table, 'tr').map((row) =>
      descendants(row, 'tc').map((cell) => {
        this.paragraphs = [];
        this.readChildren(cell);
        return this.paragraphs;
      }),
    );
    this.paragraphs = paragraphs;
    for (const line of tableLines(rows, this.columns)) paragraphs.push(line);
  }

  private write(text: string): void {
    if (text !== '') this.runs.push({ text, ...this.rendition });
  }

  private endLine(): void {
    this.paragraphs.push({ runs: this.runs, ...(this.newPage ? { newPage: true } : {}) });
    this.runs = [];
    this.newPage = false;
  }

  private readPageBreak(): void {
    // The page that an earlier break began stays, blank.
    if (this.newPage) this.endLine();
    this.breakPage();
    this.breaks++;
  }

  private breakPage(): void {
    if (this.runs.length > 0) this.endLine();
    this.newPage = true;
  }
}

/** Rows and cells may be wrapped in content controls. */
function descendants(parent: XmlElement, name: string): XmlElement[] {
  return parent.children.flatMap((each) => (each.name === name ? [each] : descendants(each, name)));
}

function nearest(chain: readonly (XmlElement | undefined)[], name: string): string | undefined {
  return chain.map((each) => property(each, name)).find((value) => value !== undefined);
}
