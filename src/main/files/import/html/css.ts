/** As much of CSS as word processors and mail programs write: rules by tag, class and ancestor. */
import { InputError } from '../../../../protocol/core/fault';
import { descendants, textIn, type XmlElement } from '../xml';

export type Declarations = Readonly<Record<string, string>>;

/** An element, and the way up from it. */
export interface Lineage {
  readonly element: XmlElement;
  readonly parent: Lineage | undefined;
}

interface Rule {
  /** The last first. Each is a list of marks such as `p`, `.note` and `#top`, or is `>`. */
  readonly compounds: readonly (readonly string[])[];
  /** Its specificity, and then its place. */
  readonly rank: number;
  readonly declarations: Declarations;
}

const BLOCK =
  'address,article,aside,blockquote,body,caption,center,dd,details,div,dl,dt,fieldset,figcaption,figure,footer,form,h1,h2,h3,h4,h5,h6,header,hr,legend,li,main,menu,nav,ol,p,pre,section,summary,td,th,tr,ul';

/** What a browser does with no style sheet, and the mark before a note of LibreOffice's. */
const DEFAULTS = `
  ${BLOCK} { display: block }
  p,h1,h2,h3,h4,h5,h6,pre,ol,ul,dl,table,blockquote,figure { margin: 1em 0 }
  ol ol,ol ul,ul ol,ul ul { margin: 0 }
  blockquote,dd { margin-left: 40px }
  center { text-align: center }
  table { text-align: left }
  html { font-family: serif }
  pre,code,kbd,samp,tt { font-family: monospace }
  pre,textarea { white-space: pre }
  u,ins { text-decoration: underline }
  s,strike,del { text-decoration: line-through }
  sub { vertical-align: sub }
  sup { vertical-align: super }
  .sdfootnotesym,.sdendnotesym { vertical-align: super; margin-right: 1em }
  b,strong { font-weight: bold }
  i,em { font-style: italic }
  mark { background: yellow }`;

