import { InputError } from '../../../protocol/core/fault';
import type { HomeOptions } from '../definitions/common';
import { DONE } from '../exit';
import { readingMailbox } from '../open-mailbox';
import { say } from '../output';
import { type ExportOptions, writeExport } from '../write-export';

export async function exportDocument(
  id: number,
  options: HomeOptions & ExportOptions,
): Promise<number> {
  const found = await readingMailbox(options, ({ documents }) => {
    const document = documents.get(id);
    return document && { document, pages: documents.pages(id) };
  });
  if (found === undefined) {
    throw new InputError(`There is no document ${id}: "teletex list" shows the numbers.`);
  }
  await writeExport(found.pages, options);
  if (!found.document.complete) say(`Document ${id} is incomplete: these are the pages that came.`);
  return DONE;
}
