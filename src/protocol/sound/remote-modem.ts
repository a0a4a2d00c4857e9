import type { Clock } from '../core/clock';
import type { CarrierKeying, DiallingUser, OctetLine, OctetLineUser } from '../core/line';
import { LineInput } from '../core/line-input';
import type { Emit } from '../modem/events';
import { lineClosed } from '../modem/faults';
import { revivedFault, type SoundOrder, type SoundReport } from './orders';

/** So many octets may be on their way to the modem before we wait to hear that it has room. */
const MOST_IN_FLIGHT = 256;

/** A modem on another thread, as a line on this one. */
export class RemoteModem implements OctetLine {
  bitsPerSecond: number | undefined;
  keying: CarrierKeying | undefined;
  subchannel: OctetLine['subchannel'];
  private readonly input: LineInput;
  private inFlight = 0;
  private modemCongested = false;
  private clearToSend: (() => void) | undefined;
  private closing = false;

  constructor(
    private readonly order: (order: SoundOrder) => void,
    clock: Clock,
    private readonly emit: Emit,
    /** Until it has had its outcome. */
    private waiting: DiallingUser | undefined,
  ) {
    this.input = new LineInput(clock);
  }

  get congested(): boolean {
    return this.modemCongested || this.inFlight > MOST_IN_FLIGHT;
  }

  get connecting(): boolean {
    return this.waiting !== undefined;
  }

  attach(user: OctetLineUser): void {
    this.input.attach(user);
  }

  write(octets: Uint8Array): void {
    if (this.closing) return;
    this.inFlight += octets.length;
    // A view would take the whole of its buffer along.
    this.order({ kind: 'write', octets: new Uint8Array(octets) });
  }

  close(): void {
    this.closing = true;
    this.order({ kind: 'close' });
  }

  /** Gives up connecting, with no outcome. A line that is connected is left alone. */
  cancel(): void {
    if (!this.waiting) return;
    this.waiting = undefined;
    this.close();
  }

  reported(report: SoundReport): void {
    const { input, waiting } = this;
    switch (report.kind) {
      case 'event':
        return this.emit(report.event);
      case 'connected':
        if (this.closing) return;
        this.bitsPerSecond = report.bitsPerSecond;
        if (report.keyed) this.keying = this.remoteKeying();
        if (report.subchannel)
          this.subchannel = (order) => this.order({ kind: 'subchannel', order });
        this.waiting = undefined;
        return waiting?.connected(this);
      case 'received':
        return input.deliver(report.octets);
      case 'taken':
        return this.taken(report.count, report.congested);
      case 'clear-to-send':
        return this.clearToSend?.();
      case 'subchannel':
        return input.user?.subchannel?.(report.news);
      case 'carrier':
        return input.user?.carrierChanged?.(report.present);
      case 'ended':
        this.waiting = undefined;
        input.end(revivedFault(report.fault));
        return waiting?.failed(revivedFault(report.fault) ?? lineClosed());
      case 'sounding':
      case 'level':
        return;
    }
  }

  private taken(count: number, congested: boolean): void {
    const before = this.congested;
    this.inFlight -= count;
    this.modemCongested = congested;
    if (before !== this.congested && before) this.input.user?.drained?.();
  }

  private remoteKeying(): CarrierKeying {
    return {
      raise: (ready) => {
        this.clearToSend = ready;
        this.order({ kind: 'raise' });
      },
      drop: () => {
        this.clearToSend = undefined;
        this.order({ kind: 'drop' });
      },
    };
  }
}
