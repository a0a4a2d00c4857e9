import type { Direction } from '../../protocol/core/services';
import type { Traffic } from '../../protocol/core/traffic';
import type { AccessEvent, AccessStep } from '../../protocol/modem/events';

/** Terminal ready, off hook, carrier detect, send data, receive data. */
export type Lamp = 'TR' | 'OH' | 'CD' | 'SD' | 'RD';

export interface PanelView {
  readonly lamps: Readonly<Record<Lamp, boolean>>;
  /** What the port or the modem is doing, in words. */
  readonly activity: string;
}

const OFF_HOOK: readonly AccessStep[] = ['dialling', 'answering', 'connected', 'hanging-up'];

/** The front of a modem. Where a port has no control circuits, the lamps follow the driver's steps. */
export class ModemPanel {
  private step: AccessStep = 'closed';
  private activity = '';
  private carrier: boolean | undefined;
  private readonly passing = new Set<Direction>();

  follow(event: AccessEvent): void {
    if (event.kind === 'lamps') this.carrier = event.lamps.dcd;
    if (event.kind !== 'step') return;
    this.step = event.step;
    this.activity = event.text;
  }

  pass(traffic: Traffic): void {
    if (traffic.kind === 'unit') this.passing.add(traffic.direction);
  }

  dimDataLamps(): void {
    this.passing.clear();
  }

  view(): PanelView {
    const lamps = {
      TR: this.step !== 'closed',
      OH: OFF_HOOK.includes(this.step),
      CD: this.carrier ?? this.step === 'connected',
      SD: this.passing.has('sent'),
      RD: this.passing.has('received'),
    };
    return { lamps, activity: this.activity };
  }
}
