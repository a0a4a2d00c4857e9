import { setImmediate } from 'node:timers/promises';
import { plainLetters } from '../../protocol/t61/plain-letters';
import type { Database } from './database';
import { LARGE_DOCUMENT, type Pages, textOf } from './pages';

/** A longer word is known by its beginning, in the index and in a query alike. */
const WORD = /([\p{L}\p{N}]{1,40})[\p{L}\p{N}]*/gu;
/** The distinct words of one document, which go into the index in one step. */
const MOST_WORDS = 100_000;

/** One transaction reads this much, so that callers and the other front end get their turn. */
const BATCH = { documents: 200, octets: 64 * 1024 };
/** Fetching a page costs about as much as reading this many octets of it. */
const PAGE_COST = 256;

/** The words of a text, in small letters with no accents. */
function words(text: string): string[] {
  return Array.from(plainLetters(text).matchAll(WORD), ([, beginning = '']) => beginning);
}

/** What the user typed as an FTS5 query, in which nothing can act as an operator. */
export function searchQuery(typed: string): string {
  return [...new Set(words(typed))].map((word) => `"${word}"*`).join(' ');
}

/** A document that is being read, which may take many batches. */
interface Reading {
  readonly id: number;
  /** Changes whenever the document does. */
  readonly state: string;
  /** How much of each page is read. */
  readonly share: number;
  readonly words: Set<string>;
  lastPage: number;
}

const UNINDEXED = `SELECT id, pages, octets,
                          peer || ' ' || number || ' ' || coalesce(relay ->> 'subject', '') AS party,
                          json_array(time, pages, octets, peer, number) AS state
                   FROM unindexed CROSS JOIN documents ON id = document`;

interface UnindexedRow extends Pick<Reading, 'id' | 'state'> {
  readonly pages: number;
  readonly octets: number;
  readonly party: string;
}

/**
 * Indexing is kept out of the transaction that stores a page, since the peer is waiting for that
 * one. The `unindexed` table says what is still to do, whatever happens in between. Of a large
 * document only the beginning of each page is read, so that no content takes long.
 */
export class SearchIndex {
  private reading: Reading | undefined;
  private catchingUp: Promise<void> | undefined;

  constructor(
    private readonly database: Database,
    private readonly pages: Pages,
  ) {}

  get behind(): boolean {
    return this.database.get('SELECT 1 FROM unindexed') !== undefined;
  }

  /** To be awaited before a search that must miss nothing. Calls are answered meanwhile. */
  catchUp(): Promise<void> {
    this.catchingUp ??= this.indexAll().finally(() => (this.catchingUp = undefined));
    return this.catchingUp;
  }

  indexBatch(): void {
    this.database.note(() => {
      let { documents, octets } = BATCH;
      while (documents > 0 && octets > 0) {
        const reading = (this.reading ??= this.nextDocument());
        if (reading === undefined) return;
        const read = this.readPage(reading);
        if (read === undefined) {
          this.reading = undefined;
          this.enter(reading);
          documents -= 1;
        } else octets -= Math.max(read, PAGE_COST);
      }
    });
  }

  private async indexAll(): Promise<void> {
    while (this.behind) {
      this.indexBatch();
      await setImmediate();
    }
  }

  /** The latest first, as the lists show them. */
  private nextDocument(): Reading | undefined {
    const sql = `${UNINDEXED} ORDER BY document DESC LIMIT 1`;
    const row = this.database.get(sql) as UnindexedRow | undefined;
    if (row === undefined) return undefined;
    const { id, state, pages, octets, party } = row;
    const share = Math.floor(LARGE_DOCUMENT / (octets > LARGE_DOCUMENT ? pages : 1));
    return { id, state, share, words: new Set(words(party)), lastPage: 0 };
  }

  /** How many octets it read; nothing after the last page. */
  private readPage(reading: Reading): number | undefined {
    if (reading.words.size >= MOST_WORDS) return undefined;
    const page = this.pages.next(reading.id, reading.lastPage, reading.share);
    if (page === undefined) return undefined;
    reading.lastPage = page.number;
    for (const word of words(textOf(page.octets))) {
      if (reading.words.size < MOST_WORDS) reading.words.add(word);
    }
    return page.octets.length;
  }

  /** A document that has changed meanwhile stays to be read again. */
  private enter({ id, state, words }: Reading): void {
    const row = this.database.get(`${UNINDEXED} WHERE id = :id`, { id }) as
      UnindexedRow | undefined;
    if (row?.state !== state) return;
    this.database.run(
      'INSERT OR REPLACE INTO search (rowid, words) VALUES (CAST(:id AS INTEGER), :words)',
      { id, words: [...words].join(' ') },
    );
    this.database.run('DELETE FROM unindexed WHERE document = :id', { id });
  }
}
