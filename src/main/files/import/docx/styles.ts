/** What a .docx paragraph or run takes from outside itself: its styles and its list label. */
import { child, childrenNamed, property, type XmlElement } from './package';

/** Bounds a chain of `basedOn`, which a damaged file may close into a ring. */
const LONGEST_CHAIN = 20;
const LIST_LEVELS = 9;

function byAttribute(
  root: XmlElement | undefined,
  name: string,
  key: string,
): Map<string | undefined, XmlElement> {
  return new Map(childrenNamed(root, name).map((element) => [element.attributes[key], element]));
}

export class Styles {
  private readonly styles: Map<string | undefined, XmlElement>;

  constructor(root: XmlElement | undefined) {
    this.styles = byAttribute(root, 'style', 'styleId');
  }

  /** The `pPr` or `rPr` of a style and of those it is based on, the nearest first. */
  chain(id: string | undefined, kind: 'pPr' | 'rPr'): XmlElement[] {
    const chain: XmlElement[] = [];
    for (let depth = 0; id !== undefined && depth < LONGEST_CHAIN; depth++) {
      const style = this.styles.get(id);
      chain.push(...childrenNamed(style, kind));
      id = property(style, 'basedOn');
    }
    return chain;
  }
}

/** Word does not store the numbers of list items, so they are counted here. */
export class Lists {
  private readonly lists: Map<string | undefined, XmlElement>;
  private readonly definitions: Map<string | undefined, XmlElement>;
  private readonly counts = new Map<string, number[]>();

  constructor(root: XmlElement | undefined) {
    this.lists = byAttribute(root, 'num', 'numId');
    this.definitions = byAttribute(root, 'abstractNum', 'abstractNumId');
  }

  /** The indented label of the next item, such as `  2.1 `; empty outside a list. */
  nextLabel(numbering: XmlElement | undefined): string {
    const id = property(numbering, 'numId') ?? '';
    const definition = this.definitions.get(property(this.lists.get(id), 'abstractNumId') ?? '');
    const levels = childrenNamed(definition, 'lvl').slice(0, LIST_LEVELS);
    const depth = Number(property(numbering, 'ilvl') ?? 0);
    if (levels[depth] === undefined) return '';

    const counts = (this.counts.get(id) ?? []).slice(0, depth + 1);
    counts[depth] = (counts[depth] ?? 0) + 1;
    this.counts.set(id, counts);
    const number = (level: number): string => {
      const start = Number(property(levels[level], 'start') ?? 1);
      return formatNumber(start + (counts[level] ?? 1) - 1, property(levels[level], 'numFmt'));
    };
    const pattern = child(levels[depth], 'lvlText')?.attributes.val?.slice(0, 80) ?? '';
    const label =
      property(levels[depth], 'numFmt') === 'bullet'
        ? '-'
        : pattern.replace(/%(\d)/g, (_, level: string) => number(Number(level) - 1));
    return label === '' ? '' : `${'  '.repeat(depth)}${label} `;
  }
}

const ROMAN_UNITS = ['', 'i', 'ii', 'iii', 'iv', 'v', 'vi', 'vii', 'viii', 'ix'];

function formatNumber(number: number, format = ''): string {
  if (format === 'none') return '';
  let text = String(number);
  if (format.endsWith('Letter') && number >= 1 && number <= 26) text = (number + 9).toString(36);
  if (format.endsWith('Roman') && number >= 1 && number < 40) {
    text = 'x'.repeat(Math.floor(number / 10)) + (ROMAN_UNITS[number % 10] ?? '');
  }
  return format.startsWith('upper') ? text.toUpperCase() : text;
}
