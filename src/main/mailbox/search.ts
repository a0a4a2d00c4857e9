import { plainLetters } from '../../protocol/t61/plain-letters';
import type { Database } from './database';
import { type Pages, textOf } from './pages';

/** The distinct words of a text, in small letters with no accents. */
function words(text: string): string[] {
  return [...new Set(plainLetters(text).match(/[\p{L}\p{N}]+/gu))];
}

/** What the user typed as an FTS5 query, in which nothing can act as an operator. */
export function searchQuery(typed: string): string {
  return words(typed)
    .map((word) => `"${word}"*`)
    .join(' ');
}

/** How many documents are indexed in one transaction, so that the other front end gets its turn. */
const BATCH = 200;

/**
 * Indexing is kept out of the transaction that stores a page, since the peer is waiting for that
 * one. The `unindexed` table says what is still to do, whatever happens in between.
 */
export class SearchIndex {
  constructor(
    private readonly database: Database,
    private readonly pages: Pages,
  ) {}

  get behind(): boolean {
    return this.database.get('SELECT 1 FROM unindexed') !== undefined;
  }

  catchUp(): void {
    while (this.behind) this.indexBatch();
  }

  indexBatch(): void {
    this.database.note(() => {
      const rows = this.database.all(
        `SELECT id, peer || ' ' || number AS party
         FROM unindexed CROSS JOIN documents ON id = document LIMIT ${BATCH}`,
      ) as { id: number; party: string }[];
      for (const { id, party } of rows) this.index(id, party);
    });
  }

  private index(id: number, party: string): void {
    const texts = this.pages.of(id).map((page) => textOf(page.octets));
    this.database.run(
      'INSERT OR REPLACE INTO search (rowid, words) VALUES (CAST(:id AS INTEGER), :words)',
      {
        id,
        words: words([party, ...texts].join(' ')).join(' '),
      },
    );
    this.database.run('DELETE FROM unindexed WHERE document = :id', { id });
  }
}
