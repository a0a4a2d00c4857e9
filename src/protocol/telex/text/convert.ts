/** From any text to what a teleprinter can print. The command, the composer and the gateway share it. */
import { InputError } from '../../core/fault';
import { decodePage } from '../../t61/decode';
import { encodePage } from '../../t61/encode';
import { BASIC_LAYOUT, type Draft, layOut, type Paragraph } from '../../t61/layout';
import { runsText } from '../../t61/page';
import { expandTabs, type PreparedDocument } from '../../t61/prepare';
import { FOREIGN, characterName, nearestTo, standInFor } from '../../t61/stand-ins';
import { textWithBracketedIndices } from '../../t61/shift-signs';
import { composed, pageTextBy, unifyLineEnds } from '../../t61/text';
import { isTelexCharacter, TELEX_COLUMNS } from './ita2';

interface TelexText {
  /** Of at most 69 characters, with no empty one at the head or the foot. */
  readonly lines: readonly string[];
  /** The characters that became a question mark, each once. */
  readonly lost: readonly string[];
}

/** By small letter. The choices are ours: T.60's table would give a question mark for most. */
const SPELLINGS = new Map(
  Object.entries({
    AE: 'äæ',
    OE: 'öœ',
    UE: 'ü',
    SS: 'ß',
    IJ: 'ĳ',
    TH: 'þ',
    O: 'ø',
    L: 'łŀ',
    D: 'đð',
    H: 'ħ',
    T: 'ŧ',
    I: 'ı',
    "'": '"«»‹›´`',
    ',': ';',
    '.': '!',
    '-': '_•·',
    '(': '[<',
    ')': ']>',
    '(AT)': '@',
    '+': '&',
    '0/0': '%',
    'NO.': '#',
    X: '*×',
    ' 1/4': '¼',
    ' 1/2': '½',
    ' 3/4': '¾',
    GBP: '£',
    DLR: '$',
    YEN: '¥',
  }).flatMap(([spelling, characters]) => Array.from(characters, (each) => [each, spelling])),
);

const MOST_NAMED = 12;

/** No text yields WRU or the bell. A page break is a new line. Converting twice changes nothing. */
export function toTelex(text: string): TelexText {
  const lost = new Set<string>();
  const replace = (character: string): string => {
    const spelling = spell(character);
    if (spelling === undefined) lost.add(character);
    return spelling ?? '?';
  };
  const lines = composed(unifyLineEnds(text))
    .split(/\n?\f|\n/)
    .map((line) => runsText(expandTabs({ runs: [{ text: line }] }).runs))
    .map((line) => line.replace(/[^A-Za-z0-9 ]/gu, replace).toUpperCase())
    .flatMap((line) => foldLine(line.trimEnd(), TELEX_COLUMNS));
  while (lines.at(-1) === '') lines.pop();
  return { lines: lines.slice(Math.max(0, lines.findIndex(Boolean))), lost: [...lost] };
}

/** From paragraphs, so that each is folded once, and not at the page's width and then at ours. */
export function draftToTelex({ paragraphs }: Draft): TelexText {
  const { lines, lost } = toTelex(
    paragraphs.map(({ runs }) => textWithBracketedIndices(runs)).join('\n'),
  );
  if (!paragraphs.some(({ align }) => align)) return { lines, lost };
  return { lines: toTelex(paragraphs.map(aligned).join('\n')).lines, lost };
}

/** By the teleprinter's line, and after the spelling out that changes its length. */
function aligned({ runs, align }: Paragraph): string {
  if (align === undefined) return textWithBracketedIndices(runs);
  const pad = (line: string): string => {
    const spare = TELEX_COLUMNS - line.length;
    return ' '.repeat(align === 'right' ? spare : Math.floor(spare / 2)) + line;
  };
  return toTelex(textWithBracketedIndices(runs)).lines.map(pad).join('\n');
}

/** The pages hold the text as it will print. Throws InputError if nothing would. */
export function prepareTelex(draft: Draft): PreparedDocument {
  const text = draftToTelex(draft);
  if (text.lines.length === 0) throw new InputError('There is no text to send.');
  return { pages: telexPages(text.lines), notes: describeLoss(text) };
}

export function pagesToTelex(pages: readonly Uint8Array[]): TelexText {
  return toTelex(
    pages.map((page) => pageTextBy(textWithBracketedIndices, decodePage(page))).join(''),
  );
}

/** Lines of at most 72 characters on basic pages, coded in T.61. */
export function telexPages(lines: readonly string[]): Uint8Array[] {
  const paragraphs = lines.map((line) => ({
    runs: line === '' ? [] : [{ text: line.replace(FOREIGN, nearestTo) }],
  }));
  return layOut({ ...BASIC_LAYOUT, paragraphs }).map(encodePage);
}

/** A sentence for the user, if anything was lost. */
export function describeLoss({ lost }: TelexText): string[] {
  if (lost.length === 0) return [];
  const named = lost.slice(0, MOST_NAMED).map(characterName).join(' ');
  const more = lost.length > MOST_NAMED ? ` and ${lost.length - MOST_NAMED} more` : '';
  return [`Telex lacks these, so each prints as a question mark: ${named}${more}`];
}

/** Breaks at the last space that fits, and inside a word only if it is longer than a line. */
export function foldLine(line: string, columns: number): string[] {
  const lines: string[] = [];
  let from = 0;
  while (line.length - from > columns) {
    const window = line.slice(from, from + columns + 1);
    const words = window.slice(0, window.lastIndexOf(' ') + 1).trimEnd();
    const taken = words === '' ? window.slice(0, columns) : words;
    if (taken.trim() !== '') lines.push(taken);
    from += taken.length;
    while (line[from] === ' ') from++;
  }
  return [...lines, line.slice(from)];
}

function spell(character: string): string | undefined {
  if (isTelexCharacter(character)) return character;
  const listed = SPELLINGS.get(character.toLowerCase());
  if (listed !== undefined) return listed;
  const plainer = standInFor(character) ?? character.normalize('NFD').replace(/\p{M}/gu, '');
  if (plainer === character) return /^[a-z]$/.test(character) ? character : undefined;
  const parts = Array.from(plainer, spell);
  return parts.includes(undefined) ? undefined : parts.join('');
}
