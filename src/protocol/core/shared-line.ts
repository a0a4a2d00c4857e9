import { type Clock, Timer } from './clock';
import type { Fault } from './fault';
import type { CarrierKeying, OctetLine, OctetLineUser } from './line';
import { concat, NO_OCTETS } from './octets';

/**
 * A line whose owner lends it to one user after another, and is told when it has closed. So a
 * dialogue in plain characters can come before the link, and a stack knows when the line is free.
 */
export class SharedLine implements OctetLine {
  private user: OctetLineUser | undefined;
  private unread = NO_OCTETS;
  private readonly handing: Timer;

  constructor(
    private readonly line: OctetLine,
    clock: Clock,
    closed: (fault: Fault | undefined) => void,
  ) {
    this.handing = new Timer(clock, () => this.deliverUnread());
    line.attach({
      received: (octets) => {
        this.deliverUnread();
        this.user?.received(octets);
      },
      drained: () => this.user?.drained?.(),
      carrierChanged: (present) => this.user?.carrierChanged?.(present),
      closed: (fault) => {
        this.deliverUnread();
        this.user?.closed(fault);
        closed(fault);
      },
    });
  }

  get congested(): boolean {
    return this.line.congested;
  }

  get bitsPerSecond(): number | undefined {
    return this.line.bitsPerSecond;
  }

  get keying(): CarrierKeying | undefined {
    return this.line.keying;
  }

  /** Call it straight after the constructor or `handOver`, before the line can report anything. */
  attach(user: OctetLineUser): void {
    this.user = user;
  }

  /** The present user leaves these octets for the next. */
  handOver(unread: readonly Uint8Array[]): void {
    this.unread = concat(unread);
    this.handing.start(0);
  }

  write(octets: Uint8Array): void {
    this.line.write(octets);
  }

  close(): void {
    this.line.close();
  }

  reconnect(): void {
    this.line.reconnect?.();
  }

  private deliverUnread(): void {
    const { unread } = this;
    this.handing.stop();
    this.unread = NO_OCTETS;
    if (unread.length > 0) this.user?.received(unread);
  }
}
