/**
 * One direction of a call through the exchange, where the two legs may differ in packet size.
 *
 * X.25 §4.3.5: a full packet with M set and D clear may be joined to the next; any packet may be
 * split. A packet is acknowledged once it has left, or while less than one outgoing packet's worth
 * has been acknowledged early, which is just enough to fill that packet. So a slow receiver holds
 * the sender back, and a call never holds more than a window and a packet. With the D bit, the
 * acknowledgement waits for the far end's. Data that is too little to fill a packet waits for more,
 * for as long as unended-sequence.ts says.
 */
import { Timer, type Clock } from '../core/clock';
import { concat } from '../core/octets';
import { Queue } from '../core/queue';
import type { DataUnit } from '../x25/wire/packet';
import type { Leg } from './leg';
import { unendedSequence } from './unended-sequence';

/** Every packet counts for at least the smallest packet size, so that empty ones are bounded too. */
const LEAST_WEIGHT = 16;

interface Held {
  readonly unit: DataUnit;
  readonly joinsNext: boolean;
  /** What has not left yet; nothing once all has. */
  rest: Uint8Array | undefined;
  acknowledged: boolean;
  /** How many outgoing packets must be delivered before this one may be acknowledged. */
  awaits: number;
}

function weight({ rest }: Held): number {
  return rest ? Math.max(rest.length, LEAST_WEIGHT) : 0;
}

export class PacketRelay {
  private readonly waiting = new Queue<Held>();
  private readonly unacknowledged = new Queue<Held>();
  /** The weight of what is acknowledged but has not left. */
  private early = 0;
  private sent = 0;
  private delivered = 0;
  /** What waits may go in a short packet: it has waited long enough, or the sender has gone. */
  private overdue = false;
  private senderGone = false;
  private readonly filling: Timer;

  constructor(
    private readonly from: Leg,
    private readonly to: Leg,
    /** Shared by all calls that leave by one port. */
    private readonly account: { queuedOctets: number },
    clock: Clock,
  ) {
    this.filling = new Timer(clock, () => {
      this.overdue = true;
      to.wake();
    });
  }

  get empty(): boolean {
    return this.waiting.length === 0;
  }

  push(unit: DataUnit): void {
    const { data, more, deliveryConfirmation } = unit;
    const full = data.length >= this.from.agreement.receive.packetSize;
    const held: Held = {
      unit,
      joinsNext: more && full && !deliveryConfirmation,
      rest: data,
      acknowledged: false,
      awaits: deliveryConfirmation ? Infinity : 0,
    };
    if (unendedSequence(this.from.request, unit.qualified).renewed) this.stopFilling();
    this.waiting.push(held);
    this.unacknowledged.push(held);
    this.account.queuedOctets += weight(held);
    this.acknowledge();
    this.to.wake();
  }

  next(size: number): DataUnit | undefined {
    let held = this.waiting.at(0);
    if (!held) return undefined;
    const { wait, keepsMore } = unendedSequence(this.from.request, held.unit.qualified);
    const short = !this.canFill(size);
    if (short && !this.overdue && !this.senderGone) {
      if (wait !== undefined) this.filling.ensure(wait);
      return undefined;
    }
    this.stopFilling();
    const parts: Uint8Array[] = [];
    let room = size;
    for (let first: Held | undefined = held; first; first = this.waiting.at(0)) {
      held = first;
      const part = this.take(held, room);
      parts.push(part);
      room -= part.length;
      if (room === 0 || !held.joinsNext) break;
    }
    const { unit, joinsNext, rest } = held;
    const deliveryConfirmation = !rest && unit.deliveryConfirmation;
    this.sent += 1;
    if (deliveryConfirmation) held.awaits = this.sent;
    this.acknowledge();
    // Table 4-1: the network clears M in a packet that is not full, unless D is set.
    const more = rest !== undefined || joinsNext || (unit.more && deliveryConfirmation);
    return {
      data: parts.length === 1 && parts[0] ? parts[0] : concat(parts),
      more: short ? keepsMore : more,
      qualified: unit.qualified,
      deliveryConfirmation,
    };
  }

  confirm(count: number): void {
    this.delivered += count;
    this.acknowledge();
  }

  /** Nothing more will come, so nothing waits for a packet to fill. */
  flush(): void {
    this.senderGone = true;
    this.to.wake();
  }

  /** After a reset or a clear. */
  discard(): void {
    for (let held = this.waiting.shift(); held; held = this.waiting.shift()) {
      this.account.queuedOctets -= weight(held);
    }
    this.unacknowledged.clear();
    this.early = this.sent = this.delivered = 0;
    this.stopFilling();
  }

  private stopFilling(): void {
    this.filling.stop();
    this.overdue = false;
  }

  /** Whether there is a full packet, or the end of a sequence. */
  private canFill(size: number): boolean {
    let length = 0;
    for (let at = 0; ; at += 1) {
      const held = this.waiting.at(at);
      if (!held) return false;
      length += held.rest?.length ?? 0;
      if (length >= size || !held.joinsNext) return true;
    }
  }

  private take(held: Held, room: number): Uint8Array {
    const before = weight(held);
    const { rest = held.unit.data } = held;
    const whole = rest.length <= room;
    held.rest = whole ? undefined : rest.subarray(room);
    if (whole) this.waiting.shift();
    const freed = before - weight(held);
    this.account.queuedOctets -= freed;
    if (held.acknowledged) this.early -= freed;
    return whole ? rest : rest.subarray(0, room);
  }

  private acknowledge(): void {
    const { packetSize } = this.to.agreement.send;
    let count = 0;
    for (let held = this.unacknowledged.at(0); held; held = this.unacknowledged.at(0)) {
      if (held.awaits > this.delivered || (held.rest && this.early >= packetSize)) break;
      this.unacknowledged.shift();
      held.acknowledged = true;
      this.early += weight(held);
      count += 1;
    }
    if (count > 0) this.from.acknowledge(count);
  }
}
