import type { Bindings, Database } from './database';

export interface LedgerEntry<Kept> {
  readonly key: string;
  readonly record: Kept;
}

/**
 * What a service must remember beside the documents: records of plain JSON in one named book, each
 * perhaps with a time at which it falls due. Nothing here reads more than it returns.
 */
export class Ledger<Kept> {
  constructor(
    private readonly database: Database,
    private readonly book: string,
  ) {}

  get(key: string): Kept | undefined {
    return this.entries('key = :key', { key })[0]?.record;
  }

  put(key: string, record: Kept, due?: number): void {
    const row = { book: this.book, key, due: due ?? null, record: JSON.stringify(record) };
    this.database.write(() =>
      this.database.run('INSERT OR REPLACE INTO ledger VALUES (:book, :key, :due, :record)', row),
    );
  }

  remove(key: string): void {
    const sql = 'DELETE FROM ledger WHERE book = :book AND key = :key';
    this.database.write(() => this.database.run(sql, { book: this.book, key }));
  }

  /** In the order of their keys, which must be ASCII after the prefix. */
  startingWith(prefix: string, most = -1): LedgerEntry<Kept>[] {
    const range = { prefix, end: `${prefix}\x7f`, most };
    return this.entries('key >= :prefix AND key < :end ORDER BY key LIMIT :most', range);
  }

  /** The longest overdue first. */
  dueBy(time: number, most: number): LedgerEntry<Kept>[] {
    return this.entries('due <= :time ORDER BY due, rowid LIMIT :most', { time, most });
  }

  nextDue(): number | undefined {
    const sql = 'SELECT min(due) FROM ledger WHERE book = :book AND due IS NOT NULL';
    return this.database.number(sql, { book: this.book });
  }

  private entries(condition: string, bindings: Bindings): LedgerEntry<Kept>[] {
    const rows = this.database.all(
      `SELECT key, record FROM ledger WHERE book = :book AND ${condition}`,
      { ...bindings, book: this.book },
    ) as { key: string; record: string }[];
    return rows.map(({ key, record }) => ({ key, record: JSON.parse(record) as Kept }));
  }
}
