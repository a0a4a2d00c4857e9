/** Writes a control document so that no value, whoever wrote it, can be read as an element. */
import { BASIC_LAYOUT } from '../t61/layout';
import { prepareDraft } from '../t61/prepare';
import { FOREIGN, nearestTo } from '../t61/stand-ins';
import { composed } from '../t61/text';
import { GUARD, needsGuard, type Vocabulary } from './document';

const COLUMNS = 72;

/** One element to write. With neither text, lines nor words it is its label alone. */
export interface ElementText {
  readonly number: number;
  /** Follows the label on its line. */
  readonly text?: string | undefined;
  /** Each starts a line of its own. A list is T.330's predefined words, which follow `=`. */
  readonly lines?: readonly ValueLine[] | undefined;
}

export type ValueLine = string | readonly string[];

/** The pages, coded. An undefined element is left out. `lines` is the value of the first element. */
export function writeControl(
  vocabulary: Vocabulary,
  kind: string,
  elements: readonly (ElementText | undefined)[],
  lines: readonly string[] = [],
): Uint8Array[] {
  return codeLines(controlLines(vocabulary, kind, elements, lines));
}

export function controlLines(
  vocabulary: Vocabulary,
  kind: string,
  elements: readonly (ElementText | undefined)[],
  lines: readonly string[] = [],
): string[] {
  const write = (label: string, element: Omit<ElementText, 'number'>): string[] => [
    ...fold(label, harmless(element.text ?? '', vocabulary)),
    ...(element.lines ?? []).flatMap((line) =>
      typeof line === 'string' ? fold('', harmless(line, vocabulary)) : wordLines(line),
    ),
  ];
  return [
    ...write(labelFor(kind, vocabulary.kinds), { lines }),
    ...elements.flatMap((element) =>
      element ? write(labelFor(String(element.number), vocabulary.elements), element) : [],
    ),
  ];
}

export function codeLines(lines: readonly string[]): Uint8Array[] {
  const paragraphs = lines.map((text) => ({ runs: [{ text }] }));
  return prepareDraft({ ...BASIC_LAYOUT, paragraphs }, true).pages;
}

/** An element of one value, or none if there is no value. */
export function optional(number: number, text: string | undefined): ElementText | undefined {
  return text === undefined || text === '' ? undefined : { number, text };
}

function labelFor(number: string, names: Readonly<Record<string, string>>): string {
  const name = names[number];
  return name === undefined ? `${number}:` : `${number}: ${name}:`;
}

/** Characters are replaced first, since a stand-in may itself be a colon or a slash. */
function harmless(text: string, { comments }: Vocabulary): string {
  const line = composed(text)
    .replace(/[\s\p{Cc}]/gu, ' ')
    .replace(FOREIGN, nearestTo)
    .trim();
  return comments
    ? line.replace(/(^| )\/{2,}/g, (slashes) => slashes.replace(/\/(?=\/)/g, '/ '))
    : line;
}

function wordLines(words: readonly string[]): string[] {
  return words.length === 0 ? [] : [`=${words.join(',')}`];
}

function fold(label: string, text: string): string[] {
  if (text === '') return label === '' ? [] : [label];
  const lines: string[] = [];
  let rest = text;
  if (label !== '') {
    const end = lastSpace(rest, COLUMNS - label.length - 1);
    lines.push(end > 0 ? `${label} ${rest.slice(0, end)}`.trimEnd() : label);
    rest = rest.slice(Math.max(0, end)).trimStart();
  }
  while (rest !== '') {
    const guard = needsGuard(rest.slice(0, endOfLine(rest, COLUMNS)).replace(/ +/g, ' '))
      ? GUARD
      : '';
    const end = endOfLine(rest, COLUMNS - guard.length);
    lines.push(guard + rest.slice(0, end).trimEnd());
    rest = rest.slice(end).trimStart();
  }
  return lines;
}

function lastSpace(text: string, room: number): number {
  return text.length <= room ? text.length : text.lastIndexOf(' ', room);
}

/** A word is cut only if it is longer than a line, and if possible where its rest needs no guard. */
function endOfLine(text: string, room: number): number {
  const space = lastSpace(text, room);
  if (space > 0) return space;
  for (let end = room; end > room / 2; end--) {
    if (!needsGuard(text.slice(end, end + COLUMNS))) return end;
  }
  return room;
}
