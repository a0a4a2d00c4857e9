/** CLNP and transport class 4 on a line's X.25, in place of T.70 on a virtual call of its own. */
import { titleOf, transportNsap } from '../clnp/addresses';
import { EndSystem, type NetworkPath } from '../clnp/end-system';
import { NetworkProtocol } from '../clnp/wire/header';
import { decodeClnp } from '../clnp/wire/pdu';
import { Timer, type Clock } from '../core/clock';
import { Fault } from '../core/fault';
import { sameOctets } from '../core/octets';
import type { TransportConnection } from '../core/services';
import { Class4Entity, type Class4Offer } from '../tp4/entity';
import type { PacketLayer } from '../x25/call/packet-layer';
import { acceptTeletexCall, placeTeletexCall } from '../x25/call/teletex-call';
import type { VirtualCall } from '../x25/call/virtual-call';
import { DTE_ORIGINATED } from '../x25/wire/causes';
import { Diagnostic } from '../x25/wire/diagnostics';
import { PROFILES } from './profiles';
import { answerOptions, callOptions, transportSettings, type StackSettings } from './settings';

/** For T1, on a line that does not say how fast it is. */
const ASSUMED_BITS_PER_SECOND = 9600;
const ECHO_DATA = Uint8Array.from({ length: 256 }, (_, octet) => octet);
const MOST_ECHO_REQUESTS = 3;
/** Milliseconds. At 300 bit/s a request and its reply take 20 s. */
const ECHO_LIMIT = 25_000;

const NO_ECHO = new Fault(
  'network',
  'unanswered',
  'The X.25 call was taken, but CLNP echo requests got no reply: check the NSAP address of the other end.',
);
const ALTERED_ECHO = new Fault('network', 'altered', 'A CLNP echo request came back changed.');

interface ConnectionlessLine {
  readonly layer: PacketLayer;
  readonly bitsPerSecond: number | undefined;
  /** The digits of our terminal identifier. */
  readonly ownNumber: string | undefined;
}

export class Connectionless {
  private readonly network: EndSystem;
  private readonly transport: Class4Entity;
  /** NSAP addresses belong in CLNP's header here, and not among the facilities of the call. */
  private readonly subnetwork: StackSettings;
  private notice: (text: string) => void = () => undefined;
  private echoing: { reply(request: Uint8Array): void; end(fault: Fault): void } | undefined;

  constructor(
    private readonly line: ConnectionlessLine,
    private readonly settings: StackSettings,
    private readonly clock: Clock,
    offered: (offer: Class4Offer) => void,
  ) {
    const { nsap, stack } = settings;
    const { layer, bitsPerSecond = ASSUMED_BITS_PER_SECOND } = line;
    this.subnetwork = { ...settings, nsap: undefined, calledNsap: undefined };
    this.network = new EndSystem(nsap === undefined ? undefined : transportNsap(nsap, ''), clock, {
      call: (address) =>
        placeTeletexCall(
          layer,
          { ...callOptions(this.subnetwork, address), bitsPerSecond: line.bitsPerSecond },
          (text) => this.notice(text),
          NetworkProtocol.clnp,
        ),
      received: (datagram, path) => this.transport.receive(datagram, path),
      echoed: (request) => this.echoing?.reply(request),
    });
    const calling = transportSettings(settings, PROFILES[stack], 'caller');
    const called = transportSettings(settings, PROFILES[stack], 'called');
    this.transport = new Class4Entity(
      this.network,
      { calling, called, bitsPerSecond },
      clock,
      offered,
    );
  }

  /** `notice` takes what the network says of the virtual calls. */
  connect(address: string, notice: (text: string) => void): TransportConnection {
    this.notice = notice;
    return this.transport.connect(this.pathTo(address));
  }

  /** False, with nothing done, if the call is for another protocol. */
  take(call: VirtualCall): boolean {
    const { calling, userData } = call.request;
    if (!call.permanent && userData[0] !== NetworkProtocol.clnp) return false;
    if (this.network.crowded) {
      call.clear({ cause: DTE_ORIGINATED, diagnostic: Diagnostic.resourceConstraint });
      return true;
    }
    const options = { ...answerOptions(this.subnetwork), bitsPerSecond: this.line.bitsPerSecond };
    const connection = acceptTeletexCall(call, options, () => undefined, NetworkProtocol.clnp);
    if (connection) this.network.neighbourAt(calling).use(connection);
    return true;
  }

  /** Has every octet value echoed by the system at this address. Gives the milliseconds that took. */
  echo(address: string, done: (outcome: number | Fault) => void): void {
    const { neighbour, local, remote } = this.pathTo(address);
    const progress = { due: true, requests: 0, sentAt: 0 };
    const end = (outcome: number | Fault): void => {
      this.echoing = undefined;
      limit.stop();
      flow.close();
      done(outcome);
    };
    const again = (): void => {
      progress.due = true;
      flow.wake();
    };
    const limit = new Timer(this.clock, () =>
      progress.requests < MOST_ECHO_REQUESTS ? again() : end(NO_ECHO),
    );
    const next = (): Uint8Array | undefined => {
      if (!progress.due) return undefined;
      Object.assign(progress, {
        due: false,
        requests: progress.requests + 1,
        sentAt: this.clock.now(),
      });
      limit.start(ECHO_LIMIT);
      return ECHO_DATA;
    };
    const path = { neighbour, local: titleOf(local), remote: titleOf(remote) };
    const source = { next, disturbed: () => undefined, unreachable: end };
    const flow = this.network.open(path, source, 'echo-request');
    const reply = (octets: Uint8Array): void => {
      const request = decodeClnp(octets);
      const unchanged = request.type === 'echo-request' && sameOctets(request.data, ECHO_DATA);
      end(unchanged ? this.clock.now() - progress.sentAt : ALTERED_ECHO);
    };
    this.echoing = { reply, end };
    flow.wake();
  }

  /** The line has gone. */
  stop(fault: Fault | undefined): void {
    this.echoing?.end(fault ?? NO_ECHO);
    this.transport.stop(fault);
    this.network.stop();
  }

  private pathTo(address: string): NetworkPath {
    const { nsap, calledNsap, address: own = this.line.ownNumber ?? '' } = this.settings;
    return {
      neighbour: this.network.neighbourAt(address),
      local: transportNsap(nsap, own),
      remote: transportNsap(calledNsap, address),
    };
  }
}
