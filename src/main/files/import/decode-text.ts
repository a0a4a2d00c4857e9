/** The one place where the octets of a text file become characters. */
import { isUtf8 } from 'node:buffer';
import { InputError } from '../../../protocol/core/fault';
import { checkSize, naming, readLimited } from '../read-file';

interface DecodedText {
  readonly text: string;
  readonly encoding: string;
  /** The code page was a guess, and the user should hear of it. */
  readonly guessed: boolean;
}

/** UTF-32 comes first, as its little-endian mark starts like that of UTF-16. */
const BYTE_ORDER_MARKS = [
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
  ['efbbbf', 'utf-8'],
] as const;

/** Names that people bring from Python and Windows, which iconv-lite lacks. */
const ALIASES: Readonly<Record<string, string>> = {
  'utf-8-sig': 'utf-8',
  ansi: 'windows-1252',
};

const SAMPLE_OCTETS = 65536;
const END_OF_FILE = '\x1A';
const PADDING = `${END_OF_FILE}\0\r\n `;

export async function decodeText(octets: Buffer, stated?: string): Promise<DecodedText> {
  const known = stated === undefined ? unicodeForm(octets) : (ALIASES[stated] ?? stated);
  if (known === 'utf-8') {
    return {
      text: beforeEndMark(new TextDecoder().decode(octets)),
      encoding: known,
      guessed: false,
    };
  }
  const { default: iconv } = await import('iconv-lite');
  const encoding = known ?? (await import('./code-page')).guessCodePage(octets);
  if (encoding === undefined) {
    throw new InputError(
      'Its encoding is not clear: save it as UTF-8, or name it with --encoding.',
    );
  }
  const unknown = new InputError(
    `There is no encoding called "${encoding}": try utf-8, utf-16, windows-1252 or cp850.`,
  );
  if (!iconv.encodingExists(encoding)) throw unknown;
  const text = beforeEndMark(iconv.decode(octets, encoding));
  return { text, encoding, guessed: known === undefined };
}

/** A configuration file or the like, in whichever encoding its editor saved it. */
export function readTextFile(path: string): Promise<string> {
  return naming(path, async () => {
    const octets = Buffer.from(await readLimited(path));
    if (octets.length === 0) return '';
    checkSize(octets);
    return (await decodeText(octets)).text;
  });
}

/** For a file of our own, which an editor such as Notepad may have saved again as UTF-16. */
export function decodeUnicode(octets: Buffer): string {
  const head = octets.toString('hex', 0, 2);
  return new TextDecoder(BYTE_ORDER_MARKS.find(([mark]) => mark === head)?.[1]).decode(octets);
}

/** DOS and CP/M end a text with Ctrl-Z, and may fill the rest of the block. */
function beforeEndMark(text: string): string {
  let tail = text.length;
  while (tail > 0 && PADDING.includes(text.charAt(tail - 1))) tail--;
  const mark = text.indexOf(END_OF_FILE, tail);
  return mark < 0 ? text : text.slice(0, mark);
}

function unicodeForm(octets: Buffer): string | undefined {
  const head = octets.toString('hex', 0, 4);
  const marked = BYTE_ORDER_MARKS.find(([mark]) => head.startsWith(mark));
  if (marked !== undefined) return marked[1];
  const sample = octets.subarray(0, SAMPLE_OCTETS);
  const wide = wideForm(sample);
  if (wide !== undefined) return wide;
  if (isBinary(sample.subarray(0, beforeEndMark(sample.toString('latin1')).length))) {
    throw new InputError("It is binary data, not text: give a text file or a word processor's.");
  }
  return isUtf8(octets) || isDamagedUtf8(octets) ? 'utf-8' : undefined;
}

/** Latin text in UTF-16 or UTF-32 has zeros in fixed places. Text in other encodings has none. */
function wideForm(sample: Buffer): string | undefined {
  const zeros = [0, 0, 0, 0];
  sample.forEach((octet, at) => {
    if (octet === 0) zeros[at % 4] = (zeros[at % 4] ?? 0) + 1;
  });
  const [a = 0, b = 0, c = 0, d = 0] = zeros.map((count) => (4 * count) / sample.length);
  const inFours = sample.length % 4 === 0;
  if (inFours && c + d > 1.9 && a < 0.1) return 'utf-32le';
  if (inFours && a + b > 1.9 && d < 0.1) return 'utf-32be';
  // `copy` adds its Ctrl-Z as one octet, whatever the encoding.
  const paired = sample.length % 2 === 0 || sample.at(-1) === END_OF_FILE.charCodeAt(0);
  if (paired && b + d > 1 && a + c < 0.2) return 'utf-16le';
  if (paired && a + c > 1 && b + d < 0.2) return 'utf-16be';
  return undefined;
}

/** A few zeros or controls are damage to a text file, and are reported by their place. */
function isBinary(sample: Buffer): boolean {
  const controls = sample.filter((octet) => octet < 0x08 || (octet > 0x0d && octet < 0x1a));
  const zeros = controls.filter((octet) => octet === 0);
  return zeros.length > sample.length / 20 || controls.length > sample.length / 16 + 4;
}

/** A code page seldom forms UTF-8 by chance, so text that mostly does is UTF-8 with a flaw. */
function isDamagedUtf8(octets: Buffer): boolean {
  const text = octets.toString('utf8');
  const first = Math.max(0, text.search(/[\x80-\uFFFF]/));
  const beyondAscii = text.slice(first, first + SAMPLE_OCTETS).match(/[\x80-\uFFFF]/g) ?? [];
  const flaws = beyondAscii.filter((character) => character === '\uFFFD').length;
  return 2 * flaws < beyondAscii.length;
}
