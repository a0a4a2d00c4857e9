import { createRequire } from 'node:module';
import type Sqlite from 'libsql';
import { whyNotLoaded } from '../native-modules';
import { errorMessage } from '../system-error';

type Binding = string | number | Uint8Array | null;
export type Bindings = Readonly<Record<string, Binding>>;

type Synchronous = 'FULL' | 'NORMAL';

/** The mailbox cannot be opened, read or written. What it held before is as it was. */
export class MailboxError extends Error {
  override readonly name = 'MailboxError';

  constructor(
    message: string,
    readonly diskFull = false,
  ) {
    super(message);
  }
}

/** How long to wait for the other front end to finish a write. */
const BUSY_TIMEOUT = 15_000;

const SQLITE_BUSY = 5;
const SQLITE_READONLY = 8;
const SQLITE_IOERR = 10;
const SQLITE_CORRUPT = 11;
const SQLITE_FULL = 13;
const SQLITE_NOTADB = 26;

const DAMAGED = 'is damaged or is not a mailbox: restore it from a backup, or move it away';
const EXPLANATIONS: Readonly<Record<number, string>> = {
  [SQLITE_BUSY]: 'is locked by another program: close that and try again',
  [SQLITE_READONLY]: 'cannot be written: check its permissions',
  // A disk that is full already gives this, as SQLite makes its side files.
  [SQLITE_IOERR]: 'cannot be read or written: check whether its disk is full or failing',
  [SQLITE_CORRUPT]: DAMAGED,
  [SQLITE_FULL]: 'cannot grow because the disk is full: free some space',
  [SQLITE_NOTADB]: DAMAGED,
};

/** One SQLite connection, which other processes may share the file with. */
export class Database {
  private readonly connection: Sqlite.Database;
  private readonly statements = new Map<string, Sqlite.Statement>();
  private readonly watchers = new Set<() => void>();
  private writing = false;
  private synchronous: Synchronous | undefined;

  constructor(readonly path: string) {
    const Connection = loadSqlite();
    this.connection = this.guarded(() => new Connection(path));
    this.exec(`PRAGMA busy_timeout = ${BUSY_TIMEOUT}`);
    this.useWriteAheadLog();
    // On macOS a plain fsync stops at the drive's cache.
    this.exec('PRAGMA fullfsync = ON; PRAGMA foreign_keys = ON');
  }

  exec(sql: string): void {
    this.guarded(() => this.connection.exec(sql));
  }

  /** Returns how many rows it changed. */
  run(sql: string, bindings: Bindings = {}): number {
    return this.using(sql, (statement) => statement.run(bindings).changes);
  }

  /** Returns the new row's id. */
  insert(sql: string, bindings: Bindings): number {
    return this.using(sql, (statement) => Number(statement.run(bindings).lastInsertRowid));
  }

  get(sql: string, bindings: Bindings = {}): unknown {
    return this.using(sql, (statement) => statement.get(bindings));
  }

  all(sql: string, bindings: Bindings = {}): unknown[] {
    return this.using(sql, (statement) => statement.all(bindings));
  }

  /** The first column of the first row, if that is a number. */
  number(sql: string, bindings: Bindings = {}): number | undefined {
    const value: unknown = Object.values(this.get(sql, bindings) ?? {})[0];
    return typeof value === 'number' ? value : undefined;
  }

  /** All of `change` or none of it, and on the disk itself when this returns. */
  write<Result>(change: () => Result): Result {
    return this.transaction('FULL', change);
  }

  /** As `write`, but a power cut may undo it: for what the protocols can make good. */
  note<Result>(change: () => Result): Result {
    return this.transaction('NORMAL', change);
  }

  /** Calls back after each write of this connection. The watcher must not write. */
  watch(watcher: () => void): () => void {
    this.watchers.add(watcher);
    return () => this.watchers.delete(watcher);
  }

  close(): void {
    this.statements.clear();
    this.connection.close();
  }

  private transaction<Result>(synchronous: Synchronous, change: () => Result): Result {
    if (this.writing) return change();
    if (synchronous !== this.synchronous) this.exec(`PRAGMA synchronous = ${synchronous}`);
    this.synchronous = synchronous;
    this.exec('BEGIN IMMEDIATE');
    this.writing = true;
    let result: Result;
    try {
      result = change();
      this.exec('COMMIT');
    } finally {
      this.writing = false;
      // A full disk rolls back by itself.
      if (this.connection.inTransaction) this.exec('ROLLBACK');
    }
    for (const watcher of this.watchers) watcher();
    return result;
  }

  /** SQLite does not wait out its busy timeout when two processes make this change at once. */
  private useWriteAheadLog(): void {
    const deadline = performance.now() + BUSY_TIMEOUT;
    this.guarded(() => {
      for (;;) {
        try {
          this.connection.exec('PRAGMA journal_mode = WAL');
          return;
        } catch (error) {
          if (resultCode(error) !== SQLITE_BUSY || performance.now() > deadline) throw error;
        }
      }
    });
  }

  /** libsql does not reset a statement that threw: run again, it would keep its old parameters. */
  private using<Result>(sql: string, use: (statement: Sqlite.Statement) => Result): Result {
    return this.guarded(() => {
      const statement = this.statements.get(sql) ?? this.connection.prepare(sql);
      this.statements.set(sql, statement);
      try {
        return use(statement);
      } catch (error) {
        this.statements.delete(sql);
        throw error;
      }
    });
  }

  private guarded<Result>(action: () => Result): Result {
    try {
      return action();
    } catch (error) {
      const code = resultCode(error);
      const explanation =
        EXPLANATIONS[code] ??
        `cannot be used (${errorMessage(error)}): check its folder and permissions`;
      throw new MailboxError(`The mailbox ${this.path} ${explanation}.`, code === SQLITE_FULL);
    }
  }
}

/** An import would fail before either front end could say what to install. */
function loadSqlite(): typeof Sqlite {
  try {
    return createRequire(__filename)('libsql') as typeof Sqlite;
  } catch (error) {
    throw new MailboxError(whyNotLoaded("The mailbox's SQLite module", error));
  }
}

/** SQLite's primary result code, or 0 if the error has none. */
function resultCode(error: unknown): number {
  return error instanceof Error && 'rawCode' in error ? Number(error.rawCode) & 0xff : 0;
}
