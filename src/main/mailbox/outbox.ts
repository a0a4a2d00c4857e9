import type { Fault } from '../../protocol/core/fault';
import { MAXIMUM_PAGES } from '../../protocol/t62/limits';
import type { DocumentReference, DocumentType } from '../../protocol/t62/user';
import { CLAIM_LIFETIME, isClaimed } from './claims';
import type { Database, Bindings } from './database';
import { DELIVERIES, type Delivery, type DeliveryRow, envelopeOf, toDelivery } from './delivery';
import { sameName } from './named-records';
import type { Pages } from './pages';
import type { Party } from './party';
import type { Destination } from './records';

interface NewDelivery {
  readonly pages: readonly Uint8Array[];
  readonly type: DocumentType;
  readonly destination: Destination;
  readonly mnemonic: string | undefined;
  readonly sendAt: number | undefined;
  readonly simulated: boolean;
}

const UNCLAIMED = 'claim_pid = NULL, claim_token = NULL, claim_until = NULL';
const NOT_BEGUN = 'link = NULL, acknowledged = 0';

/**
 * The documents to be sent. What a call says of one counts only while the call holds its claim: one
 * that has slept past the claim must not speak for another call, or for other pages.
 */
export class Outbox {
  /** Tells our claims from those of an earlier process with the same id. */
  private readonly token = `${process.pid}-${Math.random()}`;
  /** The claims to renew. One that could not be given up, since a write failed, is left to lapse. */
  private readonly wanted = new Set<number>();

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
        {
          time: this.now(),
          number: destination.addressee ?? destination.number,
          type,
          simulated: Number(simulated),
        },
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
        this.wanted.add(id);
        return [toDelivery(row)];
      }),
    );
  }

  renewClaims(): void {
    this.database.note(() =>
      this.database.run(
        `UPDATE deliveries SET claim_until = :until
         WHERE claim_token = :token AND document IN (SELECT value FROM json_each(:wanted))`,
        {
          token: this.token,
          until: this.now() + CLAIM_LIFETIME,
          wanted: JSON.stringify([...this.wanted]),
        },
      ),
    );
  }

  /** False once another process has taken over a claim that lapsed, as during a long sleep. */
  holdsClaim(id: number): boolean {
    return this.claimedRow(id) !== undefined;
  }

  /** Whether the user has cancelled, trashed or deleted it. */
  isWithdrawn(id: number): boolean {
    const sql = `SELECT trashed OR coalesce(withdrawn, 0)
                 FROM documents LEFT JOIN deliveries ON document = id WHERE id = :id`;
    return this.database.number(sql, { id }) !== 0;
  }

  /**
   * On disk before CDS leaves: from then on the peer may hold pages that we know nothing of. False
   * if the claim is lost.
   */
  begin(id: number, reference: DocumentReference, { peer, addresses }: Party): boolean {
    return this.whileClaimed(id, () => {
      this.update(id, 'link = :reference, acknowledged = 0', {
        reference: JSON.stringify(reference),
      });
      this.database.run('UPDATE documents SET peer = :peer, party = :party WHERE id = :id', {
        id,
        peer,
        party: JSON.stringify(addresses),
      });
    });
  }

  /**
   * As `begin`, for a machine that acknowledges no pages and prints what comes. From now on
   * `highest` says that it may have printed some of the document.
   */
  beginPrinting(id: number, peer: string): boolean {
    return this.whileClaimed(id, () => {
      this.update(id, 'highest = 1', {});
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
    this.whileClaimed(id, () => this.update(id, NOT_BEGUN, {}));
  }

  /** On disk before CDD leaves: from then on the peer may have thrown away every page. */
  forgetAcknowledgements(id: number): void {
    this.whileClaimed(id, () => this.update(id, 'acknowledged = 0', {}));
  }

  /**
   * If this is lost the pages are sent again, and the peer drops them. A page that was never
   * acknowledged before makes a call worth its while, so the count of attempts starts again.
   */
  acknowledge(id: number, after: number, last: number, reference: DocumentReference): void {
    this.database.note(() => {
      if (!this.holdsClaim(id)) return;
      this.update(
        id,
        `acknowledged = :last, highest = max(highest, :last),
         attempts = iif(:last > highest, 0, attempts)`,
        { last },
      );
      this.pages.markSent(id, after, last, reference);
    });
  }

  deliver(id: number, reference: DocumentReference | undefined): void {
    this.endClaim(id, ({ acknowledged }) => {
      if (reference) this.pages.markSent(id, acknowledged, MAXIMUM_PAGES, reference);
      this.moveTo('sent', id);
    });
  }

  /**
   * Gives up the claim on a document that did not get through. `nextTry` is told how many attempts
   * have now failed in a row; if it gives no time, the document is held.
   */
  release(id: number, fault: Fault, nextTry: (attempts: number) => number | undefined): void {
    this.endClaim(id, (row) => {
      const attempts = row.attempts + 1;
      this.update(
        id,
        'attempts = :attempts, next_try = :next, failure_code = :code, failure = :message',
        { attempts, next: nextTry(attempts) ?? null, code: fault.code, message: fault.message },
      );
      if (row.withdrawn) this.moveTo('drafts', id);
    });
  }

  /** Gives up the claim with no attempt counted, and the next try as it was. */
  putBack(id: number): void {
    this.endClaim(id, (row) => {
      if (row.withdrawn) this.moveTo('drafts', id);
    });
  }

  /** The peer has discarded what it had of a document that the user withdrew, and may have restored. */
  withdraw(id: number): void {
    this.endClaim(id, (row) => {
      if (row.withdrawn || row.trashed) this.moveTo('drafts', id);
      else this.update(id, NOT_BEGUN, {});
    });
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
      this.update(
        id,
        `${UNCLAIMED}, ${NOT_BEGUN}, highest = 0, failure = NULL, failure_code = NULL`,
        {},
      );
      this.retry(id);
      return true;
    });
  }

  /** The entries that name a saved line keep to it under its new name. */
  renameLine(formerName: string, name: string): void {
    this.database.write(() => {
      for (const row of this.database.all(DELIVERIES) as DeliveryRow[]) {
        const { id, destination } = toDelivery(row);
        if (!sameName(destination.line.name ?? '', formerName)) continue;
        this.update(id, `destination = json_set(destination, '$.line.name', :name)`, { name });
      }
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

  private claimedRow(id: number): DeliveryRow | undefined {
    const sql = `${DELIVERIES} WHERE document = :id AND claim_token = :token`;
    return this.database.get(sql, { id, token: this.token }) as DeliveryRow | undefined;
  }

  private whileClaimed(id: number, change: (row: DeliveryRow) => void): boolean {
    return this.database.write(() => {
      const row = this.claimedRow(id);
      if (row !== undefined) change(row);
      return row !== undefined;
    });
  }

  private endClaim(id: number, change: (row: DeliveryRow) => void): void {
    this.wanted.delete(id);
    this.whileClaimed(id, (row) => {
      this.update(id, UNCLAIMED, {});
      change(row);
    });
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
