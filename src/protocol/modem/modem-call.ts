import { Timer, type Clock } from '../core/clock';
import { LineInput } from '../core/line-input';
import type { OctetLine, OctetLineUser } from '../core/line';
import { CarrierLossDetector } from './carrier-loss';
import type { Port } from './port';
import { Transmitter } from './transmitter';

/** Milliseconds after the last octet should have left: for the modem's buffer and a turn-round. */
export const LINGER = 350;
/** How often a port that flow control holds up is given that time again. */
const MOST_LINGERS = 15;

interface CallDetails {
  readonly bitsPerSecond: number | undefined;
  readonly dcdFollowsCall: boolean;
}

/** A modem in data state, as a line. Getting it out of that state is the driver's job. */
export class ModemCall implements OctetLine {
  readonly input: LineInput;
  readonly bitsPerSecond: number | undefined;
  /** The user has asked to hang up, so the loss of the carrier is no fault. */
  closing = false;
  private stopped = false;
  private held: Uint8Array[] = [];
  private lingers = 0;
  private readonly transmitter: Transmitter;
  private readonly carrierLoss: CarrierLossDetector;
  private readonly linger: Timer;

  constructor(
    private readonly port: Port,
    details: CallDetails,
    clock: Clock,
    private readonly finished: (carrierGone: boolean) => void,
  ) {
    this.input = new LineInput(clock);
    this.bitsPerSecond = details.bitsPerSecond;
    this.transmitter = new Transmitter(port, details.bitsPerSecond, clock);
    this.linger = new Timer(clock, () => this.lingered());
    this.carrierLoss = new CarrierLossDetector(port, details.dcdFollowsCall, clock, {
      lost: () => this.finish(true),
      reassured: () => this.resume(),
    });
  }

  get congested(): boolean {
    return this.port.congested || this.held.length > 0;
  }

  attach(user: OctetLineUser): void {
    this.input.attach(user);
  }

  write(octets: Uint8Array): void {
    if (this.closing || this.stopped) return;
    if (this.carrierLoss.inDoubt) this.held.push(octets);
    else this.transmitter.write(octets);
  }

  close(): void {
    if (this.closing || this.stopped) return;
    this.closing = true;
    this.startLinger();
  }

  received(octets: Uint8Array): void {
    this.carrierLoss.received(octets);
    if (!this.closing && !this.stopped) this.input.deliver(octets);
  }

  drained(): void {
    if (!this.congested && !this.stopped) this.input.user?.drained?.();
  }

  circuitsChanged(): void {
    this.carrierLoss.circuitsChanged();
  }

  stop(): void {
    this.stopped = true;
    this.held = [];
    this.carrierLoss.stop();
    this.linger.stop();
  }

  private resume(): void {
    if (this.held.length === 0) return;
    for (const octets of this.held.splice(0)) this.transmitter.write(octets);
    if (this.closing) this.startLinger();
    else this.drained();
  }

  private startLinger(): void {
    this.linger.start(Math.max(0, this.transmitter.remaining) + LINGER);
  }

  private lingered(): void {
    this.lingers += 1;
    if (this.congested && this.lingers < MOST_LINGERS) this.startLinger();
    else this.finish(this.carrierLoss.inDoubt);
  }

  private finish(carrierGone: boolean): void {
    this.stop();
    this.finished(carrierGone);
  }
}
