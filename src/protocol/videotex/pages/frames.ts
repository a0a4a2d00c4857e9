/**
 * Pages as the editors of Prestel and teletext store them. A frame is a copy of the page memory:
 * one character for each cell, with the attributes as control codes. Files are read as Latin-1 text.
 */
import { InputError } from '../../core/fault';
import { latin1Text } from '../../core/octets';
import type { TerminalSettings } from '../decode/decoder';
import { COLUMNS, ROWS } from '../screen/screen';

/** What an editor's file holds: each page as a service would send it, and how it is to be shown. */
export interface EditorPages {
  readonly pages: readonly string[];
  readonly settings: TerminalSettings;
}

/** Rows of 7-bit codes, any of which may be short. */
type Frame = readonly string[];

const CELLS = ROWS * COLUMNS;
/** Teletext editors add a 25th row, for which Prestel has no room, and some pad that to a kilobyte. */
const FRAME_SIZES = [CELLS, CELLS + COLUMNS, 1024];
export const MOST_FRAMES = 999;
const [CLEAR, ESC] = ['\x0c', '\x1b'];

/**
 * Put before a recording of an editor's page, to say that it has black ink: that attribute, and a
 * return home. Any other terminal clears it away with the screen.
 */
export const BLACK_INK_MARK = `${ESC}@\x1e`;

const mapCodes = (text: string, change: (code: number) => string): string =>
  Array.from(text, (character) => change(character.charCodeAt(0))).join('');
const sevenBits = (text: string): string =>
  mapCodes(text, (code) => String.fromCharCode(code & 0x7f));
const holdsAny = (text: string, codes: string): boolean =>
  Array.from(codes).some((code) => text.includes(code));

/** With each escape and the letter after it as one control code. */
function unescaped(text: string): string {
  const [first = '', ...rest] = text.split(ESC);
  return (
    first +
    rest.map((part) => String.fromCharCode(part.charCodeAt(0) & 0x1f) + part.slice(1)).join('')
  );
}

export function rowsOf(text: string, stride = COLUMNS): Frame {
  const row = (_: unknown, at: number): string => text.slice(at * stride, at * stride + COLUMNS);
  return Array.from({ length: ROWS }, row).map(sevenBits);
}

/** A full row wraps by itself. */
export function sentRows(rows: Frame): string {
  const sent = (code: number): string =>
    code < 0x20 ? ESC + String.fromCharCode(code + 0x40) : String.fromCharCode(code);
  return rows
    .map((row) => row.slice(0, COLUMNS).replace(/ +$/, ''))
    .map((row) => mapCodes(row, sent) + (row.length < COLUMNS ? '\r\n' : ''))
    .join('');
}

function pagesOf(frames: readonly Frame[], settings: TerminalSettings): EditorPages {
  return { pages: frames.map((frame) => CLEAR + sentRows(frame.slice(0, ROWS))), settings };
}

