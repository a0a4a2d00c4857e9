import { z } from 'zod';
import { InputError } from '../../../protocol/core/fault';
import type { Paper } from '../../../protocol/t61/page';
import { withoutCallAgain } from '../../calls/advice';
import { EXPORT_FORMATS } from '../../files/formats';
import { textOf } from '../../mailbox/pages';
import { type DocumentSummary, FOLDERS } from '../../mailbox/records';
import { findSnippet } from '../../mailbox/snippet';
import { localTime } from '../../words';
import type { FileToWrite } from '../files';
import { feature, procedure } from '../ipc/procedure';
import { id, pageFormat, slice, text } from '../ipc/shapes';
import { namer } from '../names';
import { lineBelow } from '../stationery';

const query = z.object({
  folder: z.enum([...FOLDERS, 'all']),
  search: text,
  /** The window shows a notice on the document that it concerns. */
  withoutCarriers: z.boolean().default(true),
});

const PRINTER_PAPERS: Partial<Record<Paper, 'Letter' | 'Legal'>> = {
  letter: 'Letter',
  legal: 'Legal',
};

const ids = z.array(id).max(1_000_000);

/** The folders, and what is done to the documents in them. */
export const documents = feature(({ station, files, window, preferences }) => {
  const { documents: stored } = station.mailbox;

  const withOwnTitle = (document: DocumentSummary): DocumentSummary => {
    const { stationery } = preferences.current;
    if (!stationery?.letterhead || document.direction === 'incoming') return document;
    const [first] = stored.eachPage(document.id);
    return {
      ...document,
      title: (first && lineBelow(stationery, textOf(first.octets))) ?? document.title,
    };
  };

  const exportOf = (
    document: number,
    format: (typeof EXPORT_FORMATS)[number],
  ): FileToWrite | undefined => {
    const { time, pages } = stored.get(document) ?? {};
    if (time === undefined || pages === 0) return undefined;
    return {
      // The name holds nothing that a peer chose.
      name: `teletex-${localTime(time).slice(0, 10)}-${document}.${format}`,
      content: async () =>
        (await import('../../files/export/export')).exportPages(stored.eachPage(document), format),
    };
  };

  return {
    counts: procedure(z.undefined(), () => ({
      inbox: stored.countUnread(),
      sent: stored.countUnread('sent'),
      outbox: stored.count({ folder: 'outbox' }),
      drafts: stored.count({ folder: 'drafts' }),
    })),
    list: procedure(query.extend(slice.shape), async (wanted) => {
      if (wanted.search) await station.mailbox.index.catchUp();
      return {
        folder: wanted.folder,
        search: wanted.search,
        offset: wanted.offset,
        total: stored.count(wanted),
        rows: stored.list(wanted).map(withOwnTitle).map(namer(station)),
      };
    }),
    /** For a selection that reaches beyond the rows that the window has. */
    between: procedure(
      query.extend({ first: z.int().nonnegative(), last: z.int().nonnegative() }),
      ({ first, last, ...wanted }) =>
        stored.ids({ ...wanted, offset: first, limit: Math.max(0, last - first + 1) }),
    ),
    /** Which of these are still in the list, and at which row the active one is; -1 if it is not. */
    locate: procedure(query.extend({ ids, active: id.optional() }), (wanted) => {
      const [listed, sought] = [stored.ids(wanted), new Set(wanted.ids)];
      return {
        ids: listed.filter((each) => sought.has(each)),
        index: listed.indexOf(wanted.active ?? 0),
      };
    }),
    snippet: procedure(z.object({ id, search: text }), (wanted) =>
      findSnippet(stored.eachPage(wanted.id), wanted.search),
    ),
    get: procedure(id, (document) => {
      const summary = stored.get(document);
      return summary ? namer(station)(withFittingAdvice(summary)) : null;
    }),
    part: procedure(z.object({ id, after: z.int().nonnegative() }), (wanted) =>
      stored.part(wanted.id, wanted.after),
    ),

    markUnread: procedure(z.object({ ids, unread: z.boolean() }), (change) =>
      stored.markUnread(change.ids, change.unread),
    ),
    trash: procedure(ids, (chosen) => stored.trash(chosen)),
    restore: procedure(ids, (chosen) => stored.restore(chosen)),
    emptyTrash: procedure(z.undefined(), () => stored.emptyTrash()),

    retry: procedure(id, (document) => station.retry(document)),
    cancel: procedure(id, (document) => station.cancel(document)),
    reflow: procedure(id, (document) => station.reflow(document)),

    export: procedure(z.object({ id, format: z.enum(EXPORT_FORMATS) }), (wanted) => {
      const { format } = wanted;
      const file = exportOf(wanted.id, format);
      if (file === undefined) throw new InputError('This document has no pages to export.');
      return files.save(
        file.name,
        { name: format.toUpperCase(), extensions: [format] },
        file.content,
      );
    }),
    exportSeveral: procedure(z.object({ ids, format: z.enum(EXPORT_FORMATS) }), async (wanted) => {
      const all = wanted.ids.flatMap((document) => exportOf(document, wanted.format) ?? []);
      if (all.length === 0) throw new InputError('These documents have no pages to export.');
      const folder = await files.saveAll(all);
      return folder === undefined ? undefined : { folder, count: all.length };
    }),
    /** Prints what the window has laid out for paper, and offers the paper of the first page. */
    print: procedure(pageFormat, async ({ paper, orientation }) => {
      const options = {
        pageSize: PRINTER_PAPERS[paper] ?? 'A4',
        landscape: orientation === 'horizontal',
        margins: { marginType: 'none' },
      } as const;
      const failure = await new Promise<string | undefined>((resolve) => {
        window.native.webContents.print(options, (printed, reason) =>
          resolve(printed || /cancel/i.test(reason) ? undefined : reason),
        );
      });
      if (failure !== undefined) {
        throw new InputError(
          `Nothing was printed (${failure}): check the printer, or export a PDF.`,
        );
      }
    }),
  };
});

/** Nobody need call again for a document that will be redialled. */
function withFittingAdvice(document: DocumentSummary): DocumentSummary {
  const { delivery } = document;
  if (delivery?.failure === undefined || delivery.nextTry === undefined) return document;
  const failure = { ...delivery.failure, message: withoutCallAgain(delivery.failure.message) };
  return { ...document, delivery: { ...delivery, failure } };
}
