/**
 * State d1 of a call: sequence numbers, windows and interrupts (X.25 §4.3, §4.4). It is made anew
 * after each reset.
 *
 * P(R) rides on data whenever there is data. A packet of its own is spent when a quarter of the
 * window is owed, which keeps a stream moving with half the RRs, or after a pause.
 */
import { Timer, type Clock } from '../../core/clock';
import type { CallUser } from './call-user';
import { Diagnostic } from '../wire/diagnostics';
import type { FlowAgreement } from './negotiation';
import type { DataBody, Modulo, PacketBody } from '../wire/packet';
import type { PacketTimers } from './settings';

const ACKNOWLEDGEMENT_PAUSE = 3000;

const TIME_OUTS = {
  windowRotation: Diagnostic.dataTimedOut,
  interrupt: Diagnostic.interruptTimedOut,
};

type OptionalTimer = 'windowStatus' | keyof typeof TIME_OUTS;

interface TransferContext {
  readonly clock: Clock;
  readonly modulo: Modulo;
  readonly agreement: FlowAgreement;
  readonly timers: PacketTimers;
  wake(): void;
  /** The call must be reset, with this diagnostic. */
  failed(diagnostic: number): void;
}

export class DataTransfer {
  /* Packets are counted from the last reset; the numbers on the wire are these, modulo 8 or 128. */
  private sent = 0;
  private delivered = 0;
  private received = 0;
  /** How many the user has finished with, and how many of those the other end has been told of. */
  private consumed = 0;
  private granted = 0;

  private peerBusy = false;
  private announcedBusy = false;
  /** The state of the window is to be sent even though little or nothing is owed. */
  private statusDue = false;
  /** Up to this packet the sender waits for word of delivery (D bit). */
  private urgent = 0;
  /** The Q bit of the packet sequence being received, between its packets. */
  private sequenceQualified: boolean | undefined;
  private interruptOwed = false;
  private interruptAwaited = false;

  private readonly pause: Timer;
  /** T24, T25 and T26, each made when it is first needed: most calls never use any. */
  private optional: Map<OptionalTimer, Timer> | undefined;

  constructor(private readonly context: TransferContext) {
    this.pause = new Timer(context.clock, () => {
      if (this.consumed > this.granted || this.stalled) this.sendStatus();
    });
    this.startTimer('windowStatus');
  }

  stop(): void {
    this.pause.stop();
    this.optional?.forEach((timer) => timer.stop());
  }

  /** Handles a data, flow control or interrupt packet. */
  receive(body: PacketBody, user: CallUser | undefined): void {
    switch (body.type) {
      case 'data':
        return this.receiveData(body, user);
      case 'receive-ready':
      case 'receive-not-ready':
        this.peerBusy = body.type === 'receive-not-ready';
        if (this.turnWindow(body.receiveSequence, user)) this.context.wake();
        return;
      case 'interrupt':
        if (this.interruptOwed) return this.context.failed(Diagnostic.unauthorizedInterrupt);
        this.interruptOwed = true;
        return user?.interrupted(body.data);
      case 'interrupt-confirmation':
        if (!this.interruptAwaited) {
          return this.context.failed(Diagnostic.unauthorizedInterruptConfirmation);
        }
        this.interruptAwaited = false;
        this.optional?.get('interrupt')?.stop();
        return user?.interruptConfirmed?.();
      default:
        return this.context.failed(Diagnostic.rejectNotSubscribed);
    }
  }

  acknowledge(count: number): void {
    this.consumed = Math.min(this.received, this.consumed + count);
    if (this.owesStatus) this.context.wake();
    else this.pause.ensure(ACKNOWLEDGEMENT_PAUSE);
  }

  /** False while the last interrupt is unconfirmed (§4.3.7). */
  beginInterrupt(): boolean {
    if (this.interruptAwaited) return false;
    this.interruptAwaited = true;
    this.startTimer('interrupt');
    return true;
  }

