/**
 * Two legs in data transfer, joined. Data goes through a relay each way. Interrupts and resets are
 * confirmed only when the far end has confirmed them; a clear is confirmed at once and passed on.
 */
import { Timer, type Clock } from '../core/clock';
import type { CallUser, Clearing, Reset } from '../x25/call/call-user';
import { ResetCause } from '../x25/wire/causes';
import { Diagnostic } from '../x25/wire/diagnostics';
import type { Facilities } from '../x25/wire/facilities';
import type { CallFields, DataUnit, Reason } from '../x25/wire/packet';
import { onwardClearing, onwardReset, Refusal } from './causes';
import type { Leg } from './leg';
import type { ExchangePort } from './port';
import { PacketRelay } from './relay';

/** D.12: the unit of charging. Every packet counts for one at least. */
const SEGMENT_SIZE = 64;

/**
 * X.25 lets a clear overtake data, but the sender has been told that we have it. So the clear waits
 * for the data to leave, unless the receiver takes no packet for this long. At 300 bit/s one of
 * 2048 octets takes 68 s, and a PAD's user may have stopped the output to read it.
 */
const DRAINING_LIMIT = 180_000;

interface End {
  readonly leg: Leg;
  readonly port: ExchangePort;
  /** This end is told the charges when the call is cleared. */
  readonly billed: boolean;
}

/** `by` is the leg whose end brought the call down, if it was not the exchange itself. */
type Ended = (reason: Reason, by: Leg | undefined) => void;

class BridgeSide implements CallUser {
  octetsFromDte = 0;
  readonly segments = { toDte: 0, fromDte: 0 };
  /** What is on its way to this side. */
  readonly inbound: PacketRelay;

  constructor(
    private readonly bridge: CallBridge,
    readonly end: End,
    far: End,
    clock: Clock,
  ) {
    this.inbound = new PacketRelay(far.leg, end.leg, end.port, clock);
    end.leg.attach(this);
  }

  private get other(): BridgeSide {
    return this === this.bridge.caller ? this.bridge.called : this.bridge.caller;
  }

  connected(): void {
    // The bridge is made only once the call is connected, so there is nothing left to do.
  }

  next(size: number): DataUnit | undefined {
    const unit = this.inbound.next(size);
    if (!unit) return undefined;
    this.segments.toDte += segmentsIn(unit.data);
    this.bridge.draining?.start(this.inbound.empty ? 0 : DRAINING_LIMIT);
    return unit;
  }

  received(unit: DataUnit): void {
    this.octetsFromDte += unit.data.length;
    this.segments.fromDte += segmentsIn(unit.data);
    if (this.bridge.draining) return;
    const { inbound, end } = this.other;
    inbound.push(unit);
    if (end.port.queuedOctets > end.port.plan.maximumQueuedOctets) this.bridge.shed();
  }

  delivered(count: number): void {
    this.inbound.confirm(count);
  }

  interrupted(data: Uint8Array): void {
    this.segments.fromDte += 1;
    if (this.other.end.leg.interrupt(data)) this.other.segments.toDte += 1;
    // The other leg is being reset, which loses interrupts.
    else this.end.leg.confirmInterrupt();
  }

  interruptConfirmed(): void {
    this.other.end.leg.confirmInterrupt();
  }

  reset(reset: Reset): void {
    this.bridge.discard();
    this.other.end.leg.reset(onwardReset(reset, this.end.port.plan));
    this.bridge.draining?.start(0);
  }

  resetConfirmed(): void {
    this.other.end.leg.confirmReset();
  }

  charges(): Facilities {
    if (!this.end.billed) return {};
    return { segments: { ...this.segments }, durationSeconds: Math.ceil(this.bridge.seconds) };
  }

  cleared(clearing: Clearing): void {
    this.bridge.sideCleared(this, this.other, clearing);
  }
}

function segmentsIn(data: Uint8Array): number {
  return Math.max(1, Math.ceil(data.length / SEGMENT_SIZE));
}

export class CallBridge {
  readonly caller: BridgeSide;
  readonly called: BridgeSide;
  /** Set once a side has gone, while its last data is delivered. It ends the call. */
  draining: Timer | undefined;
  private readonly since: number;
  private over = false;

  constructor(
    caller: End,
    called: End,
    private readonly clock: Clock,
    private readonly ended: Ended,
  ) {
    this.since = clock.now();
    this.caller = new BridgeSide(this, caller, called, clock);
    this.called = new BridgeSide(this, called, caller, clock);
  }

  get seconds(): number {
    return (this.clock.now() - this.since) / 1000;
  }

  /** Clears both legs at once. */
  clear(reason: Reason): void {
    this.release(reason, undefined);
  }

  discard(): void {
    this.caller.inbound.discard();
    this.called.inbound.discard();
  }

  /** A port holds all it may. Dropping this call's data, and saying so, keeps the others going. */
  shed(): void {
    const reason = { cause: ResetCause.congestion, diagnostic: Diagnostic.none };
    this.discard();
    this.caller.end.leg.reset(reason);
    this.called.end.leg.reset(reason);
  }

  sideCleared(side: BridgeSide, other: BridgeSide, clearing: Clearing): void {
    if (this.over) return;
    if (this.draining) {
      this.discard();
      return this.draining.start(0);
    }
    const { reason, fields } = onwardClearing(clearing, side.end.port.plan, side.end.leg.permanent);
    const release = (): void => this.release(reason, side.end.leg, fields);
    // A permanent circuit whose link has gone must be free to be joined again as it comes back.
    const linkDown = side.end.leg.permanent && clearing.origin !== 'peer';
    if (linkDown || other.inbound.empty) return release();
    // The receiver must not take a part for the whole.
    this.draining = new Timer(this.clock, () =>
      other.inbound.empty ? release() : this.clear(Refusal.undelivered),
    );
    this.draining.start(DRAINING_LIMIT);
    other.inbound.flush();
  }

  private release(reason: Reason, by: Leg | undefined, fields?: CallFields): void {
    if (this.over) return;
    this.over = true;
    this.draining?.stop();
    this.discard();
    this.caller.end.leg.clear(reason, fields);
    this.called.end.leg.clear(reason, fields);
    this.ended(reason, by);
  }
}
