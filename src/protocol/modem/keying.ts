import { Timer, type Clock } from '../core/clock';
import type { CarrierKeying } from '../core/line';
import type { Circuits } from './port';
import type { Transmitter } from './transmitter';

/** Milliseconds. V.26 bis and V.23 take 1400 at most, during automatic call set-up. */
const CTS_LIMIT = 5000;
/** Milliseconds by which a USB adapter may start sending later than we wrote. */
const ADAPTER_DELAY = 8;

/** Switches a half-duplex modem's carrier: RTS on, wait for CTS, send, RTS off. */
export class RtsKeying implements CarrierKeying {
  private ready: (() => void) | undefined;
  private stopped = false;
  private readonly check: Timer;
  private readonly patience: Timer;
  private readonly tail: Timer;

  constructor(
    private readonly circuits: Circuits,
    private readonly transmitter: Transmitter,
    clock: Clock,
    noClearToSend: () => void,
  ) {
    this.check = new Timer(clock, () => this.circuitsChanged());
    this.patience = new Timer(clock, noClearToSend);
    this.tail = new Timer(clock, () => circuits.set({ rts: false }));
  }

  raise(ready: () => void): void {
    if (this.stopped) return;
    this.tail.stop();
    this.ready = ready;
    this.circuits.set({ rts: true });
    this.patience.start(CTS_LIMIT);
    this.check.start(0);
  }

  drop(): void {
    if (this.stopped) return;
    this.ready = undefined;
    this.patience.stop();
    const { remaining, octetTime } = this.transmitter;
    this.tail.start(Math.max(0, remaining + octetTime + ADAPTER_DELAY));
  }

  circuitsChanged(): void {
    const { ready } = this;
    if (!ready || !this.circuits.state.cts) return;
    this.ready = undefined;
    this.patience.stop();
    ready();
  }

  stop(): void {
    this.stopped = true;
    this.ready = undefined;
    for (const timer of [this.check, this.patience, this.tail]) timer.stop();
    this.circuits.set({ rts: false });
  }
}
