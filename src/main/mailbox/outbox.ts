import type { Fault } from '../../protocol/core/fault';
import { MAXIMUM_PAGES } from '../../protocol/t62/limits';
import type { DocumentReference, DocumentType } from '../../protocol/t62/user';
import { CLAIM_LIFETIME, type ClaimColumns, isClaimed } from './claims';
import type { Database, Bindings } from './database';
import type { Pages } from './pages';
import type { Destination, Envelope } from './records';

interface NewDelivery {
  readonly pages: readonly Uint8Array[];
  readonly type: DocumentType;
  readonly destination: Destination;
  readonly mnemonic: string | undefined;
  readonly sendAt: number | undefined;
  readonly simulated: boolean;
}

/** A document in the outbox, and how far it has come. */
export interface Delivery {
  readonly id: number;
  readonly type: DocumentType;
  readonly destination: Destination;
  readonly mnemonic: string | undefined;
  /** The terminal that answered an earlier call, if any did. */
  readonly peer: string;
  /** Undefined while it is held for the user. */
  readonly nextTry: number | undefined;
  readonly attempts: number;
  readonly failed: boolean;
  /** The session and number of its CDS, once that may have been sent. */
  readonly link: DocumentReference | undefined;
  readonly acknowledged: number;
}

interface DeliveryRow extends ClaimColumns {
  readonly id: number;
  readonly type: DocumentType;
  readonly peer: string;
  readonly destination: string;
  readonly mnemonic: string | null;
  readonly next_try: number | null;
  readonly attempts: number;
  readonly failure: string | null;
  readonly link: string | null;
  readonly acknowledged: number;
  readonly withdrawn: number;
}

const DELIVERIES = `SELECT deliveries.*, id, type, peer
                    FROM deliveries CROSS JOIN documents ON id = document`;
const UNCLAIMED = 'claim_pid = NULL, claim_token = NULL, claim_until = NULL';

export class Outbox {
  /** Tells our claims from those of an earlier process with the same id. */
  private readonly token = `${process.pid}-${Math.random()}`;

  constructor(
    private readonly database: Database,
    private readonly pages: Pages,
    private readonly now: () => number,
  ) {}

  add({ pages, type, destination, mnemonic, sendAt, simulated }: NewDelivery): number {
    return this.database.write(() => {
      const id = this.database.insert(
        `INSERT INTO documents (folder, time, number, type, simulated)
         VALUES ('outbox', :time, :number, :type, :simulated)`,
        { time: this.now(), number: destination.number, type, simulated: Number(simulated) },
      );
      this.pages.replace(id, pages);
      this.database.run(
        `INSERT INTO deliveries (document, destination, mnemonic, next_try)
         VALUES (:id, :destination, :mnemonic, :nextTry)`,
        {
          id,
          destination: JSON.stringify(destination),
          mnemonic: mnemonic ?? null,
          nextTry: sendAt ?? this.now(),
        },
      );
      return id;
    });
  }

  /** What nobody is sending, the oldest first. */
  unclaimed(): Delivery[] {
    const rows = this.database.all(`${DELIVERIES} WHERE NOT trashed ORDER BY document`);
    return (rows as DeliveryRow[]).filter((row) => !isClaimed(row, this.now())).map(toDelivery);
  }

  nextTryAfter(time: number): number | undefined {
    return this.database.number('SELECT min(next_try) FROM deliveries WHERE next_try > :time', {
      time,
    });
  }

  /** Takes those of the documents that are still to be had, as they stand now. */
  claim(ids: readonly number[]): Delivery[] {
    return this.database.note(() =>
      ids.flatMap((id) => {
        const row = this.unclaimedRow(id);
        if (row === undefined) return [];
        if (row.withdrawn) {
          this.moveTo('drafts', id);
          return [];
        }
        this.update(id, 'claim_pid = :pid, claim_token = :token, claim_until = :until', {
          pid: process.pid,
          token: this.token,
          until: this.now() + CLAIM_LIFETIME,
        });
        return [toDelivery(row)];
      }),
    );
  }

  renewClaims(): void {
    this.database.note(() =>
      this.database.run('UPDATE deliveries SET claim_until = :until WHERE claim_token = :token', {
        token: this.token,
        until: this.now() + CLAIM_LIFETIME,
      }),
    );
  }

  /** False once another process has taken over a claim that lapsed, as during a long sleep. */
  holdsClaim(id: number): boolean {
    const sql = 'SELECT 1 FROM deliveries WHERE document = :id AND claim_token = :token';
    return this.database.get(sql, { id, token: this.token }) !== undefined;
  }

  /** Whether the user has cancelled, trashed or deleted it. */
  isWithdrawn(id: number): boolean {
    const sql = `SELECT trashed OR coalesce(withdrawn, 0)
                 FROM documents LEFT JOIN deliveries ON document = id WHERE id = :id`;
    return this.database.number(sql, { id }) !== 0;
  }

