import type { Clock } from './clock';
import type { Fault } from './fault';
import type { OctetLineUser } from './line';

/** How much is kept for a user who has not attached yet. */
const MOST_KEPT = 1 << 20;

/** The upward half of a line: keeps what comes before `attach`, and says `closed` exactly once. */
export class LineInput<User extends OctetLineUser = OctetLineUser> {
  /** The user, once it has been given all that was kept for it, and until the line has closed. */
  user: User | undefined;
  private kept: Uint8Array[] = [];
  private keptLength = 0;
  private ending: { readonly fault: Fault | undefined } | undefined;

  constructor(private readonly clock: Clock) {}

  get ended(): boolean {
    return this.ending !== undefined;
  }

  attach(user: User): void {
    if (this.kept.length === 0 && !this.ending) {
      this.user = user;
      return;
    }
    this.clock.after(0, () => {
      for (let octets = this.kept.shift(); octets; octets = this.kept.shift()) {
        user.received(octets);
      }
      if (this.ending) user.closed(this.ending.fault);
      else this.user = user;
    });
  }

  deliver(octets: Uint8Array): void {
    if (this.ending || octets.length === 0) return;
    if (this.user) this.user.received(octets);
    else if ((this.keptLength += octets.length) <= MOST_KEPT) this.kept.push(octets);
  }

  end(fault?: Fault): void {
    if (this.ending) return;
    const { user } = this;
    this.ending = { fault };
    this.user = undefined;
    user?.closed(fault);
  }
}
