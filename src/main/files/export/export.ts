/** Files out. The libraries for PDF and TIFF are loaded only when they are needed. */
import { concat } from '../../../protocol/core/octets';
import { decodePage } from '../../../protocol/t61/decode';
import { pageText } from '../../../protocol/t61/text';
import type { ExportFormat } from '../formats';
import { type ExportedPage, printedSheets } from './sheets';

export async function exportPages(
  pages: readonly ExportedPage[],
  format: ExportFormat,
): Promise<Uint8Array> {
  switch (format) {
    case 't61':
      return concat(pages.map((page) => page.octets));
    case 'txt':
      return concat(
        pages.map(({ octets }, at) => Buffer.from((at ? '\f' : '') + pageText(decodePage(octets)))),
      );
    case 'pdf':
      return (await import('./pdf')).writePdf(printedSheets(pages));
    case 'tiff':
      return (await import('./tiff')).writeTiff(printedSheets(pages));
  }
}
