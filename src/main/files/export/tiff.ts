/** Sheets as a multi-page fax TIFF: class F, one strip a page. */
import { setImmediate as breathe } from 'node:timers/promises';
import { concat } from '../../../protocol/core/octets';
import type { Sheet } from './sheets';
import { encodeFax } from './fax-coding';
import { FAX_WIDTH, FaxPrinter } from './fax-image';

interface CodedPage {
  readonly rows: number;
  readonly strip: Uint8Array;
}

const [SHORT, LONG, RATIONAL] = [3, 4, 5];
const HEADER = [0x49, 0x49, 42, 0, 8, 0, 0, 0];
const ENTRIES = 17;
const DIRECTORY_OCTETS = 2 + 12 * ENTRIES + 4;
/** Across and down, in pels to the inch, as two rationals. */
const RESOLUTION = [204, 1, 196, 1];

export async function writeTiff(sheets: Iterable<Sheet>): Promise<Uint8Array> {
  const printer = new FaxPrinter();
  const pages: CodedPage[] = [];
  for (const sheet of sheets) {
    const pels = printer.print(sheet);
    pages.push({ rows: pels.length / FAX_WIDTH, strip: encodeFax(pels) });
    // A long export must not hold up a call that the same process is serving.
    await breathe();
  }
  return tiffFile(pages);
}

export function tiffFile(pages: readonly CodedPage[]): Uint8Array {
  let offset = HEADER.length;
  const parts = pages.map((page, number) => {
    const part = pagePart(page, offset, number, pages.length);
    offset += part.length;
    return part;
  });
  return concat([HEADER, ...parts]);
}

/** A page's directory, its two resolutions and its strip, for the place `offset` in the file. */
function pagePart(
  { rows, strip }: CodedPage,
  offset: number,
  number: number,
  total: number,
): Buffer {
  const stripAt = DIRECTORY_OCTETS + 4 * RESOLUTION.length;
  const part = Buffer.alloc(stripAt + strip.length + (strip.length % 2));
  const entries: readonly (readonly [tag: number, type: number, value: number, count?: number])[] =
    [
      [254, LONG, 2], // NewSubfileType: one page of several
      [256, LONG, FAX_WIDTH], // ImageWidth
      [257, LONG, rows], // ImageLength
      [258, SHORT, 1], // BitsPerSample
      [259, SHORT, 3], // Compression: T.4
      [262, SHORT, 0], // PhotometricInterpretation: white is zero
      [266, SHORT, 1], // FillOrder: high bit first
      [273, LONG, offset + stripAt], // StripOffsets
      [274, SHORT, 1], // Orientation
      [277, SHORT, 1], // SamplesPerPixel
      [278, LONG, rows], // RowsPerStrip
      [279, LONG, strip.length], // StripByteCounts
      [282, RATIONAL, offset + DIRECTORY_OCTETS], // XResolution
      [283, RATIONAL, offset + DIRECTORY_OCTETS + 8], // YResolution
      [292, LONG, 4], // T4Options: one-dimensional, with aligned EOLs
      [296, SHORT, 2], // ResolutionUnit: the inch
      [297, SHORT, (number | (total << 16)) >>> 0, 2], // PageNumber
    ];
  let at = part.writeUInt16LE(entries.length);
  for (const [tag, type, value, count = 1] of entries) {
    at = part.writeUInt16LE(tag, at);
    at = part.writeUInt16LE(type, at);
    at = part.writeUInt32LE(count, at);
    at = part.writeUInt32LE(value, at);
  }
  at = part.writeUInt32LE(number + 1 < total ? offset + part.length : 0, at);
  for (const value of RESOLUTION) at = part.writeUInt32LE(value, at);
  part.set(strip, at);
  return part;
}
