import type { Bindings, Database } from './database';
import type { CallRecord, JournalEntry } from './records';

/** Callers decide how many calls there are that bring nothing, so only the latest are kept. */
const MOST_EXPENDABLE = 500;

/** The calls made and taken. */
export class Journal {
  constructor(private readonly database: Database) {}

  /**
   * A call is entered as it starts and again as it ends, so that a crash leaves a trace. It is
   * `expendable` if we did not make it and it moved nothing. Every other entry stays for good.
   */
  enter(record: CallRecord, id: number | undefined, expendable = false): number {
    return this.database.note(() => {
      const entered = this.database.insert(
        'INSERT OR REPLACE INTO journal VALUES (:id, :entry, :expendable)',
        { id: id ?? null, entry: JSON.stringify(record), expendable: Number(expendable) },
      );
      if (expendable) this.dropOldest();
      return entered;
    });
  }

  /** The newest first. */
  list(offset = 0, limit = -1): JournalEntry[] {
    const rows = this.database.all(
      'SELECT id, entry FROM journal ORDER BY id DESC LIMIT :limit OFFSET :offset',
      { offset, limit },
    ) as { id: number; entry: string }[];
    return rows.map(({ id, entry }) => ({ id, ...(JSON.parse(entry) as CallRecord) }));
  }

  /** The last call that carried the document. Where no entry says, the last with its terminal. */
  callOf(document: number, peer: string): CallRecord | undefined {
    const latest = (where: string, bindings: Bindings): unknown =>
      this.database.get(
        `SELECT entry FROM journal WHERE ${where} ORDER BY id DESC LIMIT 1`,
        bindings,
      );
    const row = (latest(`:document IN (SELECT value FROM json_each(entry, '$.documents'))`, {
      document,
    }) ?? latest(`entry ->> 'peer' = :peer AND :peer <> ''`, { peer })) as
      { entry: string } | undefined;
    return row && (JSON.parse(row.entry) as CallRecord);
  }

  count(): number {
    return this.database.number('SELECT count(*) FROM journal') ?? 0;
  }

  private dropOldest(): void {
    this.database.run(
      `DELETE FROM journal WHERE id IN (
         SELECT id FROM journal WHERE expendable ORDER BY id DESC LIMIT -1 OFFSET ${MOST_EXPENDABLE}
       )`,
    );
  }
}
