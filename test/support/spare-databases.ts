/** Migrating a new database and preparing its statements is about a seventh of a story in the soak. */
import { Database } from '../../src/main/mailbox/database';
import { Mailbox } from '../../src/main/mailbox/mailbox';

const TABLES = `SELECT name FROM pragma_table_list
                WHERE schema = 'main' AND type IN ('table', 'virtual')
                  AND name NOT IN ('sqlite_schema', 'usage')`;

let spares;

/** In memory. Closing empties it, and leaves it for the next terminal. */
class SpareDatabase extends Database {
  close() {
    this.watchers.clear();
    this.exec('DROP TRIGGER IF EXISTS failing');
    this.tables ??= this.all(TABLES).map(({ name }) => name);
    this.note(() => {
      for (const table of this.tables) this.run(`DELETE FROM ${table}`);
      this.run('UPDATE usage SET stored = 0');
    });
    spares.push(this);
  }
}

/** From now on, in this process. */
export function reuseDatabases() {
  spares ??= [];
}

/** A Mailbox, which if it has no home may be on a database that was used before. */
export function openMailbox(home, now) {
  if (home !== undefined || !spares) return new Mailbox(home, now);
  return new Mailbox(home, now, spares.pop() ?? new SpareDatabase(':memory:'));
}
