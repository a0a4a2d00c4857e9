/** A saved sheet is T.150 itself: the octets with which one terminal would have written all of it. */
import { InputError } from '../../core/fault';
import { concat } from '../../core/octets';
import { fineness, type GridPoint, type PenCoding } from '../elements';
import { AttributeMemory } from '../wire/attributes';
import { ChainWriter } from '../wire/chain-writer';
import { IDENTIFIER_START } from '../wire/codes';
import { codingBegunBy, PenReader } from '../wire/pen-reader';
import { ISP } from '../wire/zone-codes';
import { ZoneWriter } from '../wire/zone-writer';
import { PenSheet, SHEET_LIMITS, type SheetEntry } from './sheet';

export const SHEET_EXTENSION = 't150';
/** More than the fullest sheet takes, or a line of 300 bit/s carries in a day. */
const MOST_MEBIBYTES = 4;
/** With those that leave nothing on the sheet: the marker's, and all that are erased. */
const MOST_POINTS = 5 * SHEET_LIMITS.points;

/** The start of a file, with what its reader will know when it has come so far. */
interface FileSoFar {
  readonly octets: Uint8Array;
  readonly entries: number;
  readonly coding: PenCoding;
  readonly attributes: AttributeMemory;
}

const NOTHING_YET: FileSoFar = {
  octets: new ChainWriter('displacements').opening,
  entries: 0,
  coding: 'chain',
  attributes: new AttributeMemory(),
};

export function writeSheet(entries: readonly SheetEntry[]): Uint8Array {
  return extended(NOTHING_YET, entries).octets;
}

/** Writes one sheet again and again as it grows, and encodes each finished stroke only once. */
export class GrowingSheetFile {
  private settled = NOTHING_YET;
  private edition = 0;

  write({ entries, settled, edition }: PenSheet): Uint8Array {
    const before = edition === this.edition ? this.settled : NOTHING_YET;
    this.settled = extended(before, entries.slice(before.entries, settled));
    this.edition = edition;
    return extended(this.settled, entries.slice(settled)).octets;
  }
}

/** Chain coding says everything exactly but the square eraser, which only zone coding has. */
function extended(file: FileSoFar, entries: readonly SheetEntry[]): FileSoFar {
  const attributes = file.attributes.copy();
  const writers = { chain: new ChainWriter('displacements', attributes), zone: new ZoneWriter() };
  const parts = [file.octets];
  let { coding } = file;
  for (const entry of entries) {
    if (entry !== 'clear' && entry.tool.kind === 'area' && entry.state !== 'whole') continue;
    const fitting = entry !== 'clear' && entry.tool.kind === 'eraser' ? 'zone' : 'chain';
    const writer = writers[fitting];
    if (fitting !== coding) parts.push(writer.opening);
    coding = fitting;
    if (entry === 'clear') writer.clear();
    else {
      const scale = fineness(entry.resolution);
      entry.points.forEach(({ x, y }, at) => {
        const point: GridPoint = { x: x * scale, y: y * scale };
        if (at === 0) writer.begin(entry.tool, entry.resolution, point);
        else writer.lineTo(point, 0);
      });
      writer.end();
    }
    parts.push(writer.take());
  }
  return { octets: concat(parts), entries: file.entries + entries.length, coding, attributes };
}

/** Gives a sheet, or throws InputError. An excerpt with no identifier must begin with a stroke. */
export function readSheet(octets: Uint8Array): PenSheet {
  const sheet = new PenSheet();
  const found = { identifier: false, points: 0 };
  const reader = new PenReader((element) => {
    sheet.apply('theirs', element);
    found.identifier ||= element.kind === 'coding';
    if (element.kind === 'point') found.points += 1;
    if (sheet.full || found.points > MOST_POINTS) {
      throw new InputError('It has more strokes than a sheet can hold.');
    }
  });
  const [first] = octets;
  if (first === undefined) throw new InputError('It is empty.');
  if (octets.length > MOST_MEBIBYTES << 20) {
    throw new InputError(`It is larger than ${MOST_MEBIBYTES} MiB, which no sheet is.`);
  }
  if (first !== IDENTIFIER_START[0] && isExcerpt(octets)) reader.use(codingBegunBy(first));
  reader.read(octets);
  reader.boundary();
  if (found.identifier) return sheet;
  throw new InputError('It is no telewriting sheet: it has no coding identifier of T.150.');
}

/** Chain coding is printable like text, but its introducer and its lack of line ends give it away. */
function isExcerpt(octets: Uint8Array): boolean {
  const [first = 0, second = 0] = octets;
  if (first === ISP) return second >= 0xa0;
  const beginsStroke = first >> 1 === 0x10 ? second >= 0x40 : first === 0x31 || first === 0x32;
  return beginsStroke && octets.every((octet) => octet >= 0x20 && octet <= 0x7f);
}
