import { Timer } from '../../protocol/core/clock';
import { Fault } from '../../protocol/core/fault';
import { CLAIM_LIFETIME } from '../mailbox/claims';
import type { Delivery } from '../mailbox/outbox';
import type { Destination, LineChoice } from '../mailbox/records';
import { Call } from './call';
import { type StationContext, tryMailbox } from './context';
import { Correspondence } from './correspondence';
import { returnToOutbox } from './outgoing-document';
import { addressOf } from './queue';
import { isDue, mayGoAlong } from './redial';
import type { SavedLines } from './saved-lines';
import type { Switchboard } from './switchboard';

/** Used in place of what the outbox entries name. */
interface Instead {
  readonly line?: LineChoice;
  readonly identifier?: string;
}

/** The claimed documents of one call. */
interface Batch {
  readonly destination: Destination;
  readonly deliveries: Delivery[];
}

const STOPPED = new Fault('station', 'stopped', 'The program stopped before this call was made.');

/** Turns outbox entries into calls: one for each destination, each when its line is free. */
export class Dispatcher {
  private waiting: (Batch & { readonly ended: () => void })[] = [];
  private unfinished = 0;
  private readonly renewal: Timer;

  constructor(
    private readonly context: StationContext,
    private readonly switchboard: Switchboard,
    private readonly lines: SavedLines,
  ) {
    this.renewal = new Timer(context.clock, () => {
      tryMailbox(context, () => context.mailbox.outbox.renewClaims());
      this.renewal.start(CLAIM_LIFETIME / 4);
    });
    switchboard.whenFreed(() => this.startCalls());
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
      if (!this.switchboard.isFree(destination.line)) continue;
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
    const ended = (): void => {
      this.unfinished -= 1;
      if (this.unfinished === 0) this.renewal.stop();
      left -= 1;
      if (left === 0) this.context.clock.after(0, done);
    };
    this.unfinished += left;
    this.renewal.ensure(CLAIM_LIFETIME / 4);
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
    const willing = mailbox.outbox.unclaimed().filter((delivery) => mayGoAlong(delivery, now));
    return this.batches(willing, {}).filter(({ deliveries }) =>
      deliveries.some((delivery) => isDue(delivery, now)),
    );
  }

  private batches(deliveries: readonly Delivery[], instead: Instead): Batch[] {
    const batches = new Map<string, Batch>();
    for (const delivery of deliveries) {
      const { number, dial } = delivery.destination;
      const line = instead.line ?? this.lines.current(delivery.destination.line);
      const identifier = instead.identifier ?? delivery.destination.identifier;
      const key = JSON.stringify([addressOf(number), addressOf(dial), line.settings, identifier]);
      const batch = batches.get(key) ?? {
        destination: { number, dial, line, identifier },
        deliveries: [],
      };
      batch.deliveries.push(delivery);
      batches.set(key, batch);
    }
    return [...batches.values()];
  }

  private startCalls(): void {
    this.waiting = this.waiting.filter((batch) => {
      if (!this.switchboard.isFree(batch.destination.line)) return true;
      this.call(batch).whenEnded(batch.ended);
      return false;
    });
  }

  private call({ destination, deliveries }: Batch): Call {
    const { context } = this;
    const { line, number, dial, identifier } = destination;
    const call = new Call(context, { direction: 'outgoing', line, number, step: 'dialling' });
    const correspondence = new Correspondence(context, call, identifier, deliveries);
    this.switchboard.line(line).call(line, dial, call, correspondence);
    return call;
  }
}

function toDeliveries(batch: Batch): Delivery[] {
  return batch.deliveries;
}
