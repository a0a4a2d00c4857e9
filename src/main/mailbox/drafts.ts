import type { Database } from './database';
import type { Pages } from './pages';
import type { DraftRecord, Envelope } from './records';

/** What the composer was holding. A draft has pages too, so that it lists and exports like the rest. */
export class Drafts {
  constructor(
    private readonly database: Database,
    private readonly pages: Pages,
    private readonly now: () => number,
  ) {}

  /** Returns the draft's id: a new one if `id` names no draft, so that no typing is ever lost. */
  save(
    id: number | undefined,
    record: DraftRecord,
    pages: readonly Uint8Array[] | undefined,
  ): number {
    return this.database.write(() => {
      const document =
        id !== undefined && this.exists(id)
          ? id
          : this.database.insert("INSERT INTO documents (folder, time) VALUES ('drafts', 0)", {});
      // One that came back from the outbox is from now on another letter than was tried.
      this.database.run(
        'UPDATE documents SET time = :time, number = :number, relay = NULL WHERE id = :document',
        {
          document,
          time: this.now(),
          number: record.recipients.map((recipient) => recipient.number).join(', '),
        },
      );
      this.database.run('INSERT OR REPLACE INTO drafts VALUES (:document, :record)', {
        document,
        record: JSON.stringify(record),
      });
      if (pages) this.pages.replace(document, pages);
      return document;
    });
  }

  /** For a draft that was saved without them. It may have been sent or trashed since. */
  setPages(id: number, pages: readonly Uint8Array[]): void {
    this.database.note(() => {
      if (this.exists(id)) this.pages.replace(id, pages);
    });
  }

  /** A document that came back from the outbox has an envelope, and its pages for a text. */
  record(id: number): (Envelope & Partial<DraftRecord>) | undefined {
    const row = this.database.get('SELECT record FROM drafts WHERE document = :id', { id }) as
      { record: string } | undefined;
    return row && (JSON.parse(row.record) as Envelope & Partial<DraftRecord>);
  }

  /** For a draft that has gone to the outbox. */
  remove(id: number): void {
    const sql = "DELETE FROM documents WHERE id = :id AND folder = 'drafts'";
    this.database.write(() => this.database.run(sql, { id }));
  }

  private exists(id: number): boolean {
    const sql = "SELECT 1 FROM documents WHERE id = :id AND folder = 'drafts'";
    return this.database.get(sql, { id }) !== undefined;
  }
}
