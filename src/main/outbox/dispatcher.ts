import { Fault, orBadNumber } from '../../protocol/core/fault';
import { Call } from '../calls/call';
import type { SavedLines } from '../lines/saved-lines';
import type { Delivery } from '../mailbox/delivery';
import type { Destination, LineChoice } from '../mailbox/records';
import { tryMailbox } from '../mailbox/try-mailbox';
import type { OutboxContext } from './claim-keeper';
import type { Courier, Couriers } from './courier';
import { isDue, mayShareCall, returnToOutbox } from './redial';

/** Used in place of what the outbox entries name. */
interface Instead {
  readonly line?: LineChoice;
  readonly identifier?: string;
}

/** The claimed documents of one call. */
interface Batch {
  readonly destination: Destination;
  readonly courier: Courier | undefined;
  readonly deliveries: Delivery[];
}

const STOPPED = new Fault('station', 'stopped', 'The program stopped before this call was made.');
const NO_SERVICE = new Fault(
  'station',
  'no-service',
  'A later Teletex queued this, for a service that this one lacks: upgrade.',
  { retry: 'never' },
);

/** Turns outbox entries into calls: one for each destination, each when its line is free. */
export class Dispatcher {
  private waiting: (Batch & { readonly ended: () => void })[] = [];

  constructor(
    private readonly context: OutboxContext,
    private readonly lines: SavedLines,
    private readonly couriers: Couriers,
  ) {
    context.switchboard.whenFreed(() => this.startCalls());
  }

  /** Claims the whole outbox, or the calls that are due. */
  claim(onlyDue: boolean): Delivery[] {
    const { outbox } = this.context.mailbox;
    const chosen = onlyDue ? this.dueBatches().flatMap(toDeliveries) : outbox.unclaimed();
    return outbox.claim(chosen.map((delivery) => delivery.id));
  }

  /** Makes the calls that are due and whose line is free. Returns when the next one falls due. */
  dispatchDue(): number {
    const { mailbox } = this.context;
    for (const { destination, deliveries } of this.dueBatches()) {
      if (!this.context.switchboard.isFree(destination.line)) continue;
      this.dispatch(mailbox.outbox.claim(deliveries.map(({ id }) => id)), {}, () => undefined);
    }
    return mailbox.outbox.nextTryAfter(mailbox.now()) ?? Infinity;
  }

  dispatch(claimed: readonly Delivery[], instead: Instead, done: () => void): void {
    const batches = this.batches(claimed, instead);
    let left = batches.length;
    if (left === 0) {
      this.context.clock.after(0, done);
      return;
    }
    const stopKeeping = this.context.claims.keep();
    const ended = (): void => {
      left -= 1;
      if (left > 0) return;
      stopKeeping();
      this.context.clock.after(0, done);
    };
    this.waiting.push(...batches.map((batch) => ({ ...batch, ended })));
    this.startCalls();
  }

  stop(): void {
    for (const { deliveries, ended } of this.waiting.splice(0)) {
      for (const delivery of deliveries) returnToOutbox(this.context, delivery, STOPPED);
      ended();
    }
  }

  private dueBatches(): Batch[] {
    const { mailbox } = this.context;
    const now = mailbox.now();
    const willing = mailbox.outbox.unclaimed().filter((delivery) => mayShareCall(delivery, now));
    return this.batches(willing, {}).filter(({ deliveries }) =>
      deliveries.some((delivery) => isDue(delivery, now)),
    );
  }

  private batches(deliveries: readonly Delivery[], instead: Instead): Batch[] {
    const batches = new Map<string, Batch>();
    for (const delivery of deliveries) {
      const line =
        this.couriers.ownLine(delivery.destination.number) ??
        instead.line ??
        this.lines.current(delivery.destination.line);
      const identifier = instead.identifier ?? delivery.destination.identifier;
      const destination = { ...delivery.destination, line, identifier };
      const courier = this.couriers.courierFor(destination);
      const key = JSON.stringify([
        courier?.service.name,
        courier?.addressKey ?? delivery.id,
        line.settings,
        identifier,
      ]);
      const batch = batches.get(key) ?? { destination, courier, deliveries: [] };
      batch.deliveries.push(delivery);
      batches.set(key, batch);
    }
    return [...batches.values()];
  }

  private startCalls(): void {
    this.waiting = this.waiting.filter((batch) => {
      if (!this.context.switchboard.isFree(batch.destination.line)) return true;
      if (this.wasWithdrawn(batch)) this.drop(batch, batch.ended);
      else this.call(batch, batch.ended);
      return false;
    });
  }

  /** While it waited for its line, the user may have cancelled or trashed all of it. */
  private wasWithdrawn({ deliveries }: Batch): boolean {
    const { outbox } = this.context.mailbox;
    const withdrawn = (): boolean => deliveries.every(({ id }) => outbox.isWithdrawn(id));
    return tryMailbox(this.context, withdrawn) === true;
  }

  private drop({ deliveries }: Batch, ended: () => void): void {
    const { outbox } = this.context.mailbox;
    for (const { id } of deliveries) tryMailbox(this.context, () => outbox.putBack(id));
    ended();
  }

  private call(
    { destination: { line, number }, courier, deliveries }: Batch,
    ended: () => void,
  ): void {
    const { context } = this;
    const giveBack = (fault: Fault): void => {
      for (const delivery of deliveries) returnToOutbox(context, delivery, fault);
    };
    if (courier === undefined) {
      giveBack(NO_SERVICE);
      ended();
      return;
    }
    const { service } = courier;
    const call = new Call(context, {
      service,
      direction: 'outgoing',
      line,
      number,
      step: 'dialling',
    });
    for (const { id } of deliveries) call.noteDocument(id);
    const fault = orBadNumber('station', () => courier.check());
    call.whenEnded(ended);
    if (fault instanceof Fault) {
      giveBack(fault);
      call.end(fault);
    } else {
      courier.deliver(call, deliveries);
    }
  }
}

function toDeliveries(batch: Batch): Delivery[] {
  return batch.deliveries;
}
