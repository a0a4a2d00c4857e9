/** Tells what a file is from its first octets, since names lie. */
import { latin1Text } from '../../../protocol/core/octets';

/** Patterns over the first octets in hex. */
const SIGNATURES: readonly (readonly [pattern: RegExp, kind: string])[] = [
  [/^(efbbbf)?(0a|0d|20)*255044462d/, 'a PDF'],
  [/^89504e47/, 'a PNG image'],
  [/^ffd8ff/, 'a JPEG image'],
  [/^47494638(37|39)61/, 'a GIF image'],
  [/^(49492a00|4d4d002a)/, 'a TIFF image'],
  [/^424d.{8}00000000/, 'a BMP image'],
  [/^52494646.{8}57454250/, 'a WebP image'],
  [/^.{8}66747970(6865|6d69|6176)/, 'a HEIF image'],
  [/^d0cf11e0/, 'an older or encrypted Office document'],
  [/^25215053/, 'a PostScript document'],
  [/^1f8b08/, 'a gzip archive'],
];

/** `a PDF`, for a file that we know and cannot read. */
export function unreadableKind(octets: Uint8Array): string | undefined {
  const head = octets.subarray(0, 512);
  if (/^(<\?xml[^>]*>\s*)?(<![^>]*>\s*)*<svg\b/.test(latin1Text(head))) return 'an SVG image';
  const hex = Buffer.from(head).toString('hex');
  return SIGNATURES.find(([pattern]) => pattern.test(hex))?.[1];
}

export function isZip(octets: Uint8Array): boolean {
  return latin1Text(octets.subarray(0, 4)) === 'PK\x03\x04';
}

export type FormattedKind = 'archive' | 'flat-odt' | 'rtf' | 'html' | 'mail' | 'web-archive';

const FIELD = /^([!-9;-~]+:|[ \t]|From )/;
const MAIL_ONLY = /^(mime-version|received|message-id|return-path):/im;

/**
 * Nothing for plain text. Markup in a file named .txt is text that is meant to be seen, and a
 * memorandum may well start with `From:`, so for HTML and mail the name counts too.
 */
export function formattedKind(name: string, octets: Uint8Array): FormattedKind | undefined {
  // Without its zeros, the start of UTF-16 reads as ASCII does.
  const head = latin1Text(octets.subarray(0, 4096))
    .replaceAll('\0', '')
    .replace(/^(\xEF\xBB\xBF|\xFF\xFE|\xFE\xFF)?\s*/, '');
  if (isZip(octets)) return 'archive';
  if (head.startsWith('{\\rtf')) return 'rtf';
  if (/\.(txt|t61)$/i.test(name)) return undefined;
  if (/^(<\?xml[^>]*>\s*)?<office:document\s/.test(head)) return 'flat-odt';

  const [header = ''] = head.replace(/\r*\n|\r/g, '\n').split('\n\n', 1);
  const lines = header.trimEnd().split('\n');
  const hasFields = lines.slice(0, Math.max(1, lines.length - 1)).every((line) => FIELD.test(line));
  if (hasFields && /\.mht(ml)?$/i.test(name)) return 'web-archive';
  if (hasFields && (/\.eml$/i.test(name) || MAIL_ONLY.test(header))) return 'mail';

  const opensPage = /^(<(\?xml|!--)[^>]*>\s*)*<(!doctype html|html|head|body|meta)\b/i.test(head);
  return opensPage || (/\.x?html?$/i.test(name) && /<[!a-z]/i.test(head)) ? 'html' : undefined;
}