  /** False if there is no interrupt to confirm. */
  endInterrupt(): boolean {
    const owed = this.interruptOwed;
    this.interruptOwed = false;
    return owed;
  }

  nextData(user: CallUser): DataBody | undefined {
    const { agreement, modulo } = this.context;
    if (this.peerBusy || this.sent - this.delivered >= agreement.send.window) return undefined;
    const unit = user.next(agreement.send.packetSize);
    if (!unit) return undefined;
    if (this.sent === this.delivered) this.startTimer('windowRotation');
    return {
      type: 'data',
      data: unit.data,
      more: unit.more,
      qualified: unit.qualified,
      deliveryConfirmation: unit.deliveryConfirmation,
      sendSequence: this.sent++ % modulo,
      receiveSequence: this.grant(),
    };
  }

  /** RR, or RNR once the user has sat on a whole window for a while (§4.4.1.6). */
  nextStatus(): PacketBody | undefined {
    if (!this.owesStatus) return undefined;
    this.announcedBusy = this.stalled;
    const type = this.announcedBusy ? 'receive-not-ready' : 'receive-ready';
    return { type, receiveSequence: this.grant() };
  }

  private get stalled(): boolean {
    return this.received - this.consumed >= this.context.agreement.tolerated.window;
  }

  private get owesStatus(): boolean {
    if (this.statusDue || (this.announcedBusy && !this.stalled)) return true;
    const owed = this.consumed - this.granted;
    const { window } = this.context.agreement.receive;
    const senderWaits = this.urgent > this.granted || this.received - this.granted >= window;
    return owed > 0 && (senderWaits || owed >= window / 4);
  }

  private sendStatus(): void {
    this.statusDue = true;
    this.context.wake();
  }

  private grant(): number {
    this.granted = this.consumed;
    this.statusDue = false;
    this.startTimer('windowStatus');
    return this.granted % this.context.modulo;
  }

  private receiveData(body: DataBody, user: CallUser | undefined): void {
    const error = this.errorIn(body);
    if (error !== undefined) return this.context.failed(error);
    this.received += 1;
    this.sequenceQualified = body.more ? body.qualified : undefined;
    if (body.deliveryConfirmation) this.urgent = this.received;
    if (!this.turnWindow(body.receiveSequence, user)) return;
    user?.received(body);
    if (this.stalled) this.pause.ensure(ACKNOWLEDGEMENT_PAUSE);
    this.context.wake();
  }

  private errorIn(body: DataBody): number | undefined {
    const { modulo, agreement } = this.context;
    const inWindow = this.received - this.granted < agreement.tolerated.window;
    if (body.sendSequence !== this.received % modulo || !inWindow) {
      return Diagnostic.invalidSendSequence;
    }
    if (body.data.length > agreement.tolerated.packetSize) return Diagnostic.packetTooLong;
    const consistent = (this.sequenceQualified ?? body.qualified) === body.qualified;
    return consistent ? undefined : Diagnostic.inconsistentQualifier;
  }

  /** False if P(R) is outside the window (§4.4.1.3). */
  private turnWindow(receiveSequence: number, user: CallUser | undefined): boolean {
    const { modulo } = this.context;
    const count = (receiveSequence - (this.delivered % modulo) + modulo) % modulo;
    if (count > this.sent - this.delivered) {
      this.context.failed(Diagnostic.invalidReceiveSequence);
      return false;
    }
    if (count === 0) return true;
    this.delivered += count;
    if (this.delivered === this.sent) this.optional?.get('windowRotation')?.stop();
    else this.startTimer('windowRotation');
    user?.delivered?.(count);
    return true;
  }

  private startTimer(name: OptionalTimer): void {
    const { clock, timers } = this.context;
    const delay = timers[name];
    if (delay === undefined) return;
    const expired = (): void =>
      name === 'windowStatus' ? this.sendStatus() : this.context.failed(TIME_OUTS[name]);
    const timer = this.optional?.get(name) ?? new Timer(clock, expired);
    (this.optional ??= new Map()).set(name, timer);
    timer.start(delay);
  }
}
