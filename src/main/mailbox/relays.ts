import type { Database } from './database';
import type { DocumentNotice, Relay } from './records';

/** For one document. Whoever has seen a mail can make up reports about it. */
const MOST_NOTICES = 20;

/** What is known of the documents that went or came through another system, and its notices on them. */
export class Relays {
  constructor(
    private readonly database: Database,
    private readonly now: () => number,
  ) {}

  /** `aliases` are the names by which the other system may later speak of the document. */
  mark(id: number, relay: Relay, aliases: readonly string[]): void {
    this.database.write(() => {
      const marked = this.database.run(
        'UPDATE documents SET relay = :relay, title = coalesce(:subject, title) WHERE id = :id',
        { id, relay: JSON.stringify(relay), subject: relay.subject ?? null },
      );
      for (const alias of marked ? aliases : []) {
        this.database.run('INSERT OR REPLACE INTO aliases VALUES (:alias, :id)', { alias, id });
      }
    });
  }

  find(alias: string): number | undefined {
    return this.database.number('SELECT document FROM aliases WHERE alias = :alias', { alias });
  }

  /**
   * `carrier` is the control document that brought the notice, which from now on is deleted with
   * the document. Bad news marks the document as unread. A repeat is no news.
   */
  note(
    id: number,
    { kind, words }: Omit<DocumentNotice, 'time'>,
    carrier?: number,
  ): 'news' | 'repeat' | 'too many' {
    return this.database.write(() => {
      const held = this.database.number('SELECT count(*) FROM notices WHERE document = :id', {
        id,
      });
      if ((held ?? 0) >= MOST_NOTICES) return 'too many';
      const repeats = this.noticesOn(id).some((notice) => notice.words === words);
      if (repeats && carrier === undefined) return 'repeat';
      this.database.run('INSERT INTO notices VALUES (:id, :carrier, :time, :kind, :words)', {
        id,
        carrier: carrier ?? null,
        time: this.now(),
        kind,
        words,
      });
      if (repeats) return 'repeat';
      if (kind === 'failed')
        this.database.run('UPDATE documents SET unread = 1 WHERE id = :id', { id });
      return 'news';
    });
  }

  /** `carrier` is the control document that came before it and named its sender. It is no notice to show. */
  head(id: number, carrier: number, sender?: string, title?: string): void {
    this.database.write(() => {
      this.database.run(
        'UPDATE documents SET number = coalesce(:sender, number), title = coalesce(:title, title) WHERE id = :id',
        {
          id,
          sender: sender ?? null,
          title: title ?? null,
        },
      );
      if (this.isCarrier(carrier)) return;
      this.database.run(`INSERT INTO notices VALUES (:id, :carrier, :time, 'heading', '')`, {
        id,
        carrier,
        time: this.now(),
      });
    });
  }

  /** The oldest first. */
  noticesOn(id: number): DocumentNotice[] {
    const rows = this.database.all(
      `SELECT kind, words, min(time) AS time FROM notices WHERE document = :id AND kind != 'heading'
       GROUP BY words ORDER BY min(rowid)`,
      { id },
    );
    return (rows as DocumentNotice[]).map(({ kind, words, time }) => ({ kind, words, time }));
  }

  /** Whether this document of the inbox only brought a notice on another, or its heading. */
  isCarrier(id: number): boolean {
    return this.database.get('SELECT 1 FROM notices WHERE carrier = :id', { id }) !== undefined;
  }
}
