import type { IncomingStart } from '../../protocol/t62/user';
import { type ArrivedPage, type Claimant, Continuations, referenceKey } from './continuation';
import type { Database } from './database';
import { LARGE_DOCUMENT, type Pages } from './pages';
import { type Addresses, storedParty } from './party';
import type { StoredPage } from './records';

/** One run of pages: all that follow one CDS or CDC. */
export interface Arrival {
  readonly start: IncomingStart;
  readonly peer: string;
  readonly number: string;
  readonly addresses?: Addresses;
  readonly simulated: boolean;
}

/** Where a run's pages went. */
export interface Filing {
  readonly document: number;
  /** False as long as the run has only repeated what we held. */
  readonly added: boolean;
  /** The run began a document of its own, which lacks the pages before it. */
  readonly fragment: boolean;
}

/** A document that comes line by line, as a telex does, so that its last page grows. */
interface GrowingDocument {
  readonly peer: string;
  readonly number?: string | undefined;
  /** The first line, unless given. */
  readonly title?: string;
  readonly simulated: boolean;
  readonly complete: boolean;
  /** Its pages as they now stand, from this one on. */
  pagesFrom(number: number): readonly Uint8Array[];
}

/** The pages would take more room than was allowed. Nothing was stored. */
export class NoRoomError extends Error {
  override readonly name = 'NoRoomError';
}

/** What the quota counts beside text and references, in octets: rows, their indexes, a title. */
const PAGE_OVERHEAD = 64;
const DOCUMENT_OVERHEAD = 256;
/** A call that brings a page has its entry in the journal for good. */
const JOURNAL_OVERHEAD = 512;

/** Files received pages, so that a document ends up as one copy however many calls it took. */
export class Inbox {
  private readonly continuations: Continuations;

  constructor(
    private readonly database: Database,
    private readonly pages: Pages,
    private readonly now: () => number,
  ) {
    this.continuations = new Continuations(database, pages);
  }

  /**
   * The pages are on disk when this returns. `before` is its result for the run's earlier pages.
   * Throws a NoRoomError if `octetsHeld` would grow past `limit`.
   */
  store(
    arrival: Arrival,
    pages: readonly [ArrivedPage, ...ArrivedPage[]],
    before: Filing | undefined,
    limit = Infinity,
  ): Filing {
    return this.database.write(() => {
      const held = this.octetsHeld();
      let filing = this.resume(arrival, pages[0], before) ?? this.begin(arrival, pages[0]);
      for (const page of pages) {
        const standing = this.continuations.compare(filing.document, page);
        if (standing === 'repeats') continue;
        if (standing === 'contradicts') filing = this.fork(arrival, filing.document, page, limit);
        if (!filing.added) this.charge(filing.document, JOURNAL_OVERHEAD);
        this.add(filing.document, page, arrival);
        filing = { ...filing, added: true };
      }
      if (this.octetsHeld() > Math.max(held, limit)) throw new NoRoomError();
      return filing;
    });
  }

  /** As `store`. With no `id`, or if the user has deleted that meanwhile, it makes a document. */
  grow(id: number | undefined, growing: GrowingDocument, limit = Infinity): number {
    const { peer, number = '', title = null, simulated, complete } = growing;
    return this.database.write(() => {
      const held = this.octetsHeld();
      const last = this.database.number('SELECT pages FROM documents WHERE id = :id', {
        id: id ?? null,
      });
      const document = id !== undefined && last !== undefined ? id : this.beginGrowing(simulated);
      const first = last ?? 1;
      const replaced = this.pages.remove(document, first);
      if (replaced !== undefined) this.charge(document, -costOf(replaced, undefined));
      growing.pagesFrom(first).forEach((octets, at) => {
        this.keep(document, { number: first + at, octets, reference: undefined });
      });
      this.database.run(
        `UPDATE documents SET time = :time, unread = 1, trashed = 0, peer = :peer,
           title = coalesce(:title, title), number = :number, last_page = iif(:complete, pages, NULL) WHERE id = :document`,
        { document, time: this.now(), peer, number, title, complete: Number(complete) },
      );
      if (this.octetsHeld() > Math.max(held, limit)) throw new NoRoomError();
      return document;
    });
  }

  /**
   * CDD. The document is marked as withdrawn, and goes to the trash unless it was finished: the user
   * has then been told of it, and may have read it.
   */
  discard(
    arrival: Arrival,
    before: Filing | undefined,
  ): { document: number; finished: boolean } | undefined {
    return this.database.write(() => {
      const id = before?.document ?? this.continuedBy(arrival);
      if (id === undefined) return undefined;
      const finished = this.database.number(
        `UPDATE documents SET discarded = 1, trashed = trashed OR last_page IS NULL WHERE id = :id
         RETURNING last_page IS NOT NULL`,
        { id },
      );
      return finished === undefined ? undefined : { document: id, finished: finished === 1 };
    });
  }

