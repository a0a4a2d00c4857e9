/** The one place where the octets of a text file become characters. */
import { isUtf8 } from 'node:buffer';
import { InputError } from '../../protocol/core/fault';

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

export async function decodeText(octets: Buffer, stated?: string): Promise<DecodedText> {
  const known = stated === undefined ? unicodeForm(octets) : (ALIASES[stated] ?? stated);
  if (known === 'utf-8') {
    return { text: new TextDecoder().decode(octets), encoding: known, guessed: false };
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
  return { text: iconv.decode(octets, encoding), encoding, guessed: known === undefined };
}

function unicodeForm(octets: Buffer): string | undefined {
  const head = octets.toString('hex', 0, 4);
  const marked = BYTE_ORDER_MARKS.find(([mark]) => head.startsWith(mark));
  if (marked !== undefined) return marked[1];
  const sample = octets.subarray(0, SAMPLE_OCTETS);
  return wideForm(sample) ?? (isUtf8(octets) || isDamagedUtf8(octets) ? 'utf-8' : undefined);
}

/** Latin text in UTF-16 or UTF-32 has zeros in fixed places. Text in other encodings has none. */
function wideForm(sample: Buffer): string | undefined {
  const zeros = [0, 0, 0, 0];
  sample.forEach((octet, at) => {
    if (octet === 0) zeros[at % 4] = (zeros[at % 4] ?? 0) + 1;
  });
  const [a = 0, b = 0, c = 0, d = 0] = zeros.map((count) => (4 * count) / sample.length);
  if (c + d > 1.9 && a < 0.1) return 'utf-32le';
  if (a + b > 1.9 && d < 0.1) return 'utf-32be';
  const paired = sample.length % 2 === 0;
  if (paired && b + d > 1 && a + c < 0.2) return 'utf-16le';
  if (paired && a + c > 1 && b + d < 0.2) return 'utf-16be';
  // A few zeros are a text file's padding or damage, and are reported by their place.
  if (a + b + c + d > 0.2 || countControls(sample) > sample.length / 16 + 4) {
    throw new InputError('It is binary data, not text: give a text, .t61 or .docx file.');
  }
  return undefined;
}

function countControls(sample: Buffer): number {
  return sample.filter((octet) => octet < 0x08 || (octet > 0x0d && octet < 0x1a)).length;
}

/** A code page seldom forms UTF-8 by chance, so text that mostly does is UTF-8 with a flaw. */
function isDamagedUtf8(octets: Buffer): boolean {
  const text = octets.toString('utf8');
  const first = Math.max(0, text.search(/[\x80-\uFFFF]/));
  const beyondAscii = text.slice(first, first + SAMPLE_OCTETS).match(/[\x80-\uFFFF]/g) ?? [];
  const flaws = beyondAscii.filter((character) => character === '\uFFFD').length;
  return 2 * flaws < beyondAscii.length;
}