/** By the low bits of an address's first digit. The last two, Hebrew and Cyrillic, we cannot draw. */
const NATIONAL_LETTERS = [
  undefined,
  '#$§ÄÖÜ^_°äöüß',
  '#¤ÉÄÖÅÜ_éäöåü',
  '£$é°ç→↑#ùàòèì',
  'éïàëêùî#èâôûç',
  '#$@[\\]^_`{|}~',
];
const BLACK_INK = 8;
const BASE_64 = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_';
const ADDRESS = /(https?:\/\/[^\s#]{1,200}|^\s{0,8})#([\da-f])(?::|%3a)([\w-]{1,1200})/gi;

/** The addresses of edit.tf and zxnet's editor, which hold the cells, seven bits each, in base 64. */
export function addressesIn(text: string): { frame: Frame; settings: TerminalSettings }[] {
  const found = Array.from(text.matchAll(ADDRESS)).filter(
    ([, site = '', , digits = '']) => /edit\.tf|zxnet/.test(site) || digits.length > 1000,
  );
  return found.slice(0, MOST_FRAMES).map(([, site = '', options = '0', digits = '']) => {
    if (digits.length * 6 < CELLS * 7) {
      throw new InputError('The address of the page is cut short: copy all of it.');
    }
    const bits = Array.from(digits, (digit) => BASE_64.indexOf(digit).toString(2).padStart(6, '0'));
    const cells = bits
      .join('')
      .replace(/.{1,7}/g, (code) => String.fromCharCode(parseInt(code, 2)));
    const flags = parseInt(options, 16);
    const blackInk = (flags & BLACK_INK) !== 0 || site.includes('zxnet');
    return {
      frame: rowsOf(cells),
      settings: { blackInk, nationalLetters: NATIONAL_LETTERS[flags & 7] },
    };
  });
}

export function readAddresses(text: string): EditorPages | undefined {
  const found = addressesIn(text);
  return (
    found[0] &&
    pagesOf(
      found.map(({ frame }) => frame),
      found[0].settings,
    )
  );
}

/** MRG's format: a command on each line. PN begins a page, and OL is one of its rows. */
export function readTti(text: string): EditorPages | undefined {
  if (!/^(\xef\xbb\xbf)?\s*[A-Z]{2},/.test(text) || !/^OL,\d/m.test(text)) return undefined;
  const frames: string[][] = [];
  for (const page of text.split(/^PN,/m)) {
    const frame = new Array<string>(ROWS).fill('');
    const rows = Array.from(page.matchAll(/^OL,(\d+),([^\r\n]{0,80})/gm));
    // An attribute is an escape, or has bit 8 set. Double height alone may also be written as 10.
    for (const [, row = '', cells = ''] of rows) {
      const shown = unescaped(sevenBits(cells.replaceAll('\x10', '\x8d')));
      if (Number(row) < ROWS) frame[Number(row)] = shown;
    }
    if (rows.length > 0 && frames.push(frame) === MOST_FRAMES) break;
  }
  return pagesOf(frames, { blackInk: true });
}

const EP1 = { mark: '\xfe\x01', header: 6, trailer: COLUMNS + 2, enhanced: 0xca };

/** Softel's format. An .epx file is a header of six octets and several such pages. */
export function readEp1(text: string): EditorPages | undefined {
  const frames: Frame[] = [];
  let at = text.startsWith('JWC') ? EP1.header : 0;
  while (text.startsWith(EP1.mark, at) && frames.length < MOST_FRAMES) {
    // The packets of the higher levels of teletext come before the cells.
    const packets = text.charCodeAt(at + 4) + 256 * text.charCodeAt(at + 5);
    at += EP1.header + (text.charCodeAt(at + 3) === EP1.enhanced ? packets : 0);
    if (!(at + CELLS <= text.length)) throw new InputError('This EP1 page is cut short.');
    frames.push(rowsOf(text.slice(at, at + CELLS)));
    at += CELLS + EP1.trailer;
  }
  return frames.length > 0 ? pagesOf(frames, { blackInk: true }) : undefined;
}

/** Full rows, each followed by a line end. The same codes inside a row are attributes. */
function fixedRows(text: string): Frame | undefined {
  const end = ['\r\n', '\n'].find((each) => text.startsWith(each, COLUMNS));
  if (end === undefined) return undefined;
  const stride = COLUMNS + end.length;
  const count = Math.round(text.length / stride);
  const endsRow = (_: unknown, row: number): boolean =>
    text.startsWith(end, row * stride + COLUMNS);
  const fits = count >= ROWS - 2 && count <= ROWS + 1;
  return fits && Array.from({ length: count - 1 }).every(endsRow)
    ? rowsOf(text, stride)
    : undefined;
}

/** Colours that mean nothing as control codes, in any profile. */
const ONLY_ATTRIBUTES = '\x01\x02\x03\x04\x05\x06\x10\x15\x17\x1c\x1d';
/** With these a stream begins, and a frame hardly ever. */
const OPENINGS = '\x0c\x1e\x1f';

/** Rows whose last spaces are left out. Only what a terminal would show wrongly is taken for them. */
function shortRows(text: string): Frame | undefined {
  const escaped = text.includes(ESC);
  const body = escaped && text.startsWith(CLEAR) ? text.slice(1) : text;
  const lines = body.replace(/[\r\n]+$/, '').split(text.includes('\r\n') ? '\r\n' : '\n');
  const rows = lines.map((line) => unescaped(sevenBits(line)));
  if (rows.length > ROWS + 1 || rows.some((row) => row.length > COLUMNS)) return undefined;
  // On a terminal, a full row and its line end make two rows.
  const taken = rows.length + rows.filter((row) => row.length === COLUMNS).length;
  if (escaped)
    return taken > ROWS + 1 && !holdsAny(body, '\x0c\x0e\x12\x1e\x1f') ? rows : undefined;
  if (!text.includes('\n') || text.includes('\x8d\n') || OPENINGS.includes(text.charAt(0)))
    return undefined;
  return holdsAny(rows.join(''), ONLY_ATTRIBUTES) || /^[ -~]*$/.test(lines.join(''))
    ? rows
    : undefined;
}

/** A stream of the same length would have escapes, or begin as one, or end its rows. */
function wholeFrame(text: string): Frame | undefined {
  if (!FRAME_SIZES.includes(text.length)) return undefined;
  const cells = sevenBits(text.slice(0, CELLS));
  const isStream =
    cells.includes(ESC) ||
    cells.split('\r\n').length > 3 ||
    (OPENINGS.includes(cells.charAt(0)) && !holdsAny(text, ONLY_ATTRIBUTES));
  return isStream ? undefined : rowsOf(text);
}

/** Code 00 also pads. It is black ink if something follows it on a new background. */
function usesBlackInk(frame: Frame): boolean {
  return frame.some((row) => {
    const [, ...onColour] = row.split('\x1d');
    const [, ...inBlack] = onColour.join('').replaceAll('\x10', '\0').split('\0');
    return /[!-\x7f]/.test(inBlack.join(''));
  });
}

/** A frame with nothing to announce it, which is known by its shape alone. */
export function readBareFrame(octets: Uint8Array): EditorPages | undefined {
  if (octets.length > 3 * CELLS) return undefined;
  const text = latin1Text(octets);
  const frame = fixedRows(text) ?? shortRows(text) ?? wholeFrame(text);
  return frame && pagesOf([frame], { blackInk: usesBlackInk(frame) });
}
