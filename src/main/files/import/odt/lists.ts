/** The numbers of OpenDocument's list items and headings (ODF 1.3 part 3, §5.3 and §16.30). */
import { countIn } from '../flow/flow';
import { LOST } from '../flow/losses';
import { numeral } from '../flow/numerals';
import { bulletFor } from '../flow/symbols';
import { child, type XmlElement } from '../xml';
import type { OdtStyles } from './styles';

export const LIST_LEVELS = 10;

/** The last number on each level of one list, which other lists may go on with. */
export type ListCount = (number | undefined)[];

export interface ListPlace {
  readonly style: XmlElement | undefined;
  readonly count: ListCount;
  /** From 0. */
  readonly depth: number;
}

function levelOf({ style, depth }: Omit<ListPlace, 'count'>): XmlElement | undefined {
  return style?.children.find(({ attributes }) => Number(attributes.level) === depth + 1);
}

/** As a paragraph's properties. Older files give the room before the label, and its width. */
export function levelIndents(place: ListPlace): Record<string, string> | undefined {
  const properties = child(levelOf(place), 'list-level-properties');
  const aligned = child(properties, 'list-level-label-alignment')?.attributes;
  const before = properties?.attributes['space-before'];
  if (aligned === undefined)
    return before ? { 'margin-left': before, 'text-indent': '0' } : undefined;
  return {
    'margin-left': aligned['margin-left'] ?? '0',
    'text-indent': aligned['text-indent'] ?? '0',
  };
}

/** Counts an item, and gives its label. */
export function nextLabel(
  place: ListPlace,
  restart: string | undefined,
  styles: OdtStyles,
  leftOut: Set<string>,
): string {
  const { style, count, depth } = place;
  const settings = (at: number): XmlElement['attributes'] =>
    levelOf({ style, depth: at })?.attributes ?? {};
  const start = (at: number): number => countIn(settings(at)['start-value'] ?? '1', 0, 1e9);
  for (let at = 0; at < depth; at++) count[at] ??= start(at);
  count[depth] = restart ? countIn(restart, 0, 1e9) : (count[depth] ?? start(depth) - 1) + 1;
  count.length = depth + 1;

  const level = levelOf(place);
  if (level === undefined || /bullet|image/.test(level.name)) {
    const font = level && styles.textStyle([level]).font;
    return bulletFor(level?.attributes['bullet-char'] ?? '-', font);
  }
  const number = (at: number): string => {
    const format = settings(at)['num-format'] ?? '';
    if (!/^([1aAiI]?$|01)/.test(format)) leftOut.add(LOST.numerals);
    return numeral(count[at] ?? start(at), format.startsWith('01') ? '01' : format);
  };
  const { attributes } = level;
  const pattern = attributes['num-list-format']?.slice(0, 80);
  if (pattern) return pattern.replace(/%(\d\d?)%/g, (_, at: string) => number(Number(at) - 1));
  const shown = countIn(attributes['display-levels'], 1, depth + 1);
  const numbers = Array.from({ length: shown }, (_, at) => number(depth + 1 - shown + at));
  const { 'num-prefix': prefix = '', 'num-suffix': suffix = '' } = attributes;
  return (prefix + numbers.filter(Boolean).join('.') + suffix).trim();
}
