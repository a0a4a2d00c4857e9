/** One data link of a port, with the exchange as its DCE or X.75 signalling terminal. */
import { Timer, type Clock } from '../core/clock';
import type { Fault } from '../core/fault';
import type { OctetLine } from '../core/line';
import type { WireTap } from '../core/traffic';
import { startLink, type StartedLink } from '../stack/data-link';
import type { Side } from '../stack/settings';
import { singleNetwork } from '../stack/single-network';
import type { ChannelRanges } from '../x25/call/channels';
import { PacketLayer } from '../x25/call/packet-layer';
import { BlockLeg } from './block-leg';
import type { Leg, Outlet, OutletUser } from './leg';
import type { PortPlan } from './plan';

/** How long a caller may hold a line with no call on it. */
const IDLE_LIMIT = 30_000;

/**
 * - `standing`: stays up with no call on it, and calls to the port go over it.
 * - `answered`: the other end connected to make calls of its own.
 * - `dialled`: connected for our calls, and released after the last.
 */
type Use = 'standing' | 'answered' | 'dialled';

interface PortLinkEvents {
  /** Calls can be placed; they go out when the link is ready. */
  started?(outlet: Outlet): void;
  closed?(fault: Fault | undefined): void;
}

/** What a link, and whatever dials for one, needs of its port. */
export interface LinkOwner {
  readonly plan: PortPlan;
  readonly channels: ChannelRanges;
  readonly host: { readonly clock: Clock; newTap(port: string): WireTap };
  adopt(link: PortLink): void;
  linkReady(link: PortLink): void;
  incoming(leg: Leg): void;
  linkClosed(link: PortLink, fault: Fault | undefined): void;
  /** `lasting`: the port counts as down until it next works. */
  troubled(fault: Fault, lasting: boolean): void;
}

/** Puts a connected line to use, and calls `closed` when it has ended. */
export type LineTaker = (line: OctetLine, end: Side, closed: () => void) => void;

export function sideOf({ plan }: LinkOwner, end: Side): Side {
  return { exchange: plan.trunk ? 'ste' : 'dce', ...end };
}

export class PortLink {
  outlet: Outlet | undefined;
  ready = false;
  closing = false;
  private line: OctetLine | undefined;
  private readonly idle: Timer;

  constructor(
    private readonly port: LinkOwner,
    readonly use: Use,
    private readonly side: Side,
    private readonly events: PortLinkEvents = {},
  ) {
    this.idle = new Timer(port.host.clock, () => this.close());
    port.adopt(this);
  }

  /** Builds the port's profile on a connected line. */
  over(line: OctetLine): void {
    const { host, plan } = this.port;
    const tap = host.newTap(plan.name);
    this.line = line;
    if (this.use === 'answered' && !this.side.permanent) this.idle.start(IDLE_LIMIT);
    startLink(line, plan.settings, this.side, host.clock, {
      started: (started) => this.start(started),
      failed: (fault) => this.closed(fault),
      traffic: tap,
    });
  }

  start(started: StartedLink): void {
    const { port } = this;
    const { clock } = port.host;
    const user: OutletUser = {
      ready: () => {
        this.ready = true;
        if (this.use === 'answered') this.idle.start(IDLE_LIMIT);
        port.linkReady(this);
      },
      incoming: (leg) => {
        this.idle.stop();
        port.incoming(leg);
      },
      idle: () => {
        if (this.use === 'dialled') this.close();
        else if (this.use === 'answered') this.idle.start(IDLE_LIMIT);
      },
      closed: (fault) => this.closed(fault),
    };
    if (started.profile.network === 'x25') {
      const channels = { ...started.packets.channels, ...port.channels };
      this.outlet = new PacketLayer(started.link, { ...started.packets, channels }, clock, user);
    } else {
      const network = singleNetwork(started, port.plan.settings, this.side.role, clock);
      const { link } = started;
      this.outlet = new BlockLeg(network, this.side.role, clock, user, (paused) => {
        if ('pause' in link) link.pause(paused);
      });
    }
    this.events.started?.(this.outlet);
  }

  close(): void {
    if (this.closing) return;
    this.closing = true;
    this.ready = false;
    (this.outlet ?? this.line)?.close();
  }

  private closed(fault: Fault | undefined): void {
    this.idle.stop();
    this.port.linkClosed(this, fault);
    this.events.closed?.(fault);
  }
}
