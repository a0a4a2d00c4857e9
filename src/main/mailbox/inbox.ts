import { sameOctets } from '../../protocol/core/octets';
import type { DocumentReference, IncomingStart } from '../../protocol/t62/user';
import type { Database } from './database';
import type { Pages } from './pages';

/** One run of pages: all that follow one CDS or CDC. */
export interface Arrival {
  readonly start: IncomingStart;
  readonly peer: string;
  readonly number: string;
  readonly simulated: boolean;
}

export interface ArrivedPage {
  readonly number: number;
  readonly octets: Uint8Array;
  readonly last: boolean;
}

/** Where a run's pages went. */
export interface Filing {
  readonly document: number;
  /** False as long as the run has only repeated what we held. */
  readonly added: boolean;
}

/** Files received pages, so that a document ends up as one copy however many calls it took. */
export class Inbox {
  constructor(
    private readonly database: Database,
    private readonly pages: Pages,
    private readonly now: () => number,
  ) {}

  /** The pages are on disk when this returns. `before` is its result for the run's earlier pages. */
  store(arrival: Arrival, pages: readonly ArrivedPage[], before: Filing | undefined): Filing {
    return this.database.write(() => {
      let document = this.find(arrival, before) ?? this.create(arrival);
      let added = before?.added ?? false;
      for (const page of pages) {
        const held = this.pages.octets(document, page.number);
        if (this.contradicts(document, page, held)) document = this.fork(arrival, document, page);
        else if (held !== undefined) continue;
        this.add(document, page, arrival);
        added = true;
      }
      return { document, added };
    });
  }

  /** CDD. The pages are not destroyed: they go to the trash, marked as withdrawn. */
  discard(arrival: Arrival, before: Filing | undefined): number | undefined {
    return this.database.write(() => {
      const id = this.find(arrival, before);
      if (id !== undefined) {
        this.database.run('UPDATE documents SET discarded = 1, trashed = 1 WHERE id = :id', { id });
      }
      return id;
    });
  }

  /** The trash counts too, until it is emptied. */
  octetsHeld(): number {
    return this.database.number("SELECT total(octets) FROM documents WHERE folder = 'inbox'") ?? 0;
  }

  private find({ start, peer }: Arrival, before: Filing | undefined): number | undefined {
    if (before !== undefined) {
      return this.database.number('SELECT id FROM documents WHERE id = :id', {
        id: before.document,
      });
    }
    if (start.continues === undefined) return undefined;
    // Only the terminal that began a document may add to it or withdraw it.
    return this.database.number(
      `SELECT id FROM documents WHERE link = :link AND peer = :peer AND NOT discarded
       ORDER BY id DESC LIMIT 1`,
      { link: linkKey(start.continues.document), peer },
    );
  }

  private create({ start, peer, number, simulated }: Arrival): number {
    return this.database.insert(
      `INSERT INTO documents (folder, time, peer, number, type, simulated, link)
       VALUES ('inbox', :time, :peer, :number, :type, :simulated, :link)`,
      {
        time: this.now(),
        peer,
        number,
        type: start.type,
        simulated: Number(simulated),
        link: linkKey(start.continues?.document ?? start.reference),
      },
    );
  }

  private add(id: number, { number, octets, last }: ArrivedPage, { start }: Arrival): void {
    this.pages.add(id, { number, octets, reference: start.reference });
    this.database.run(
      `UPDATE documents SET time = :time, unread = 1, trashed = 0,
         last_page = coalesce(:last, last_page) WHERE id = :id`,
      { id, time: this.now(), last: last ? number : null },
    );
  }

  /** Whether the page cannot belong to the document as we hold it. */
  private contradicts(id: number, page: ArrivedPage, held: Uint8Array | undefined): boolean {
    if (held !== undefined && !sameOctets(held, page.octets)) return true;
    const { end, highest } = this.database.get(
      `SELECT last_page AS end, (SELECT max(number) FROM pages WHERE document = :id) AS highest
       FROM documents WHERE id = :id`,
      { id },
    ) as { end: number | null; highest: number | null };
    if (end !== null) return page.last ? page.number !== end : page.number >= end;
    return page.last && page.number <= (highest ?? 0);
  }

  /** Neither version may be lost, so the run goes on in a copy of the pages before this one. */
  private fork(arrival: Arrival, original: number, { number }: ArrivedPage): number {
    const copy = this.create(arrival);
    for (const page of this.pages.of(original))
      if (page.number < number) this.pages.add(copy, page);
    return copy;
  }
}

/** The same for every way in which a terminal may write one reference. */
function linkKey({ session, number }: DocumentReference): string {
  return JSON.stringify([
    session.called.trim(),
    session.calling.trim(),
    session.dateTime.replace(/\D/g, ''),
    Number(session.additional ?? 0),
    number,
  ]);
}
