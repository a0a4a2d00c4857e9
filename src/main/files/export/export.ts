/** Files out. The libraries for PDF and TIFF are loaded only when they are needed. */
import { concat } from '../../../protocol/core/octets';
import { callIdentificationLine } from '../../../protocol/t61/call-identification';
import { decodePage } from '../../../protocol/t61/decode';
import type { Page } from '../../../protocol/t61/page';
import { sheetsOf } from '../../../protocol/t61/sheets';
import { pageText } from '../../../protocol/t61/text';
import type { DocumentReference } from '../../../protocol/t62/user';
import type { ExportFormat } from '../formats';

export interface ExportedPage {
  readonly number: number;
  readonly octets: Uint8Array;
  /** The call in which it travelled. Without one, it has no call identification line. */
  readonly reference?: DocumentReference | undefined;
}

export interface Sheet {
  readonly page: Page;
  readonly heading: string | undefined;
}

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
      return (await import('./pdf')).writePdf(sheets(pages));
    case 'tiff':
      return (await import('./tiff')).writeTiff(sheets(pages));
  }
}

/** Neither format allows a file with no page, so a document that has none gives one blank sheet. */
function* sheets(pages: readonly ExportedPage[]): Generator<Sheet> {
  const blank: ExportedPage = { number: 1, octets: new Uint8Array() };
  for (const { number, octets, reference } of pages.length > 0 ? pages : [blank]) {
    const heading = reference && callIdentificationLine(reference, number);
    for (const page of sheetsOf(decodePage(octets))) yield { page, heading };
  }
}
