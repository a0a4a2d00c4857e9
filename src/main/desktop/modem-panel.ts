import type { Direction } from '../../protocol/core/services';
import type { Traffic } from '../../protocol/core/traffic';
import type { AccessEvent, AccessStep, SignalReading } from '../../protocol/modem/events';

/** Terminal ready, off hook, carrier detect, send data, receive data. */
export type Lamp = 'TR' | 'OH' | 'CD' | 'SD' | 'RD';

export type SignalFigures = Pick<SignalReading, 'level' | 'signalToNoise'>;

export interface PanelView {
  readonly lamps: Readonly<Record<Lamp, boolean>>;
  /** What the port or the modem is doing, in words. */
  readonly activity: string;
  /** Only from a software modem. */
  readonly signal: SignalFigures | undefined;
}

const OFF_HOOK: readonly AccessStep[] = ['dialling', 'answering', 'connected', 'hanging-up'];

/** The front of a modem. Where a port has no control circuits, the lamps follow the driver's steps. */
export class ModemPanel {
  /** The latest from a software modem. */
  reading: SignalReading | undefined;
  private step: AccessStep = 'closed';
  private activity = '';
  private carrier: boolean | undefined;
  /** A frame is reported at one moment, but its lamp is lit for as long as the line needs for it. */
  private readonly octetsPassing: Record<Direction, number> = { sent: 0, received: 0 };

  follow(event: AccessEvent): void {
    if (event.kind === 'lamps') this.carrier = event.lamps.dcd;
    if (event.kind === 'signal') this.reading = event.reading;
    // A software modem takes no commands, so the line has another kind by now.
    if (event.kind === 'dialogue') this.reading = undefined;
    if (event.kind !== 'step') return;
    if (event.step === 'opening' || event.step === 'closed') this.reading = undefined;
    this.step = event.step;
    this.activity = event.text;
  }

  pass(traffic: Traffic): void {
    if (traffic.kind === 'unit') this.octetsPassing[traffic.direction] += traffic.octets.length;
  }

  /** The line has had the time for so many octets. */
  drain(octets: number): void {
    for (const direction of ['sent', 'received'] as const) {
      this.octetsPassing[direction] = Math.max(0, this.octetsPassing[direction] - octets);
    }
  }

  view(): PanelView {
    const { reading } = this;
    const lamps = {
      TR: this.step !== 'closed',
      OH: OFF_HOOK.includes(this.step),
      CD: reading?.carrier ?? this.carrier ?? this.step === 'connected',
      SD: this.octetsPassing.sent > 0,
      RD: this.octetsPassing.received > 0,
    };
    const signal = reading && { level: reading.level, signalToNoise: reading.signalToNoise };
    return { lamps, activity: this.activity, signal };
  }
}
