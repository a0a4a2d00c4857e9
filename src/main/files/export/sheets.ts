/** A document as sheets of paper, which is what PDF and TIFF are made from. */
import { callIdentificationLine } from '../../../protocol/t61/call-identification';
import { decodePage } from '../../../protocol/t61/decode';
import type { Page } from '../../../protocol/t61/page';
import { sheetsOf } from '../../../protocol/t61/sheets';
import type { DocumentReference } from '../../../protocol/t62/user';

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

/** Neither format allows a file with no page, so a document that has none gives one blank sheet. */
export function* printedSheets(pages: Iterable<ExportedPage>): Generator<Sheet> {
  let none = true;
  for (const { number, octets, reference } of pages) {
    const heading = reference && callIdentificationLine(reference, number);
    for (const page of sheetsOf(decodePage(octets))) yield { page, heading };
    none = false;
  }
  if (none) yield* printedSheets([{ number: 1, octets: new Uint8Array() }]);
}
