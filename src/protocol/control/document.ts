/**
 * A control document is T.61 text that both a person and a program can write: a list of elements,
 * the first of which names the document. T.390 §7.3 gives the syntax, and T.330 §11 adds to it.
 *
 *     1.5: TELEX MESSAGE DELIVERY:
 *     11: RECEIVED TIME: 88-11-14-10:05
 */

/** The numbers and English names of one Recommendation. */
export interface Vocabulary {
  /** By the number of the first element, such as `1.1`. */
  readonly kinds: Readonly<Record<string, string>>;
  readonly elements: Readonly<Record<number, string>>;
  /** Whether a space and `//` start a comment, as in T.330. */
  readonly comments: boolean;
}

export interface ControlDocument {
  /** The number of the first element, without leading zeros. The vocabulary may not know it. */
  readonly kind: string;
  /** The value of the first element, which only T.390's submission has. */
  readonly lines: readonly string[];
  readonly elements: readonly ControlElement[];
}

export interface ControlElement {
  readonly number: number;
  /** The value's lines: none empty, with no space at either end and no two together. */
  readonly lines: readonly string[];
}

/** A number, a name, or both, each closed by a colon. The name may be in any language. */
const LABEL = /^(?:(\d{1,9}(?:\.\d{1,9})?) ?: ?)?(?:(\p{L}[\p{L} -]{0,71}): ?)?/u;
/** A duration, or an address as a person may write it. An unknown element would hide the lines after it. */
const ONLY_VALUE = /^(\d\d:\d\d:\d\d$|(mailto|telex):\S)/i;

export interface Label {
  readonly number: string | undefined;
  readonly name: string | undefined;
  readonly value: string;
}

/** How a line starts an element, if it does. */
export function labelOf(line: string): Label | undefined {
  const [label = '', number, name] = LABEL.exec(line) ?? [];
  if (label === '' || ONLY_VALUE.test(line)) return undefined;
  return {
    number: number?.split('.').map(Number).join('.'),
    name,
    value: line.slice(label.length),
  };
}

/** Goes before a line of a value that would else be taken for syntax. */
export const GUARD = '- ';

export function needsGuard(line: string): boolean {
  return /^(=|\/\/)/.test(line) || labelOf(line) !== undefined;
}

/** The lines of every element with this number. */
export function elementLines(document: ControlDocument, number: number): string[] {
  return document.elements.flatMap((element) => (element.number === number ? element.lines : []));
}

/** An element's value as one line, or undefined if the document lacks the element. */
export function valueOf(document: ControlDocument, number: number): string | undefined {
  return document.elements.find((element) => element.number === number)?.lines.join(' ');
}

/** The elements in groups, each of which an element with this number opens. */
export function elementGroups(document: ControlDocument, opening: number): ControlDocument[] {
  const { elements } = document;
  const starts = elements.flatMap(({ number }, at) => (number === opening ? [at] : []));
  return starts.map((start, at) => ({
    ...document,
    elements: elements.slice(start, starts[at + 1]),
  }));
}
