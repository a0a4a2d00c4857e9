/**
 * A terminal's layers on one connected line, from the link up to T.70, as its profile has them. X.25
 * carries any number of calls in both directions; the other networks carry one, from the caller.
 */
import { describeNsap } from '../clnp/addresses';
import type { Clock } from '../core/clock';
import type { Fault } from '../core/fault';
import type { OctetLine } from '../core/line';
import type { NetworkConnection, Role, TransportConnection } from '../core/services';
import { SharedLine } from '../core/shared-line';
import type { Traffic, Wire } from '../core/traffic';
import { Transport } from '../t70/transport';
import type { Class4Offer } from '../tp4/entity';
import { DTE_ORIGINATED } from '../x25/wire/causes';
import { Diagnostic } from '../x25/wire/diagnostics';
import { PacketLayer } from '../x25/call/packet-layer';
import { acceptTeletexCall, placeTeletexCall } from '../x25/call/teletex-call';
import type { VirtualCall } from '../x25/call/virtual-call';
import { Connectionless } from './connectionless';
import { type StartedLink, startLink } from './data-link';
import type { Profile } from './profiles';
import { holdUntilUsed, observed } from './observe';
import {
  answerOptions,
  callOptions,
  type Side,
  type StackSettings,
  transportSettings,
} from './settings';
import { singleNetwork } from './single-network';

interface StackUser {
  /** Calls can be placed. */
  ready(placeCall: PlaceCall): void;
  /** To be accepted or refused at once. */
  incoming(offer: Offer): void;
  traffic(wire: Wire, traffic: Traffic): void;
  /** The line has closed. Only a multilink outlives it. */
  lineClosed(): void;
  /** Every layer has ended, and the line is hung up. */
  closed(fault: Fault | undefined): void;
}

export type PlaceCall = (address: string, progress: CallProgress) => TransportConnection;

export interface Offer {
  /** The caller's address, if the network gave it. */
  readonly calling: string;
  /** Nothing if the call is not one that we take; `progress` has then been told why. */
  accept(progress: CallProgress): TransportConnection | undefined;
  refuse(): void;
}

export interface CallProgress {
  /** The layer beneath this one stands. */
  readonly reached: (layer: 'transport' | 'session') => void;
  /** A sentence from the network: charges, a redirection. */
  readonly notice: (text: string) => void;
}

export class Stack {
  /** Set on a multilink. */
  join: StartedLink['join'];
  /** The layer whose closing releases all beneath it. */
  private top: { close(): void };
  private readonly open = new Set(['line', 'layers']);
  private fault: Fault | undefined;

  constructor(
    private readonly line: OctetLine,
    private readonly settings: StackSettings,
    private readonly side: Side,
    private readonly clock: Clock,
    private readonly user: StackUser,
  ) {
    const shared = new SharedLine(line, clock, () => {
      this.ended('line', undefined);
      user.lineClosed();
    });
    this.top = shared;
    startLink(shared, settings, side, clock, {
      started: (started) =>
        started.profile.network === 'x25' ? this.startPackets(started) : this.startSingle(started),
      failed: (fault) => this.ended('layers', fault),
      traffic: (wire, traffic) => user.traffic(wire, traffic),
    });
  }

  get isClosed(): boolean {
    return this.open.size === 0;
  }

  /** Releases every layer in good order. */
  close(): void {
    this.top.close();
  }

  private startPackets({ link, profile, packets, join }: StartedLink): void {
    const { bitsPerSecond } = this.line;
    this.join = join;
    const place: PlaceCall = (address, progress) => {
      if (datagrams) return class4(datagrams.connect(address, progress.notice), progress);
      const options = { ...callOptions(this.settings, address), bitsPerSecond };
      const network = placeTeletexCall(layer, options, progress.notice);
      return this.transport(network, profile, 'caller', progress);
    };
    const layer = new PacketLayer(link, packets, this.clock, {
      ready: () => this.user.ready(place),
      incoming: (call) => {
        if (!datagrams?.take(call)) this.user.incoming(this.offerOf(call, profile));
      },
      closed: (fault) => {
        datagrams?.stop(fault);
        this.ended('layers', fault);
      },
    });
    const subnetwork = { layer, bitsPerSecond, ownNumber: this.side.ownNumber };
    const datagrams: Connectionless | undefined =
      profile.connectionless &&
      new Connectionless(subnetwork, this.settings, this.clock, (offer) =>
        this.user.incoming(class4Offer(offer)),
      );
    this.top = layer;
  }

  private offerOf(call: VirtualCall, profile: Profile): Offer {
    return {
      calling: call.request.calling,
      accept: (progress) => {
        const options = { ...answerOptions(this.settings), bitsPerSecond: this.line.bitsPerSecond };
        const network = acceptTeletexCall(call, options, progress.notice);
        return network && this.transport(network, profile, 'called', progress);
      },
      refuse: () =>
        call.clear({ cause: DTE_ORIGINATED, diagnostic: Diagnostic.resourceConstraint }),
    };
  }

  private startSingle(started: StartedLink): void {
    const { profile } = started;
    const network = observed(singleNetwork(started, this.settings, this.side.role, this.clock), {
      closed: (fault) => this.ended('layers', fault),
    });
    this.top = network;
    holdUntilUsed(network, this.side.role, (held) => {
      const transport = (progress: CallProgress): TransportConnection =>
        this.transport(held, profile, this.side.role, progress);
      if (this.side.role === 'caller') this.user.ready((_, progress) => transport(progress));
      else this.user.incoming({ calling: '', accept: transport, refuse: () => held.close() });
    });
  }

  private transport(
    network: NetworkConnection,
    profile: Profile,
    role: Role,
    { reached }: CallProgress,
  ): TransportConnection {
    const transport = new Transport(
      observed(network, { opened: () => reached('transport') }),
      transportSettings(this.settings, profile, role),
      this.clock,
    );
    return observed(transport, { opened: () => reached('session') });
  }

  private ended(part: 'line' | 'layers', fault: Fault | undefined): void {
    this.fault ??= fault;
    if (this.open.delete(part) && this.isClosed) this.user.closed(this.fault);
  }
}

function class4(transport: TransportConnection, { reached }: CallProgress): TransportConnection {
  reached('transport');
  return observed(transport, { opened: () => reached('session') });
}

function class4Offer(offer: Class4Offer): Offer {
  const { neighbour, remote } = offer.path;
  return {
    calling: neighbour.address,
    accept: (progress) => {
      if (remote.length > 0) progress.notice(`CLNP: calling NSAP ${describeNsap(remote)}.`);
      return class4(offer.accept(), progress);
    },
    refuse: () => offer.refuse(),
  };
}
