import { Fault, InputError } from '../../protocol/core/fault';
import type { Delivery } from '../mailbox/delivery';
import type { Destination, LineChoice } from '../mailbox/records';
import { Call } from '../calls/call';
import type { StationContext } from '../station/context';
import { TeletexSessionUser } from '../services/teletex/session-user';
import { addressOf, checkCalledNumber, dialKey } from '../lines/numbers';
import { isDue, mayShareCall, returnToOutbox } from './redial';
import type { SavedLines } from '../station/saved-lines';
import type { Switchboard } from '../lines/switchboard';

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

  constructor(
    private readonly context: StationContext,
    private readonly switchboard: Switchboard,
    private readonly lines: SavedLines,
  ) {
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
      const { number, dial } = delivery.destination;
      const line = instead.line ?? this.lines.current(delivery.destination.line);
      const identifier = instead.identifier ?? delivery.destination.identifier;
      const key = JSON.stringify([addressOf(number), dialKey(dial), line.settings, identifier]);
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
      this.call(batch, batch.ended);
      return false;
    });
  }

  private call({ destination, deliveries }: Batch, ended: () => void): void {
    const { context } = this;
    const { line, number, dial, identifier } = destination;
    const call = new Call(context, { direction: 'outgoing', line, number, step: 'dialling' });
    const sessionUser = new TeletexSessionUser(context, call, identifier, deliveries);
    call.whenEnded(ended);
    const fault = unfitNumber(destination);
    if (fault === undefined) this.switchboard.line(line).call(line, dial, call, sessionUser);
    else call.end(fault);
  }
}

/** The line may not be the one for which the number was checked when it was queued. */
function unfitNumber({ number, line }: Destination): Fault | undefined {
  try {
    checkCalledNumber(number, line);
    return undefined;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return new Fault('station', 'bad-number', error.message, { retry: 'never' });
  }
}

function toDeliveries(batch: Batch): Delivery[] {
  return batch.deliveries;
}
