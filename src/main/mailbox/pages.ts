import { decodePage } from '../../protocol/t61/decode';
import { exportedText } from '../../protocol/t61/text';
import { MAXIMUM_PAGE_OCTETS } from '../../protocol/t62/limits';
import type { DocumentReference } from '../../protocol/t62/user';
import type { Database } from './database';
import type { StoredPage } from './records';

interface PageRow {
  readonly number: number;
  readonly reference: string | null;
  /** libsql gives a blob as either, and an empty part of one as null. */
  readonly octets: ArrayBuffer | Uint8Array | null;
}

/**
 * In octets: twice what 999 full basic pages take. The limits let a peer send thirty times as much,
 * which is stored whole, but is never read or copied whole while callers wait.
 */
export const LARGE_DOCUMENT = 8 * 2 ** 20;

const TITLE_LENGTH = 80;
/** How far into a page a title is looked for. */
const TITLE_OCTETS = 4096;

/** The pages of all documents. Changes are made inside the caller's transaction. */
export class Pages {
  constructor(private readonly database: Database) {}

  of(document: number): StoredPage[] {
    const rows = this.database.all(
      'SELECT number, reference, octets FROM pages WHERE document = :document ORDER BY number',
      { document },
    ) as PageRow[];
    return rows.map(toPage);
  }

  octets(document: number, number: number): Uint8Array | undefined {
    const row = this.database.get(
      'SELECT octets FROM pages WHERE document = :document AND number = :number',
      { document, number },
    ) as { octets: Uint8Array } | undefined;
    return row?.octets;
  }

  /** The page that follows page `after`, or its first `length` octets. */
  next(document: number, after: number, length = MAXIMUM_PAGE_OCTETS): StoredPage | undefined {
    const row = this.database.get(
      `SELECT number, reference, substr(octets, 1, :length) AS octets FROM pages
       WHERE document = :document AND number > :after ORDER BY number LIMIT 1`,
      { document, after, length },
    ) as PageRow | undefined;
    return row && toPage(row);
  }

  highest(document: number): number {
    const sql = 'SELECT max(number) FROM pages WHERE document = :document';
    return this.database.number(sql, { document }) ?? 0;
  }

  /** Whether both documents have all the pages up to `last`, and the same ones. */
  beginAlike(one: number, other: number, last: number): boolean {
    const alike = this.database.number(
      `SELECT count(*) FROM pages AS a JOIN pages AS b USING (number, octets)
       WHERE a.document = :one AND b.document = :other AND number <= :last`,
      { one, other, last },
    );
    return alike === last;
  }

  add(document: number, { number, octets, reference }: StoredPage): void {
    this.database.run('INSERT INTO pages VALUES (:document, :number, :reference, :octets)', {
      document,
      number,
      octets,
      reference: reference === undefined ? null : JSON.stringify(reference),
    });
    const title = this.database.get(
      `UPDATE documents SET pages = pages + 1, octets = octets + :length WHERE id = :document
       RETURNING title = '' AS lacking`,
      { document, length: octets.length },
    ) as { lacking: number };
    if (title.lacking) {
      this.database.run('UPDATE documents SET title = :title WHERE id = :document', {
        document,
        title: firstLine(octets),
      });
    }
    this.changed(document);
  }

  /** Takes a page away, and gives its length. Undefined if there was none. */
  remove(document: number, number: number): number | undefined {
    const length = this.database.number(
      'DELETE FROM pages WHERE document = :document AND number = :number RETURNING length(octets)',
      { document, number },
    );
    if (length === undefined) return undefined;
    this.database.run(
      'UPDATE documents SET pages = pages - 1, octets = octets - :length WHERE id = :document',
      { document, length },
    );
    return length;
  }

  /** Gives a document of ours these pages in place of any that it had. */
  replace(document: number, pages: readonly Uint8Array[]): void {
    this.database.run('DELETE FROM pages WHERE document = :document', { document });
    let title = '';
    pages.forEach((octets, at) => {
      const sql = 'INSERT INTO pages VALUES (:document, :number, NULL, :octets)';
      this.database.run(sql, { document, number: at + 1, octets });
      title ||= firstLine(octets);
    });
    const octets = pages.reduce((sum, { length }) => sum + length, 0);
    this.database.run(
      `UPDATE documents SET pages = :last, octets = :octets, title = :title, last_page = :last
       WHERE id = :document`,
      { document, last: pages.length, octets, title },
    );
    this.changed(document);
  }

  /** Notes the call in which the peer took the pages after `after`, up to `last`. */
  markSent(document: number, after: number, last: number, reference: DocumentReference): void {
    this.database.run(
      `UPDATE pages SET reference = :reference
       WHERE document = :document AND number > :after AND number <= :last`,
      { document, after, last, reference: JSON.stringify(reference) },
    );
  }

  /** Leaves the document for the search index to read again. */
  changed(document: number): void {
    this.database.run('INSERT OR IGNORE INTO unindexed VALUES (:document)', { document });
  }
}

function toPage({ number, reference, octets }: PageRow): StoredPage {
  return {
    number,
    octets: new Uint8Array(octets ?? []),
    reference: reference === null ? undefined : (JSON.parse(reference) as DocumentReference),
  };
}

export function textOf(octets: Uint8Array): string {
  return exportedText(decodePage(octets));
}

function firstLine(octets: Uint8Array): string {
  const line = /\S.*/.exec(textOf(octets.subarray(0, TITLE_OCTETS)))?.[0] ?? '';
  return line.replace(/\s+/g, ' ').slice(0, TITLE_LENGTH).trimEnd();
}
