import { InputError } from '../../protocol/core/fault';
import type { DocumentType } from '../../protocol/t62/user';
import { type ClaimColumns, isClaimed } from './claims';
import type { Database, Bindings } from './database';
import { LARGE_DOCUMENT, type Pages } from './pages';
import {
  lineName,
  type DeliveryStatus,
  type Destination,
  type DocumentQuery,
  type DocumentSummary,
  type Folder,
  type Relay,
  type StoredPage,
} from './records';
import type { Relays } from './relays';
import { type SearchIndex, searchQuery } from './search';

interface SummaryRow extends ClaimColumns {
  readonly id: number;
  readonly folder: Folder;
  readonly trashed: number;
  readonly time: number;
  readonly peer: string;
  readonly number: string;
  readonly title: string;
  readonly type: DocumentType;
  readonly pages: number;
  readonly last_page: number | null;
  readonly discarded: number;
  readonly unread: number;
  readonly simulated: number;
  readonly relay: string | null;
  readonly destination: string | null;
  readonly next_try: number | null;
  readonly attempts: number;
  readonly acknowledged: number;
  readonly failure_code: string | null;
  readonly failure: string | null;
}

/** As much of a document as may be read at once. */
export interface DocumentPart {
  readonly pages: StoredPage[];
  /** The number of the document's last page. */
  readonly highest: number;
}

const SUMMARIES = 'SELECT * FROM documents LEFT JOIN deliveries ON document = id';
const NO_CARRIER = 'id NOT IN (SELECT carrier FROM notices WHERE carrier IS NOT NULL)';
const NEWEST_FIRST = 'ORDER BY time DESC, id DESC';

/** Reading the folders, and what the user does to documents in any of them. */
export class Documents {
  constructor(
    private readonly database: Database,
    private readonly stored: Pages,
    private readonly index: SearchIndex,
    private readonly relays: Relays,
    private readonly now: () => number,
  ) {}

  /** The newest first. */
  list(query: DocumentQuery): DocumentSummary[] {
    const [where, bindings] = this.filter(query);
    const rows = this.database.all(
      `${SUMMARIES} WHERE id IN (
         SELECT id FROM documents WHERE ${where} ${NEWEST_FIRST} LIMIT :limit OFFSET :offset
       ) ${NEWEST_FIRST}`,
      { ...bindings, limit: query.limit ?? -1, offset: query.offset ?? 0 },
    ) as SummaryRow[];
    return rows.map((row) => this.summarise(row));
  }

  /** In the order of `list`. */
  ids(query: DocumentQuery): number[] {
    const [where, bindings] = this.filter(query);
    const rows = this.database.all(
      `SELECT id FROM documents WHERE ${where} ${NEWEST_FIRST} LIMIT :limit OFFSET :offset`,
      { ...bindings, limit: query.limit ?? -1, offset: query.offset ?? 0 },
    ) as { id: number }[];
    return rows.map(({ id }) => id);
  }

  count(query: DocumentQuery): number {
    const [where, bindings] = this.filter(query);
    return this.database.number(`SELECT count(*) FROM documents WHERE ${where}`, bindings) ?? 0;
  }

  /** A sent document is unread while a notice of its failure has not been seen. */
  countUnread(folder: 'inbox' | 'sent' = 'inbox'): number {
    const sql = `SELECT count(*) FROM documents
                 WHERE trashed = 0 AND folder = :folder AND unread AND ${NO_CARRIER}`;
    return this.database.number(sql, { folder }) ?? 0;
  }

  get(id: number): DocumentSummary | undefined {
    const row = this.database.get(`${SUMMARIES} WHERE id = :id`, { id }) as SummaryRow | undefined;
    return row && this.summarise(row);
  }

  /** All at once, which for what a peer has sent may be 250 MiB. */
  pages(id: number): StoredPage[] {
    return this.stored.of(id);
  }

  /** The pages after page `after`: all of them, unless the document is large. */
  part(id: number, after = 0): DocumentPart {
    const pages: StoredPage[] = [];
    for (let octets = 0; octets < LARGE_DOCUMENT;) {
      const page = this.stored.next(id, pages.at(-1)?.number ?? after);
      if (page === undefined) break;
      pages.push(page);
      octets += page.octets.length;
    }
    return { pages, highest: this.stored.highest(id) };
  }