  /** The document that a CDC seems to go on with, before any of its pages has come. */
  continuedBy(arrival: Arrival): number | undefined {
    const claimant = claimantOf(arrival);
    return claimant && this.continuations.find(claimant, undefined)?.id;
  }

  /** Whether the run's first page is to be refused, so that the whole document comes instead. */
  asksForWhole(arrival: Arrival, first: ArrivedPage): boolean {
    const claimant = claimantOf(arrival);
    return claimant !== undefined && this.continuations.asksForWhole(claimant, first);
  }

  /** What received documents take up. The trash counts too, until it is emptied. */
  octetsHeld(): number {
    return this.database.number('SELECT stored FROM usage') ?? 0;
  }

  /** The document that the run goes on in, if we hold it. */
  private resume(
    arrival: Arrival,
    first: ArrivedPage,
    before: Filing | undefined,
  ): Filing | undefined {
    if (before !== undefined) {
      const sql = 'SELECT 1 FROM documents WHERE id = :id';
      return this.database.get(sql, { id: before.document }) === undefined ? undefined : before;
    }
    const claimant = claimantOf(arrival);
    const found = claimant && this.continuations.find(claimant, first);
    if (found === undefined) return undefined;
    const filing = { document: found.id, added: false, fragment: false };
    if (this.continuations.compare(found.id, first) === 'contradicts') return filing;
    // From now on it is known by the addresses of both calls. A withdrawal is taken back.
    const given = Object.entries(arrival.addresses ?? {}).filter(([, value]) => value);
    const addresses = { ...storedParty(found).addresses, ...Object.fromEntries(given) };
    this.database.run(
      `UPDATE documents SET party = :party, discarded = 0, trashed = trashed AND NOT discarded
       WHERE id = :id`,
      { id: found.id, party: JSON.stringify(addresses) },
    );
    return filing;
  }

  private begin(arrival: Arrival, first: ArrivedPage): Filing {
    const { start, peer, number, addresses = {}, simulated } = arrival;
    const key = referenceKey(start.continues?.document ?? start.reference);
    const party = JSON.stringify(addresses);
    const document = this.database.insert(
      `INSERT INTO documents (folder, time, peer, number, type, simulated, link, party)
       VALUES ('inbox', :time, :peer, :number, :type, :simulated, :key, :party)`,
      {
        time: this.now(),
        peer,
        number,
        type: start.type,
        simulated: Number(simulated),
        key,
        party,
      },
    );
    // The key is stored twice, since it has an index.
    this.charge(document, DOCUMENT_OVERHEAD + Buffer.byteLength(key + key + peer + party));
    return { document, added: false, fragment: first.number > 1 };
  }

  private beginGrowing(simulated: boolean): number {
    const document = this.database.insert(
      `INSERT INTO documents (folder, time, simulated) VALUES ('inbox', :time, :simulated)`,
      { time: this.now(), simulated: Number(simulated) },
    );
    this.charge(document, DOCUMENT_OVERHEAD + JOURNAL_OVERHEAD);
    return document;
  }

  /**
   * Neither version may be lost, so the run goes on in a copy of the pages before this one. Copying a
   * large document would hold up every call, so its first pages stay in the original alone.
   */
  private fork(arrival: Arrival, original: number, page: ArrivedPage, limit: number): Filing {
    const filing = this.begin(arrival, page);
    const sql = 'SELECT stored FROM documents WHERE id = :original';
    if ((this.database.number(sql, { original }) ?? 0) > LARGE_DOCUMENT) return filing;
    for (const earlier of this.pages.of(original).filter(({ number }) => number < page.number)) {
      this.keep(filing.document, earlier);
      if (this.octetsHeld() > limit) throw new NoRoomError();
    }
    return { ...filing, fragment: false };
  }

  private add(id: number, { number, octets, last }: ArrivedPage, { start }: Arrival): void {
    this.keep(id, { number, octets, reference: start.reference });
    this.database.run(
      `UPDATE documents SET time = :time, unread = 1, trashed = 0,
         last_page = coalesce(:last, last_page) WHERE id = :id`,
      { id, time: this.now(), last: last ? number : null },
    );
  }

  private keep(id: number, page: StoredPage): void {
    this.pages.add(id, page);
    this.charge(id, costOf(page.octets.length, page.reference));
  }

  private charge(id: number, octets: number): void {
    this.database.run('UPDATE documents SET stored = stored + :octets WHERE id = :id', {
      id,
      octets,
    });
  }
}

/** Nothing for a run that began with CDS. */
function claimantOf({
  start,
  peer,
  number,
  addresses = {},
  simulated,
}: Arrival): Claimant | undefined {
  return start.continues && { ...start.continues, peer, number, addresses, simulated };
}

function costOf(length: number, reference: StoredPage['reference']): number {
  return PAGE_OVERHEAD + length + Buffer.byteLength(JSON.stringify(reference ?? null));
}