  /** On disk before CDS leaves: from then on the peer may hold pages that we know nothing of. */
  begin(id: number, link: DocumentReference, peer: string): void {
    this.database.write(() => {
      this.update(id, 'link = :link, acknowledged = 0', { link: JSON.stringify(link) });
      this.database.run('UPDATE documents SET peer = :peer WHERE id = :id', { id, peer });
    });
  }

  /** Whether a CDC may yet name the session of this minute and additional reference. */
  namesSession(dateTime: string, additional: string): boolean {
    const sql = `SELECT 1 FROM deliveries WHERE link ->> '$.session.dateTime' = :dateTime
                 AND link ->> '$.session.additional' = :additional`;
    return this.database.get(sql, { dateTime, additional }) !== undefined;
  }

  /** For a peer that cannot continue a document: the next call sends all of it again. */
  startAfresh(id: number): void {
    this.database.write(() => this.update(id, 'link = NULL, acknowledged = 0', {}));
  }

  /** If this is lost the pages are sent again, and the peer drops them. */
  acknowledge(id: number, after: number, last: number, reference: DocumentReference): void {
    this.database.note(() => {
      this.update(id, 'acknowledged = :last', { last });
      this.pages.markSent(id, after, last, reference);
    });
  }

  deliver(id: number, reference: DocumentReference | undefined): void {
    this.database.write(() => {
      const after = this.row(id)?.acknowledged ?? 0;
      if (reference) this.pages.markSent(id, after, MAXIMUM_PAGES, reference);
      this.moveTo('sent', id);
    });
  }

  /** Gives up the claim on a document that did not get through. With no `nextTry` it is held. */
  release(id: number, fault: Fault, attempts: number, nextTry: number | undefined): void {
    this.database.write(() => {
      if (!this.holdsClaim(id)) return;
      this.update(
        id,
        `${UNCLAIMED}, attempts = :attempts, next_try = :nextTry,
         failure_code = :code, failure = :message`,
        { attempts, nextTry: nextTry ?? null, code: fault.code, message: fault.message },
      );
      if (this.row(id)?.withdrawn) this.moveTo('drafts', id);
    });
  }

  /** The peer has discarded what it had of a document that the user withdrew. */
  withdraw(id: number): void {
    this.database.write(() => this.moveTo('drafts', id));
  }

  /** Back to the drafts: at once, or when the call that is sending it has withdrawn it. */
  cancel(id: number): void {
    this.database.write(() => {
      const row = this.row(id);
      if (row === undefined) return;
      if (isClaimed(row, this.now())) this.update(id, 'withdrawn = 1', {});
      else this.moveTo('drafts', id);
    });
  }

  /** Due now, with its count of attempts started again. */
  retry(id: number): void {
    this.database.write(() =>
      this.update(id, 'attempts = 0, next_try = :now', { now: this.now() }),
    );
  }

  /** Other pages make it another document, which starts from its beginning. False if it is being sent. */
  rewrite(id: number, pages: readonly Uint8Array[]): boolean {
    return this.database.write(() => {
      if (this.unclaimedRow(id) === undefined) return false;
      this.pages.replace(id, pages);
      this.update(id, 'failure = NULL, failure_code = NULL', {});
      this.startAfresh(id);
      this.retry(id);
      return true;
    });
  }

  private row(id: number): DeliveryRow | undefined {
    const sql = `${DELIVERIES} WHERE document = :id AND NOT trashed`;
    return this.database.get(sql, { id }) as DeliveryRow | undefined;
  }

  private unclaimedRow(id: number): DeliveryRow | undefined {
    const row = this.row(id);
    return row && !isClaimed(row, this.now()) ? row : undefined;
  }

  private update(id: number, assignments: string, bindings: Bindings): void {
    this.database.run(`UPDATE deliveries SET ${assignments} WHERE document = :id`, {
      ...bindings,
      id,
    });
  }

  private moveTo(folder: 'sent' | 'drafts', id: number): void {
    const row = this.database.get(`${DELIVERIES} WHERE document = :id`, { id });
    if (row === undefined) return;
    if (folder === 'drafts') {
      const record = JSON.stringify(envelopeOf(toDelivery(row as DeliveryRow)));
      this.database.run('INSERT OR REPLACE INTO drafts VALUES (:id, :record)', { id, record });
    }
    this.database.run('DELETE FROM deliveries WHERE document = :id', { id });
    this.database.run('UPDATE documents SET folder = :folder, time = :time WHERE id = :id', {
      id,
      folder,
      time: this.now(),
    });
    this.pages.changed(id);
  }
}

function envelopeOf({ destination: { number, dial, line }, mnemonic, type }: Delivery): Envelope {
  const recipient = { number, dial: dial === number ? undefined : dial, mnemonic };
  return { recipients: [recipient], line: line.name, type };
}

function toDelivery(row: DeliveryRow): Delivery {
  const { id, type, peer, attempts, acknowledged } = row;
  return {
    id,
    type,
    peer,
    attempts,
    acknowledged,
    destination: JSON.parse(row.destination) as Destination,
    mnemonic: row.mnemonic ?? undefined,
    nextTry: row.next_try ?? undefined,
    failed: row.failure !== null,
    link: row.link === null ? undefined : (JSON.parse(row.link) as DocumentReference),
  };
}