  /** Each page is read as it is asked for. Throws an InputError if they are deleted meanwhile. */
  *eachPage(id: number): Generator<StoredPage> {
    for (let after = 0, highest = this.stored.highest(id); after < highest;) {
      const page = this.stored.next(id, after);
      if (page === undefined) throw new InputError(`Document ${id} was deleted while it was read.`);
      yield page;
      after = page.number;
    }
  }

  markUnread(ids: readonly number[], unread: boolean): void {
    this.set(ids, 'unread', unread);
  }

  /** A document keeps its folder while in the trash, so `restore` undoes this exactly. */
  trash(ids: readonly number[]): void {
    this.set(ids, 'trashed', true);
  }

  restore(ids: readonly number[]): void {
    this.set(ids, 'trashed', false);
  }

  /** Deletes what is in the trash for good, and returns how many documents that was. */
  emptyTrash(): number {
    return this.database.write(() => this.database.run('DELETE FROM documents WHERE trashed = 1'));
  }

  /** Deletes a document for good, from whichever folder. */
  remove(id: number): void {
    this.database.write(() => this.database.run('DELETE FROM documents WHERE id = :id', { id }));
  }

  /** The size of its pages, without reading them. */
  octets(id: number): number {
    return this.database.number('SELECT octets FROM documents WHERE id = :id', { id }) ?? 0;
  }

  private set(ids: readonly number[], column: 'unread' | 'trashed', value: boolean): void {
    this.database.write(() => {
      for (const id of ids) {
        this.database.run(`UPDATE documents SET ${column} = :value WHERE id = :id`, {
          id,
          value: Number(value),
        });
      }
    });
  }

  private filter({ folder, search, withoutCarriers }: DocumentQuery): [string, Bindings] {
    const [inFolder, bindings]: [string, Bindings] =
      folder === 'trash' || folder === 'all'
        ? [`trashed = ${Number(folder === 'trash')}`, {}]
        : ['trashed = 0 AND folder = :folder', { folder }];
    const where = withoutCarriers ? `${inFolder} AND ${NO_CARRIER}` : inFolder;
    const match = searchQuery(search ?? '');
    if (match === '') return [where, bindings];
    // Enough for what has just arrived. A backlog is for `index.catchUp`.
    if (this.index.behind) this.index.indexBatch();
    // The plus keeps SQLite on the folder's index, which is in order already.
    return [`${where} AND +id IN (SELECT rowid FROM search(:match))`, { ...bindings, match }];
  }

  private summarise(row: SummaryRow): DocumentSummary {
    const { id, peer, number, title, type, pages, time, destination, relay } = row;
    const notices = relay !== null || type === 'control' ? this.relays.noticesOn(id) : [];
    return {
      id,
      folder: row.trashed ? 'trash' : row.folder,
      direction: row.folder === 'inbox' ? 'incoming' : 'outgoing',
      peer,
      number,
      title,
      type,
      pages,
      complete: row.last_page === pages,
      discarded: row.discarded !== 0,
      unread: row.unread !== 0,
      simulated: row.simulated !== 0,
      time,
      ...(relay !== null && { relay: JSON.parse(relay) as Relay }),
      ...(notices.length > 0 && { notices }),
      ...(destination !== null && {
        delivery: this.deliveryStatus(row, JSON.parse(destination) as Destination),
      }),
    };
  }

  private deliveryStatus(row: SummaryRow, { line }: Destination): DeliveryStatus {
    const { failure, failure_code } = row;
    return {
      state: this.deliveryState(row),
      line: lineName(line),
      pagesAcknowledged: row.acknowledged,
      attempts: row.attempts,
      nextTry: row.next_try ?? undefined,
      failure: failure === null ? undefined : { code: failure_code ?? '', message: failure },
    };
  }

  private deliveryState(row: SummaryRow): DeliveryStatus['state'] {
    if (isClaimed(row, this.now())) return 'sending';
    if (row.next_try === null) return 'held';
    return row.failure === null && row.next_try > this.now() ? 'scheduled' : 'waiting';
  }
}
