import { type Database, MailboxError } from './database';

/**
 * Migration n takes a mailbox from format version n - 1 to n. One that has been released is never
 * edited: add another, and a stored mailbox of the new version to the tests.
 */
const MIGRATIONS: readonly string[] = [
  `CREATE TABLE documents (
     id        INTEGER PRIMARY KEY AUTOINCREMENT,
     folder    TEXT NOT NULL CHECK (folder IN ('inbox', 'outbox', 'sent', 'drafts')),
     trashed   INTEGER NOT NULL DEFAULT 0,
     time      INTEGER NOT NULL,
     peer      TEXT NOT NULL DEFAULT '',
     number    TEXT NOT NULL DEFAULT '',
     title     TEXT NOT NULL DEFAULT '',
     type      TEXT NOT NULL DEFAULT 'normal',
     pages     INTEGER NOT NULL DEFAULT 0,
     octets    INTEGER NOT NULL DEFAULT 0,
     last_page INTEGER,                     -- null until the document's end has come
     discarded INTEGER NOT NULL DEFAULT 0,
     unread    INTEGER NOT NULL DEFAULT 0,
     simulated INTEGER NOT NULL DEFAULT 0,
     link      TEXT                         -- received: what a CDC would call it
   );
   CREATE INDEX documents_by_folder ON documents (trashed, folder, time, id, unread);
   CREATE INDEX documents_by_link ON documents (link) WHERE link IS NOT NULL;
   CREATE TABLE pages (
     document  INTEGER NOT NULL REFERENCES documents ON DELETE CASCADE,
     number    INTEGER NOT NULL,
     reference TEXT,                        -- JSON
     octets    BLOB NOT NULL,
     PRIMARY KEY (document, number)
   );
   CREATE TABLE deliveries (
     document     INTEGER PRIMARY KEY REFERENCES documents ON DELETE CASCADE,
     destination  TEXT NOT NULL,            -- JSON
     mnemonic     TEXT,
     next_try     INTEGER,                  -- null while held
     attempts     INTEGER NOT NULL DEFAULT 0,
     failure_code TEXT,
     failure      TEXT,
     link         TEXT,                     -- JSON: the session and number of the CDS
     acknowledged INTEGER NOT NULL DEFAULT 0,
     withdrawn    INTEGER NOT NULL DEFAULT 0,
     claim_pid    INTEGER,
     claim_token  TEXT,
     claim_until  INTEGER
   );
   CREATE TABLE drafts (
     document INTEGER PRIMARY KEY REFERENCES documents ON DELETE CASCADE,
     record   TEXT NOT NULL                 -- JSON
   );
   CREATE TABLE lines (name TEXT PRIMARY KEY COLLATE NOCASE, record TEXT NOT NULL);
   CREATE TABLE settings (name TEXT PRIMARY KEY, value TEXT NOT NULL);`,

  `CREATE TABLE journal (id INTEGER PRIMARY KEY AUTOINCREMENT, entry TEXT NOT NULL);
   CREATE TABLE contacts (name TEXT PRIMARY KEY COLLATE NOCASE, record TEXT NOT NULL);
   CREATE TABLE services (name TEXT PRIMARY KEY COLLATE NOCASE, record TEXT NOT NULL);
   CREATE VIRTUAL TABLE search USING fts5 (
     words, content = '', contentless_delete = 1, detail = none, prefix = '1 2', tokenize = ascii
   );
   CREATE TABLE unindexed (document INTEGER PRIMARY KEY REFERENCES documents ON DELETE CASCADE);
   CREATE TRIGGER forget_words AFTER DELETE ON documents BEGIN
     DELETE FROM search WHERE rowid = old.id;
   END;
   INSERT INTO unindexed SELECT id FROM documents;`,

  `ALTER TABLE documents ADD party TEXT;    -- JSON: who sent it, or who took its first pages
   ALTER TABLE documents ADD stored INTEGER NOT NULL DEFAULT 0;   -- received: its share of the quota
   ALTER TABLE deliveries ADD highest INTEGER NOT NULL DEFAULT 0; -- page ever acknowledged
   ALTER TABLE journal ADD expendable INTEGER NOT NULL DEFAULT 0;
   CREATE INDEX expendable_calls ON journal (id) WHERE expendable;
   UPDATE documents SET stored = octets + 200 * pages + 1000 WHERE folder = 'inbox';
   UPDATE deliveries SET highest = acknowledged;
   CREATE TABLE usage (stored INTEGER NOT NULL);                  -- one row: the sum over documents
   INSERT INTO usage SELECT coalesce(sum(stored), 0) FROM documents;
   CREATE TRIGGER use_storage AFTER UPDATE OF stored ON documents BEGIN
     UPDATE usage SET stored = stored + new.stored - old.stored;
   END;
   CREATE TRIGGER free_storage AFTER DELETE ON documents BEGIN
     UPDATE usage SET stored = stored - old.stored;
   END;`,

  `CREATE TABLE ledger (
     book   TEXT NOT NULL,
     key    TEXT NOT NULL,
     due    INTEGER,
     record TEXT NOT NULL,                  -- JSON
     PRIMARY KEY (book, key)
   );
   CREATE INDEX ledger_by_due ON ledger (book, due) WHERE due IS NOT NULL;`,

  `ALTER TABLE documents ADD relay TEXT;    -- JSON
   CREATE TABLE aliases (                   -- what a mail server or a gateway calls a document
     alias    TEXT PRIMARY KEY,
     document INTEGER NOT NULL REFERENCES documents ON DELETE CASCADE
   );
   CREATE INDEX aliases_by_document ON aliases (document);
   CREATE TABLE notices (
     document INTEGER NOT NULL REFERENCES documents ON DELETE CASCADE,
     carrier  INTEGER REFERENCES documents ON DELETE SET NULL,      -- the control document, if any
     time     INTEGER NOT NULL,
     kind     TEXT NOT NULL,
     words    TEXT NOT NULL
   );
   CREATE INDEX notices_by_document ON notices (document);
   CREATE INDEX notices_by_carrier ON notices (carrier) WHERE carrier IS NOT NULL;
   CREATE TRIGGER forget_carrier AFTER DELETE ON notices BEGIN
     DELETE FROM documents WHERE id = old.carrier;
   END;`,

  // The index is made anew, so that it tells 10³ from 103.
  'INSERT OR IGNORE INTO unindexed SELECT id FROM documents;',
];

/** Brings the mailbox up to date, wholly or not at all. */
export function migrate(database: Database): void {
  const version = (): number => database.number('PRAGMA user_version') ?? 0;
  if (version() === MIGRATIONS.length) return;
  database.write(() => {
    // Read again under the lock: the other front end may have just done it.
    const from = version();
    if (from > MIGRATIONS.length) {
      throw new MailboxError(
        `The mailbox ${database.path} has format version ${from}, and this Teletex reads up to ` +
          `${MIGRATIONS.length}: upgrade Teletex. Nothing was changed.`,
      );
    }
    for (const migration of MIGRATIONS.slice(from)) database.exec(migration);
    database.exec(`PRAGMA user_version = ${MIGRATIONS.length}`);
  });
}
