/** Reads a control document as a person may have typed it. */
import { decodePage } from '../t61/decode';
import { pageText } from '../t61/text';
import {
  type ControlDocument,
  GUARD,
  type Label,
  labelOf,
  needsGuard,
  type Vocabulary,
} from './document';

/** Many times what the longest list of recipients takes. */
const MAXIMUM_OCTETS = 64 * 1024;

/**
 * Undefined unless the text opens with a kind of document from the vocabulary's Recommendation.
 * An element goes by its number, and by its name only where it has none.
 */
export function readControl(
  pages: readonly Uint8Array[],
  vocabulary: Vocabulary,
): ControlDocument | undefined {
  if (pages.reduce((sum, page) => sum + page.length, 0) > MAXIMUM_OCTETS) return undefined;
  const [first = '', ...rest] = tidyLines(pages, vocabulary);
  const heading = labelOf(first);
  const kind = heading && numberOf(heading, vocabulary.kinds);
  if (heading === undefined || kind === undefined || !isOfSeries(kind, vocabulary))
    return undefined;

  const lines = valueLines(heading);
  const elements: { number: number; lines: string[] }[] = [];
  let open = lines;
  for (const line of rest) {
    const label = labelOf(line);
    const number = label && numberOf(label, vocabulary.elements);
    // Under an element that has no value yet, "Re: wool" is that value and no unknown element.
    if (label === undefined || (number === undefined && open.length === 0 && open !== lines)) {
      open.push(unguarded(line));
    } else {
      open = valueLines(label);
      if (number !== undefined) elements.push({ number: Number(number), lines: open });
    }
  }
  return { kind, lines, elements };
}

/** How a document starts, whichever Recommendation it follows. */
export function firstLabel(pages: readonly Uint8Array[]): Label | undefined {
  return labelOf(printedLines(pages.slice(0, 1))[0]?.trim() ?? '');
}

/** The lines that are not empty. */
export function printedLines(pages: readonly Uint8Array[]): string[] {
  const lines = pages.flatMap((page) => pageText(decodePage(page)).split('\n'));
  return lines.filter((line) => line.trim() !== '');
}

function tidyLines(pages: readonly Uint8Array[], { comments }: Vocabulary): string[] {
  return printedLines(pages)
    .map((line) => (comments ? line.replace(/(^| )\/\/.*/, '') : line))
    .map((line) => line.replace(/ +/g, ' ').trim())
    .filter((line) => line !== '');
}

function numberOf(label: Label, names: Readonly<Record<string, string>>): string | undefined {
  const plain = (name = ''): string => name.toUpperCase().replace(/[ -]/g, '');
  return label.number ?? Object.keys(names).find((key) => plain(names[key]) === plain(label.name));
}

/** T.390's documents are 1.n, and T.330's are 3.n. */
function isOfSeries(kind: string, { kinds }: Vocabulary): boolean {
  const series = kind.slice(0, kind.indexOf('.') + 1);
  return series !== '' && Object.keys(kinds).some((known) => known.startsWith(series));
}

function valueLines({ value }: Label): string[] {
  return value === '' ? [] : [value];
}

function unguarded(line: string): string {
  const rest = line.slice(GUARD.length);
  // A line of predefined words starts with "=", so that guard must stay.
  return line.startsWith(GUARD) && needsGuard(rest) && !rest.startsWith('=') ? rest : line;
}
