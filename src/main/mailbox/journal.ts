import type { Database } from './database';
import type { CallRecord, JournalEntry } from './records';

/** Every call, made or taken. */
export class Journal {
  constructor(private readonly database: Database) {}

  /** A call is entered as it starts and again as it ends, so that a crash leaves a trace. */
  enter(record: CallRecord, id: number | undefined): number {
    return this.database.note(() =>
      this.database.insert('INSERT OR REPLACE INTO journal VALUES (:id, :entry)', {
        id: id ?? null,
        entry: JSON.stringify(record),
      }),
    );
  }

  /** The newest first. */
  list(offset = 0, limit = -1): JournalEntry[] {
    const rows = this.database.all(
      'SELECT id, entry FROM journal ORDER BY id DESC LIMIT :limit OFFSET :offset',
      { offset, limit },
    ) as { id: number; entry: string }[];
    return rows.map(({ id, entry }) => ({ id, ...(JSON.parse(entry) as CallRecord) }));
  }

  count(): number {
    return this.database.number('SELECT count(*) FROM journal') ?? 0;
  }
}
