import { type Clock, Timer } from '../../../protocol/core/clock';
import type { Direction, Role } from '../../../protocol/core/services';
import { BLOCK_SIGNALS, type BlockSignal } from '../../../protocol/core/subchannel';
import type { Wire, WireTap } from '../../../protocol/core/traffic';

/** In milliseconds. A row for each word would be too many to read. */
const GATHERING = 400;
const LONGEST_ROW = 256;

/** Shows the monitor a telewriting call: its octets in handfuls, and the signals of its blocks. */
export class PenTap {
  private readonly octets: number[] = [];
  private direction: Direction = 'sent';
  private readonly gathering: Timer;

  constructor(
    private readonly tap: WireTap,
    private readonly role: Role,
    clock: Clock,
  ) {
    this.gathering = new Timer(clock, () => this.flush());
  }

  passed(direction: Direction, what: Uint8Array | BlockSignal): void {
    if (direction !== this.direction || typeof what === 'string') this.flush();
    this.direction = direction;
    if (typeof what === 'string') return this.show('t150-signal', [BLOCK_SIGNALS.indexOf(what)]);
    for (const octet of what) if (this.octets.push(octet) === LONGEST_ROW) this.flush();
    this.gathering.ensure(GATHERING);
  }

  flush(): void {
    this.gathering.stop();
    if (this.octets.length > 0) this.show('t150', this.octets.splice(0));
  }

  private show(units: Wire['units'], octets: readonly number[]): void {
    const { direction, role } = this;
    this.tap(
      { units, network: 'none', role },
      { kind: 'unit', direction, octets: Uint8Array.from(octets) },
    );
  }
}
