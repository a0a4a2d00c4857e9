import { mkdirSync, statfsSync } from 'node:fs';
import { dirname } from 'node:path';
import { mailboxPath } from '../home';
import { whyFileFailed } from '../system-error';
import type { VideotexService } from './videotex-records';
import { Database, MailboxError } from './database';
import { Documents } from './documents';
import { Drafts } from './drafts';
import { Inbox } from './inbox';
import { Journal } from './journal';
import { Ledger } from './ledger';
import { migrate } from './migrations';
import { NamedRecords } from './named-records';
import { Outbox } from './outbox';
import { Pages } from './pages';
import type { Contact, SavedLine } from './records';
import { Relays } from './relays';
import { SearchIndex } from './search';
import { StoredSettings } from './settings';

const IN_MEMORY = ':memory:';

/** Everything that a station stores: one SQLite file, which several processes may have open. */
export class Mailbox {
  readonly documents: Documents;
  readonly inbox: Inbox;
  readonly outbox: Outbox;
  readonly drafts: Drafts;
  readonly relays: Relays;
  readonly index: SearchIndex;
  readonly journal: Journal;
  readonly directory: NamedRecords<Contact>;
  readonly lines: NamedRecords<SavedLine>;
  /** The user's own Videotex services. */
  readonly services: NamedRecords<VideotexService>;
  readonly settings: StoredSettings;

  /** With no home it is kept in memory. `now` gives milliseconds since 1970. */
  constructor(
    home: string | undefined,
    readonly now: () => number = Date.now,
    private readonly database: Database = openDatabase(home),
  ) {
    migrate(database);
    const pages = new Pages(database);
    this.index = new SearchIndex(database, pages);
    this.relays = new Relays(database, now);
    this.documents = new Documents(database, pages, this.index, this.relays, now);
    this.inbox = new Inbox(database, pages, now);
    this.outbox = new Outbox(database, pages, now);
    this.drafts = new Drafts(database, pages, now);
    this.journal = new Journal(database);
    this.directory = new NamedRecords(database, 'contacts');
    this.lines = new NamedRecords(database, 'lines');
    this.services = new NamedRecords(database, 'services');
    this.settings = new StoredSettings(database);
  }

  /** One book of the ledger. Whoever names a book says what its records are. */
  ledger<Kept>(book: string): Ledger<Kept> {
    return new Ledger(this.database, book);
  }

  /** Makes several changes as one, on disk when this returns. */
  atomically<Result>(change: () => Result): Result {
    return this.database.write(change);
  }

  /** Throws a MailboxError if the mailbox can only be read. */
  checkWritable(): void {
    this.database.note(() => this.database.run('DELETE FROM settings WHERE 0'));
  }

  /** Calls back after each change made through this object. The watcher must not write. */
  watch(watcher: () => void): () => void {
    return this.database.watch(watcher);
  }

  /** A number that changes whenever another process has written. */
  outsideRevision(): number {
    return this.database.number('PRAGMA data_version') ?? 0;
  }

  /** In octets; unlimited where the file system does not say. */
  freeDiskSpace(): number {
    if (this.database.path === IN_MEMORY) return Infinity;
    try {
      const { bavail, bsize, blocks } = statfsSync(dirname(this.database.path));
      return blocks === 0 ? Infinity : bavail * bsize;
    } catch {
      return Infinity;
    }
  }

  close(): void {
    this.database.close();
  }
}

function openDatabase(home: string | undefined): Database {
  if (home === undefined) return new Database(IN_MEMORY);
  makeHome(home);
  return new Database(mailboxPath(home));
}

function makeHome(home: string): void {
  try {
    mkdirSync(home, { recursive: true, mode: 0o700 });
  } catch (error) {
    throw new MailboxError(
      `The home folder ${home} cannot be made (${whyFileFailed(error)}): choose another with --home.`,
    );
  }
}
