/** Which received document a CDC means. A reference alone does not say: callers repeat and borrow them. */
import { createHash } from 'node:crypto';
import { sameOctets } from '../../protocol/core/octets';
import type { DocumentReference } from '../../protocol/t62/user';
import type { Database } from './database';
import { LARGE_DOCUMENT, type Pages } from './pages';
import { isSameParty, namesTerminal, type Party, type PartyColumns, storedParty } from './party';

export interface ArrivedPage {
  readonly number: number;
  readonly octets: Uint8Array;
  readonly last: boolean;
}

/** What a CDC says, and who says it. */
export interface Claimant extends Party {
  readonly document: DocumentReference;
  readonly after: number;
  readonly simulated: boolean;
  /** Its number, even where the line gives that no weight. It only decides between candidates. */
  readonly number: string;
}

interface Candidate extends PartyColumns {
  readonly id: number;
  readonly octets: number;
  readonly highest: number;
}

/** Only the latest documents of one reference and identifier are looked at. */
const MOST_CANDIDATES = 32;
/** How often one page is refused. The first refusal may be lost with the line. */
const MOST_REFUSALS = 2;
/** To forget a refused page only costs its sender another try. */
const MOST_REMEMBERED = 1000;

export class Continuations {
  /** How often each page has been refused, by its digest; the oldest first. */
  private readonly refusals = new Map<string, number>();

  constructor(
    private readonly database: Database,
    private readonly pages: Pages,
  ) {}

  /** Nothing if there is no such document, or if it is in doubt. `page` is the first that follows. */
  find(claimant: Claimant, page: ArrivedPage | undefined): Candidate | undefined {
    const candidates = this.candidates(claimant);
    if (candidates.length <= 1) return candidates[0];
    const { after } = claimant;
    const fitting = candidates.filter(
      ({ id, highest }) => highest >= after && (!page || this.compare(id, page) !== 'contradicts'),
    );
    const [latest, ...others] = fitting;
    if (latest === undefined || others.length === 0) return latest;
    // It does not matter which is meant if all begin alike, unless one is to be withdrawn.
    const comparable = fitting.reduce((sum, { octets }) => sum + octets, 0) <= LARGE_DOCUMENT;
    const alike = ({ id }: Candidate): boolean => this.pages.beginAlike(latest.id, id, after);
    return page && comparable && others.every(alike) ? latest : undefined;
  }

  /**
   * Whether to refuse the first page after a CDC, so that the sender begins again with CDS: we hold
   * pages under its reference, but cannot make a whole of them. A terminal that comes back with the
   * same page cannot begin again, and its rest is taken. A stranger does not know that page.
   */
  asksForWhole(claimant: Claimant, page: ArrivedPage): boolean {
    const inDoubt =
      claimant.after > 0 &&
      namesTerminal(claimant.peer) &&
      this.namesakes(claimant).length > 0 &&
      (this.find(claimant, page)?.highest ?? 0) < claimant.after;
    if (!inDoubt) return false;
    const digest = createHash('sha256')
      .update(referenceKey(claimant.document))
      .update(page.octets)
      .digest('base64');
    const count = this.refusals.get(digest) ?? 0;
    if (count >= MOST_REFUSALS) return false;
    this.refusals.set(digest, count + 1);
    const [oldest = ''] = this.refusals.keys();
    if (this.refusals.size > MOST_REMEMBERED) this.refusals.delete(oldest);
    return true;
  }

  /** How a page stands to the document as we hold it. */
  compare(id: number, page: ArrivedPage): 'adds' | 'repeats' | 'contradicts' {
    const { end, highest } = this.database.get(
      `SELECT last_page AS end, (SELECT max(number) FROM pages WHERE document = :id) AS highest
       FROM documents WHERE id = :id`,
      { id },
    ) as { end: number | null; highest: number | null };
    const misplaced =
      end === null
        ? page.last && page.number <= (highest ?? 0)
        : page.number > end || page.last !== (page.number === end);
    if (misplaced) return 'contradicts';
    const held = this.pages.octets(id, page.number);
    if (held === undefined) return 'adds';
    return sameOctets(held, page.octets) ? 'repeats' : 'contradicts';
  }

  /** Only the terminal that began a document may add to it or withdraw it. The latest first. */
  private candidates(claimant: Claimant): Candidate[] {
    const possible = this.namesakes(claimant).filter((row) =>
      isSameParty(storedParty(row), claimant),
    );
    const likely = possible.filter(({ number }) => number !== '' && number === claimant.number);
    return likely.length > 0 ? likely : possible;
  }

  /** The documents of this reference and identifier, wherever they came from. */
  private namesakes({ document, peer, simulated }: Claimant): Candidate[] {
    return this.database.all(
      `SELECT id, peer, number, party, octets,
              (SELECT max(pages.number) FROM pages WHERE document = id) AS highest
       FROM documents WHERE link = :key AND peer = :peer AND simulated = :simulated
       ORDER BY id DESC LIMIT ${MOST_CANDIDATES}`,
      { key: referenceKey(document), peer, simulated: Number(simulated) },
    ) as Candidate[];
  }
}

/** The same for every way in which a terminal may write one reference. */
export function referenceKey({ session, number }: DocumentReference): string {
  return JSON.stringify([
    session.called.trim(),
    session.calling.trim(),
    session.dateTime.replace(/\D/g, ''),
    Number(session.additional ?? 0),
    number,
  ]);
}