const SELECTOR = /^[\w\s.#>*-]{1,200}$/;
const BEFORE = /::?before$/;
/** The properties that the reader looks at. */
const KNOWN =
  /^(display|visibility|color|background(-color)?|(margin|padding|border)(-\w+)?|text-\w+(-line)?|font(-\w+)?|position|top|content|white-space|vertical-align|list-style(-type)?|(page-)?break-\w+|mso-(list|tab-count)|tab-stops)$/;
const MOST_COMPARISONS = 20_000_000;
const MOST_RULES = 100_000;

export class StyleSheet {
  private readonly defaults = new Map<string, Rule[]>();
  private readonly authors = new Map<string, Rule[]>();
  private readonly marks = new WeakMap<XmlElement, Set<string>>();
  private readonly generated = new Map<string, Rule[]>();
  private rules = 0;
  private comparisons = 0;

  constructor(root: XmlElement) {
    this.read(DEFAULTS, this.defaults);
    for (const sheet of descendants(root, 'style')) this.read(textIn(sheet), this.authors);
  }

  /** What is said of the element itself. Nothing is inherited here. */
  of(lineage: Lineage): Declarations {
    const { attributes, name } = lineage.element;
    const { align, border, face, color, hidden, style = '' } = attributes;
    return {
      ...this.matching(lineage, this.defaults),
      ...(face && { 'font-family': face }),
      ...(color && { color }),
      ...(name === 'table' && border !== undefined && { border: `${border || '1'} solid` }),
      ...(hidden !== undefined && { display: 'none' }),
      ...this.matching(lineage, this.authors),
      // LibreOffice means this to outrank its own style sheet.
      ...(align && name !== 'table' && { 'text-align': align.toLowerCase() }),
      ...declarationsIn(style),
    };
  }

  /** The `content` that a style sheet puts before the element. */
  before(lineage: Lineage): string | undefined {
    return this.matching(lineage, this.generated).content;
  }

  /** Rules inside an at-rule, such as those for a narrow screen, are passed over. */
  private read(sheet: string, index: Map<string, Rule[]>): void {
    const pieces = sheet.replace(/\/\*[^]*?(\*\/|$)|<!--|-->/g, '').split(/([{}])/);
    let depth = 0;
    pieces.forEach((piece, at) => {
      if (piece === '}') depth = Math.max(0, depth - 1);
      if (piece !== '{' || depth++ > 0) return;
      const declarations = declarationsIn(pieces[at + 1] ?? '');
      if (Object.keys(declarations).length === 0) return;
      const selectors = pieces[at - 1]?.split(';').at(-1)?.split(',') ?? [];
      for (const selector of selectors.map((each) => each.trim())) {
        const into = BEFORE.test(selector) ? this.generated : index;
        this.addRule(selector.replace(BEFORE, ''), declarations, into);
      }
    });
  }

  private addRule(selector: string, declarations: Declarations, index: Map<string, Rule[]>): void {
    if (!SELECTOR.test(selector) || ++this.rules > MOST_RULES) return;
    const compounds = (selector.toLowerCase().match(/>|[^\s>]+/g) ?? [])
      .map((compound) => compound.match(/[.#]?[^.#]+/g) ?? [])
      .reverse();
    const weight = (mark: string): number =>
      mark.startsWith('#') ? 10_000 : mark.startsWith('.') ? 100 : /^\w/.test(mark) ? 1 : 0;
    const specificity = compounds.flat().reduce((sum, mark) => sum + weight(mark), 0);
    const key = compounds[0]?.at(-1) ?? '*';
    const rules = index.get(key) ?? [];
    rules.push({ compounds, declarations, rank: specificity * MOST_RULES + this.rules });
    index.set(key, rules);
  }

  private matching(lineage: Lineage, index: Map<string, Rule[]>): Declarations {
    const all = {};
    [...this.marksOf(lineage.element)]
      .flatMap((mark) => index.get(mark) ?? [])
      .filter((rule) => this.matches(rule, lineage))
      .sort((a, b) => a.rank - b.rank)
      .forEach(({ declarations }) => Object.assign(all, declarations));
    return all;
  }

  private matches({ compounds }: Rule, lineage: Lineage): boolean {
    let place: Lineage | undefined = lineage;
    let adjacent = true;
    for (const compound of compounds) {
      if (compound[0] === '>') {
        adjacent = true;
        continue;
      }
      while (place && !this.has(place.element, compound)) {
        if (adjacent) return false;
        place = place.parent;
      }
      if (place === undefined) return false;
      [place, adjacent] = [place.parent, false];
    }
    return true;
  }

  private has(element: XmlElement, compound: readonly string[]): boolean {
    if (++this.comparisons > MOST_COMPARISONS) {
      throw new InputError('Its style sheets are too intricate to follow: save it as text.');
    }
    const marks = this.marksOf(element);
    return compound.every((mark) => marks.has(mark));
  }

  private marksOf(element: XmlElement): Set<string> {
    const { class: classes = '', id = '' } = element.attributes;
    const marks =
      this.marks.get(element) ??
      new Set(
        `* ${element.name} #${id} .${classes.split(/\s+/).join(' .')}`.toLowerCase().split(' '),
      );
    this.marks.set(element, marks);
    return marks;
  }
}

function declarationsIn(text: string): Declarations {
  const declarations: Record<string, string> = {};
  for (const written of text.split(';')) {
    const [name = '', value = ''] = written
      .toLowerCase()
      .split(/[:!]/, 2)
      .map((part) => part.trim());
    if (!KNOWN.test(name)) continue;
    // The words of a label keep their capitals.
    const isLabel = name === 'content' || (name === 'list-style-type' && /^["']/.test(value));
    declarations[name] = isLabel ? written.slice(written.indexOf(':') + 1).trim() : value;
    if (name === 'font') Object.assign(declarations, fontParts(value));
    if (name !== 'margin' && name !== 'padding') continue;
    const [top = '', right = top, bottom = top, left = right] = value.split(/\s+/);
    for (const [side, length] of Object.entries({ top, right, bottom, left })) {
      declarations[`${name}-${side}`] = length;
    }
  }
  return declarations;
}

/** Of the short form, as in `bold 12.0px Symbol`. */
function fontParts(font: string): Declarations {
  const [, manner = '', family] =
    /^([^]{0,60}?)[\d.]{1,9}(?:p[xt]|r?em|%)\S{0,20} (.+)/.exec(font) ?? [];
  if (family === undefined) return {};
  return {
    'font-family': family,
    'font-weight': manner,
    'font-style': manner,
    'font-variant': manner,
  };
}
