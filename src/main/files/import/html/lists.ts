/** The labels of HTML's list items. */
import { countIn } from '../flow/flow';
import { LOST } from '../flow/losses';
import { numeral } from '../flow/numerals';
import { checkBox, labelFor } from '../flow/symbols';
import { descendants, type XmlElement } from '../xml';
import type { Declarations } from './css';

const NUMERALS = new Map(
  Object.entries({
    decimal: '1',
    'decimal-leading-zero': '01',
    'lower-roman': 'i',
    'upper-roman': 'I',
    'lower-alpha': 'a',
    'upper-alpha': 'A',
    'lower-latin': 'a',
    'upper-latin': 'A',
  }),
);
const FOREIGN_NUMERALS = /greek|armenian|georgian|hebrew|cjk|arabic/;
const CONTENT_PART = /"([^"]*)"|counter\(([\w-]+)(?:, ?([\w-]+))?\)/g;
const LONGEST_CONTENT = 600;

export interface OpenList {
  next: number;
  readonly step: number;
  /** Its `list-style-type`. */
  readonly type: string;
  /** Nothing for bullets. */
  readonly numerals: string | undefined;
}

export function openList(list: XmlElement, css: Declarations, leftOut: Set<string>): OpenList {
  const reversed = 'reversed' in list.attributes;
  const usual = reversed ? descendants(list, 'li').length : 1;
  if (FOREIGN_NUMERALS.test(typeIn(css))) leftOut.add(LOST.numerals);
  return {
    next: countIn(list.attributes.start ?? String(usual), -1e9, 1e9),
    type: typeIn(css),
    step: reversed ? -1 : 1,
    numerals: numeralsIn(list, css) ?? (list.name === 'ol' ? '1' : undefined),
  };
}

export class ItemLabels {
  /** The last number that each counter of a style sheet showed. */
  private readonly counters = new Map<string, number>();

  /** Counts the item. `content` is what a style sheet puts before it. */
  next(list: OpenList | undefined, item: XmlElement, css: Declarations, content = ''): string {
    const { value = '', 'aria-checked': checked } = item.attributes;
    if (checked !== undefined) return checkBox(checked === 'true');
    const type = typeIn(css) || (list?.type ?? '');
    // The author has typed the label, or wants none.
    const own = content === '' && type === 'none' ? '' : /^["'](.+?)["']?$/.exec(type)?.[1]?.trim();
    if (list?.numerals === undefined) return own === undefined ? '-' : labelFor(own, undefined);
    const given = parseInt(value, 10);
    const number = Number.isSafeInteger(given) ? given : list.next;
    list.next = number + list.step;
    if (content.includes('counter(')) return this.generated(content, number);
    return own ?? `${numeral(number, numeralsIn(item, css) ?? list.numerals)}.`;
  }

  /** As Google Docs numbers every list: the last counter is the item's, the others its parents'. */
  private generated(content: string, number: number): string {
    const parts = [...content.slice(0, LONGEST_CONTENT).matchAll(CONTENT_PART)];
    this.counters.set(parts.filter((part) => part[2]).at(-1)?.[2] ?? '', number);
    const texts = parts.map(
      ([, text, counter = '', style = '']) =>
        text ?? numeral(this.counters.get(counter) ?? 1, NUMERALS.get(style) ?? '1'),
    );
    return texts
      .join('')
      .replace(/\\[\da-f]{1,6} ?/gi, ' ')
      .trim();
  }
}

function typeIn(css: Declarations): string {
  return css['list-style-type'] ?? css['list-style']?.split(' ')[0] ?? '';
}

function numeralsIn({ attributes }: XmlElement, css: Declarations): string | undefined {
  return NUMERALS.get(typeIn(css)) ?? /^[1aAiI]$/.exec(attributes.type ?? '')?.[0];
}
