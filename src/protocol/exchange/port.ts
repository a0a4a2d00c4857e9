/** A subscriber, a trunk or a way to other networks: its links, its limits and its state. */
import type { Clock } from '../core/clock';
import type { Fault } from '../core/fault';
import type { WireTap } from '../core/traffic';
import type { ChannelRanges } from '../x25/call/channels';
import { HIGHEST_CHANNEL } from '../x25/wire/packet';
import { Refusal } from './causes';
import type { LinkOwner, PortLink } from './port-link';
import { Dialler, type LinkRequest } from './dialler';
import type { Leg, Outlet } from './leg';
import type { PortPlan } from './plan';
import type { PortView } from './views';

/** Enough to keep a different fault for each line of the largest multilink. */
const TROUBLES_REMEMBERED = 17;

export interface PortHost {
  readonly clock: Clock;
  /** The exchange is shutting down. */
  closing: boolean;
  /** For the traffic of one more connected line. */
  newTap(port: string): WireTap;
  incoming(port: ExchangePort, leg: Leg): void;
  /** A standing link has come up, or has restarted. */
  linkReady(port: ExchangePort): void;
  linkClosed(): void;
  notice(port: ExchangePort, text: string): void;
}

export class ExchangePort implements LinkOwner {
  /** Legs of calls, in either direction. */
  calls = 0;
  queuedOctets = 0;
  /** The ranges that circuits and trunks need. They overrule those in the line's settings. */
  readonly channels: ChannelRanges;
  readonly links = new Set<PortLink>();
  private readonly standing = new Set<PortLink>();
  private readonly dialler: Dialler | undefined;
  private problem: string | undefined;
  /** The latest troubles, none of which is told again until the port has worked. */
  private told: string[] = [];

  constructor(
    readonly plan: PortPlan,
    permanentChannels: readonly number[],
    readonly host: PortHost,
  ) {
    this.dialler = plan.dial && new Dialler(this, plan.dial);
    const highest = Math.max(0, ...permanentChannels);
    const { channels, incomingChannels, outgoingChannels } = plan.settings;
    // X.75 §3.1.2: the two ends of a trunk take channels from opposite ends of an agreed range.
    const needsRange =
      plan.trunk && (channels ?? incomingChannels ?? outgoingChannels) === undefined;
    this.channels = {
      ...(highest > 0 && { permanent: [Math.min(...permanentChannels), highest] }),
      ...(needsRange && { twoWay: [highest + 1, HIGHEST_CHANNEL] }),
    };
  }

  get full(): boolean {
    return this.calls >= this.plan.maximumCalls;
  }

  /** The oldest standing link that is up. */
  get standingOutlet(): Outlet | undefined {
    for (const { ready, outlet } of this.standing) if (ready) return outlet;
    return undefined;
  }

  /** Finds a link for a call. The outcome may come before this returns. */
  reach(request: LinkRequest): void {
    const outlet = this.standingOutlet;
    if (outlet) request.reached(outlet);
    else if (this.dialler) this.dialler.reach(request);
    else request.failed(this.calls > 1 ? Refusal.busy : Refusal.outOfOrder);
  }

  forget(request: LinkRequest): void {
    this.dialler?.forget(request);
  }

  adopt(link: PortLink): void {
    this.links.add(link);
    if (link.use === 'standing') this.standing.add(link);
  }

  linkReady({ use }: PortLink): void {
    if (use === 'standing') this.host.linkReady(this);
    this.working(use === 'standing' ? 'The link is up.' : undefined);
  }

  incoming(leg: Leg): void {
    this.host.incoming(this, leg);
  }

  linkClosed(link: PortLink, fault: Fault | undefined): void {
    this.links.delete(link);
    this.standing.delete(link);
    if (fault && !link.closing) {
      this.troubled(fault, link.use !== 'answered' && !this.standingOutlet);
    }
    this.host.linkClosed();
  }

  troubled({ message }: Fault, lasting: boolean): void {
    if (!this.told.includes(message)) {
      this.told = [message, ...this.told].slice(0, TROUBLES_REMEMBERED);
      this.host.notice(this, message);
    }
    if (lasting) this.problem = message;
  }

  working(news?: string): void {
    const text = news ?? (this.problem === undefined ? undefined : 'The port works again.');
    this.problem = undefined;
    if (text === undefined) return;
    this.told = [];
    this.host.notice(this, text);
  }

  view(): PortView {
    const { name, settings, trunk, host, address, maximumCalls, listen, connect, dial } = this.plan;
    const { problem, calls, queuedOctets } = this;
    const up = [...this.links].some(({ ready }) => ready);
    return {
      name,
      trunk,
      address,
      maximumCalls,
      problem,
      calls,
      queuedOctets,
      host: host !== undefined,
      stack: settings.stack,
      state: up ? 'up' : problem === undefined ? 'waiting' : 'down',
      lines: this.plan.gateway
        ? ['runs a gateway to mail and telex']
        : [
            ...listen.map(({ url }) => `listens on ${url}`),
            ...connect.map(({ url }) => `connects to ${url}`),
            ...(dial ? [`${host ? 'joins PAD calls to' : 'dials'} ${dial.url}`] : []),
          ],
    };
  }
}
