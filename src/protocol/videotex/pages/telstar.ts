/** The frames of a Telstar server: JSON with a title, content and footer, each in one of four forms. */
import { InputError } from '../../core/fault';
import { printable } from '../../core/octets';
import { COLUMNS, ROWS } from '../screen/screen';
import { addressesIn, type EditorPages, MOST_FRAMES, rowsOf, sentRows } from './frames';

const attribute = (code: number): string => `\x1b${String.fromCharCode(code)}`;
const tags = (letters: string, first: number): [string, string][] =>
  Array.from(letters, (letter, at) => [letter, attribute(first + at)]);
const rule = (mosaic: string): string => mosaic.repeat(COLUMNS - 1);

/** What stands between square brackets in Telstar's markup. */
const MARKUP = new Map([
  ...tags('RGYBMCWFS', 0x41),
  ...tags('ND', 0x4c),
  ...tags('rgybmcw', 0x51),
  ...tags('-n', 0x5c),
  ...Object.entries({
    'h.': '!',
    'm.': '$',
    'l.': '0',
    'h-': '#',
    'm-': ',',
    'l-': 'p',
    '=': 's',
  }).map(([tag, mosaic]): [string, string] => [tag, rule(mosaic)]),
  ...Object.entries({ '_+': '\x11', '_-': '\x14', '@': '\x1e', H: '\t', V: '\v' }),
]);

const HEADING_CELLS = 24;
const USUAL_TITLE_ROWS = 4;
/** No part of a frame needs more characters. */
const LONGEST_PART = 16_384;

/** The server draws `[g[Words]]` in mosaic letters four rows high. Double height stands in for them. */
function fromMarkup(markup: string): string {
  return markup
    .replace(
      /\[([rgybmcw])\[([^[\]]*)\]\]/g,
      (_, ink: string, words: string) => `\r\n[${ink.toUpperCase()}][D]${words}\r\n\n\n`,
    )
    .replace(/\[([^[\]]{1,2})\]/g, (whole, tag: string) => MARKUP.get(tag) ?? whole);
}

function member(object: unknown, name: string): unknown {
  return object instanceof Object ? (object as Record<string, unknown>)[name] : undefined;
}

function textAt(object: unknown, name: string): string {
  const value = member(object, name);
  const text = typeof value === 'string' || typeof value === 'number' ? String(value) : '';
  return text
    .slice(0, LONGEST_PART)
    .replaceAll('£', '#')
    .replace(/[^\0-\x7f]/gu, '?');
}

/** An editor's frame gives `rows` rows from its second on, unless the type has a number after a comma. */
function sentPart(part: unknown, rows: number): string {
  const [type = '', count] = textAt(part, 'type').split(',');
  const data = textAt(part, 'data');
  if (data === '') return '';
  if (type === 'markup') return fromMarkup(data);
  if (type === 'raw' || type === 'rawV') return data;
  if (type === 'rawT') return sentRows(rowsOf(data).slice(0, Math.ceil(data.length / COLUMNS)));
  const [address] = addressesIn(data);
  if (address) return sentRows(address.frame.slice(1, 1 + (Number(count) || rows)));
  throw new InputError(
    `This Telstar frame has a part of type "${printable(type)}" that cannot be read.`,
  );
}

/** The server writes row 1 itself. It shows there what the frame's author put, if anything. */
function heading(frame: unknown): string {
  const drawn = addressesIn(textAt(member(frame, 'content'), 'data'))[0]?.frame[0];
  if (drawn?.trim()) return sentRows([drawn]);
  const number = ['page-no', 'frame-id'].map((name) => textAt(member(frame, 'pid'), name)).join('');
  const words = fromMarkup(textAt(frame, 'header-text'));
  return `${words}\x1e${'\t'.repeat(HEADING_CELLS)}${attribute(0x47)}${number.slice(0, 11)}\r\n`;
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** One frame, or a list of them. */
export function readTelstar(text: string): EditorPages | undefined {
  const frames = [parsed(text)]
    .flat()
    .filter((frame) => member(frame, 'pid') ?? member(member(frame, 'content'), 'data'))
    .slice(0, MOST_FRAMES);
  if (frames.length === 0) return undefined;
  const pages = frames.map((frame) =>
    [
      `\x0c${heading(frame)}`,
      sentPart(member(frame, 'title'), USUAL_TITLE_ROWS),
      sentPart(member(frame, 'content'), ROWS - 1),
      sentPart(member(frame, 'footer'), USUAL_TITLE_ROWS),
    ].join(''),
  );
  const [address] = addressesIn(textAt(member(frames[0], 'content'), 'data'));
  return { pages, settings: address?.settings ?? {} };
}
