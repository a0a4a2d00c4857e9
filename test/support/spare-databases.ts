/** Migrating a new database and preparing its statements is about a seventh of a story in the soak. */
import { Database } from '../../src/main/mailbox/database';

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

/** Nothing unless they are reused, so that the mailbox opens its own. */
export function spareDatabase() {
  return spares && (spares.pop() ?? new SpareDatabase(':memory:'));
}
