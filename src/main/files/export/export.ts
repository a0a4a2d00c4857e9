/** Files out. The libraries for PDF and TIFF are loaded only when they are needed. */
import { setImmediate as breathe } from 'node:timers/promises';
import { concat } from '../../../protocol/core/octets';
import { decodePage } from '../../../protocol/t61/decode';
import { exportedText } from '../../../protocol/t61/text';
import type { ExportFormat } from '../formats';
import { type ExportedPage, printedSheets } from './sheets';

export async function exportPages(
  pages: Iterable<ExportedPage>,
  format: ExportFormat,
): Promise<Uint8Array> {
  switch (format) {
    case 't61':
      return joined(pages, (octets) => octets);
    case 'txt':
      return joined(pages, (octets, first) =>
        Buffer.from((first ? '' : '\f') + exportedText(decodePage(octets))),
      );
    case 'pdf':
      return (await import('./pdf')).writePdf(printedSheets(pages));
    case 'tiff':
      return (await import('./tiff')).writeTiff(printedSheets(pages));
  }
}

async function joined(
  pages: Iterable<ExportedPage>,
  convert: (octets: Uint8Array, first: boolean) => Uint8Array,
): Promise<Uint8Array> {
  const parts: Uint8Array[] = [];
  for (const { octets } of pages) {
    parts.push(convert(octets, parts.length === 0));
    // A long export must not hold up a call that the same process is serving.
    await breathe();
  }
  return concat(parts);
}
