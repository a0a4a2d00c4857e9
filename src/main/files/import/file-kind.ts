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
  [/^7b5c727466/, 'an RTF document'],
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
