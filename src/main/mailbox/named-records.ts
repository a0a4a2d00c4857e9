import { InputError } from '../../protocol/core/fault';
import type { Database } from './database';

/** A short list that the user keeps by name, such as the directory. Case is ignored. */
export class NamedRecords<Named extends { readonly name: string }> {
  constructor(
    private readonly database: Database,
    private readonly table: 'contacts' | 'lines' | 'services',
  ) {}

  list(): Named[] {
    const rows = this.database.all(`SELECT record FROM ${this.table} ORDER BY name`);
    return (rows as { record: string }[]).map((row) => JSON.parse(row.record) as Named);
  }

  get(name: string): Named | undefined {
    const row = this.database.get(`SELECT record FROM ${this.table} WHERE name = :name`, { name });
    return row === undefined
      ? undefined
      : (JSON.parse((row as { record: string }).record) as Named);
  }

  /** Throws an InputError if saving under this name would replace another record than `formerName`. */
  checkFree(name: string, formerName: string | undefined): void {
    const taken = this.get(name.trim());
    if (taken === undefined || taken.name === formerName) return;
    throw new InputError(`The name ${taken.name} is in use already: choose another.`);
  }

  /** Takes the place of the record of the same name, and of the one called `formerName`. */
  save(record: Named, formerName = record.name): void {
    this.database.write(() => {
      this.remove(formerName);
      this.database.run(`INSERT OR REPLACE INTO ${this.table} VALUES (:name, :record)`, {
        name: record.name,
        record: JSON.stringify(record),
      });
    });
  }

  /** False if there was none. */
  remove(name: string): boolean {
    const sql = `DELETE FROM ${this.table} WHERE name = :name`;
    return this.database.write(() => this.database.run(sql, { name }) > 0);
  }
}

export function sameName(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}
