import { Timer, type Clock } from '../core/clock';
import type { CarrierKeying } from '../core/line';
import type { Circuits } from './port';
import type { Transmitter } from './transmitter';

/** Milliseconds. V.26 bis and V.23 take 1400 at most, during automatic call set-up. */
const CTS_LIMIT = 5000;
/** Milliseconds by which a USB adapter may start sending later than we wrote. */
const ADAPTER_DELAY = 8;

/** Milliseconds. A DCD that stays on for longer is noise, or wired so. */
const CARRIER_LIMIT = 200;

/**
 * Switches a half-duplex modem's carrier: wait for DCD to go off, RTS on, wait for CTS, send, RTS
 * off. The other end's carrier outlasts its last octet, and would spoil our modem's training.
 */
export class RtsKeying implements CarrierKeying {
  private ready: (() => void) | undefined;
  private stopped = false;
  private readonly check: Timer;
  private readonly deferral: Timer;
  private readonly ctsLimit: Timer;
  private readonly tail: Timer;

  constructor(
    private readonly circuits: Circuits,
    private readonly transmitter: Transmitter,
    clock: Clock,
    noClearToSend: () => void,
  ) {
    this.check = new Timer(clock, () => this.circuitsChanged());
    this.deferral = new Timer(clock, () => this.request());
    this.ctsLimit = new Timer(clock, noClearToSend);
    this.tail = new Timer(clock, () => circuits.set({ rts: false }));
  }

  raise(ready: () => void): void {
    if (this.stopped) return;
    this.tail.stop();
    this.ready = ready;
    const { dcd, rts } = this.circuits.state;
    if (dcd && !rts) this.deferral.start(CARRIER_LIMIT);
    else this.request();
  }

  drop(): void {
    if (this.stopped) return;
    this.ready = undefined;
    this.deferral.stop();
    this.ctsLimit.stop();
    const { remaining, octetTime } = this.transmitter;
    this.tail.start(Math.max(0, remaining + octetTime + ADAPTER_DELAY));
  }

  circuitsChanged(): void {
    const { ready } = this;
    const { cts, dcd } = this.circuits.state;
    if (this.deferral.running && !dcd) this.request();
    if (!ready || !cts || !this.ctsLimit.running) return;
    this.ready = undefined;
    this.ctsLimit.stop();
    ready();
  }

  stop(): void {
    this.stopped = true;
    this.ready = undefined;
    for (const timer of [this.check, this.deferral, this.ctsLimit, this.tail]) timer.stop();
    this.circuits.set({ rts: false });
  }

  private request(): void {
    this.deferral.stop();
    this.circuits.set({ rts: true });
    this.ctsLimit.start(CTS_LIMIT);
    this.check.start(0);
  }
}
