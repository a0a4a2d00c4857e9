/**
 * The X.25 packet layer on one data link: the restart procedure (§3.3, Table C.2), the special
 * cases of Table C.1, and the sharing of the link among calls.
 *
 * Packets that change a state leave first, in the order they arose. Data is pulled from the calls in
 * turn, a packet each, only when the link has room.
 */
import type { Clock } from '../../core/clock';
import { Fault } from '../../core/fault';
import { Queue } from '../../core/queue';
import type { DataLink } from '../../core/services';
import { clearingWithoutPacket, type CallUser, type Clearing } from './call-user';
import { ClearCause } from '../wire/causes';
import { ChannelPlan } from './channels';
import { Diagnostic } from '../wire/diagnostics';
import { HIGHEST_CHANNEL, INTERFACE_CHANNEL, NO_FIELDS } from '../wire/packet';
import type { CallSetup, Modulo, Packet, PacketBody, Reason } from '../wire/packet';
import { decodePacket, encodePacket } from '../wire/packet-codec';
import { RequestTimer } from './request-timer';
import { rulesFor, type PacketSettings, type Rules } from './settings';
import { VirtualCall, type CallHost } from './virtual-call';
import { travelsOnXot } from '../wire/xot-record';

/** More than every channel can have waiting, unless the other end talks and never listens. */
const MOST_UNSENT = 4 * HIGHEST_CHANNEL;

interface PacketLayerUser {
  /** Calls can pass: at first, and again after each restart. */
  ready(): void;
  /** The user attaches to the call or clears it before returning. It may accept later. */
  incoming(call: VirtualCall): void;
  /** The last channel in use has become free. */
  idle?(): void;
  /** Every call has been told by now. */
  closed(fault?: Fault): void;
}

export class PacketLayer {
  private state: 'opening' | 'restarting' | 'ready' | 'closed' = 'opening';
  private closing = false;
  /** On XOT: this connection has had its one call. */
  private carriedCall = false;
  private fault: Fault | undefined;
  private modulo: Modulo;
  private readonly rules: Rules;
  private readonly plan: ChannelPlan;
  private readonly host: CallHost;
  private readonly calls = new Map<number, VirtualCall>();
  private readonly unsent = new Queue<Uint8Array>();
  private readonly turns = new Queue<VirtualCall>();
  private readonly restartTimer: RequestTimer;

  constructor(
    private readonly link: DataLink,
    private readonly settings: PacketSettings,
    readonly clock: Clock,
    private readonly user: PacketLayerUser,
  ) {
    this.rules = rulesFor(settings);
    this.modulo = settings.modulo ?? 8;
    this.plan = new ChannelPlan(settings.channels, this.rules.playsDce);
    this.restartTimer = new RequestTimer(clock);
    this.host = {
      clock,
      link,
      rules: this.rules,
      modulo: () => this.modulo,
      send: (channel, body) => this.send(channel, body),
      schedule: (call) => this.schedule(call),
      offer: (call) => (this.closing ? call.clear() : user.incoming(call)),
      release: (call) => this.release(call),
    };
    link.attach({
      opened: () => this.begin(this.rules.restarts),
      // Packets may have been lost, and no call can tell which (ISO 8208 §3.10).
      reset: () => this.begin(this.rules.restarts || this.calls.size > 0),
      next: () => this.next(),
      received: (octets) => this.receive(octets),
      closed: (fault) => this.linkClosed(this.fault ?? fault),
    });
  }

  /** Calls as soon as the interface is ready. Nothing if no channel is free. */
  place(request: CallSetup, user: CallUser): VirtualCall | undefined {
    const taken = this.calls.size > 0 || this.settings.channels?.permanent !== undefined;
    if (this.rules.xot && taken) return undefined;
    const channel = this.plan.findFree(this.calls);
    return channel === undefined ? undefined : this.open(channel, request, user);
  }

  /** Nothing if the channel is not permanent, or is in use. */
  openPermanent(channel: number, user: CallUser): VirtualCall | undefined {
    const usable = this.plan.kindOf(channel) === 'permanent' && !this.calls.has(channel);
    return usable ? this.open(channel, NO_FIELDS, user) : undefined;
  }

  /** A terminal's call: on its permanent circuit if it has one, and else a virtual call. */
  connect(
    request: CallSetup,
    user: CallUser,
    permanentChannel: number | undefined,
  ): VirtualCall | Fault {
    const call =
      permanentChannel === undefined
        ? this.place(request, user)
        : this.openPermanent(permanentChannel, user);
    return (
      call ??
      new Fault(
        'network',
        'no-channel',
        "No X.25 logical channel is free: try again, or check the line's channel ranges.",
      )
    );
  }

  /** Clears the calls that remain, then releases the link. */
  close(): void {
    if (this.closing || this.state === 'closed') return;
    for (const call of [...this.calls.values()]) call.clear();
    this.closing = true;
    this.link.close();
  }

  private open(channel: number, request: CallSetup, user: CallUser): VirtualCall | undefined {
    if (this.closing || this.state === 'closed') return undefined;
    const call = this.occupy(channel);
    call.request = request;
    call.attach(user);
    if (this.state === 'ready') call.start();
    return call;
  }

  private occupy(channel: number): VirtualCall {
    const call = new VirtualCall(this.host, channel, this.plan.kindOf(channel) === 'permanent');
    this.calls.set(channel, call);
    return call;
  }

  private release(call: VirtualCall): void {
    if (this.calls.get(call.channel) !== call) return;
    this.calls.delete(call.channel);
    this.plan.freed(call.channel);
    if (this.calls.size > 0 || !this.user.idle) return;
    this.clock.after(0, () => {
      if (this.calls.size === 0 && this.state !== 'closed') this.user.idle?.();
    });
  }

  private begin(restart: boolean): void {
    if (this.closing) return;
    if (restart) this.restart({ cause: this.rules.openingCause, diagnostic: Diagnostic.none });
    else if (this.state === 'opening') this.becomeReady();
  }

  private restart(reason: Reason): void {
    const { rules } = this;
    const timedOut = { cause: rules.errorCauses.restart, diagnostic: Diagnostic.restartTimedOut };
    this.dropCalls(reason);
    this.restartTimer.start({
      timeLimit: rules.timers.restart,
      retries: rules.retries,
      send: (repeated) =>
        this.send(INTERFACE_CHANNEL, {
          ...(repeated ? timedOut : reason),
          type: 'restart-request',
        }),
      unanswered: () =>
        this.giveUp(
          'no-restart',
          'The other end does not answer in X.25: check that both ends use the same network profile.',
        ),
    });
  }

  /** Ends the calls that have sent anything. Those still waiting go out after the restart. */
  private dropCalls({ cause, diagnostic }: Reason): void {
    this.state = 'restarting';
    this.unsent.clear();
    const clearing: Clearing = { ...NO_FIELDS, cause, diagnostic, origin: 'restart' };
    for (const call of [...this.calls.values()]) if (call.state !== 'ready') call.end(clearing);
  }

  private becomeReady(): void {
    this.restartTimer.stop();
    this.state = 'ready';
    for (const call of this.calls.values()) call.start();
    if (!this.closing) this.user.ready();
  }

  private receive(octets: Uint8Array): void {
    if (this.fault) return;
    const packet = decodePacket(octets, this.rules.format);
    if (this.rules.xot) return this.receiveOnXot(packet, octets);
    const { channel, body } = packet;
    const headerless = body.type === 'malformed' && channel === INTERFACE_CHANNEL && !body.intended;
    if (!headerless && packet.modulo !== this.modulo && !this.follow(packet)) {
      this.diagnose(Diagnostic.invalidFormatIdentifier, octets);
    } else if (channel === INTERFACE_CHANNEL) {
      this.receiveForInterface(packet, octets);
    } else if (this.plan.kindOf(channel) === undefined) {
      this.diagnose(Diagnostic.unassignedChannel, octets);
    } else if (this.state === 'ready') {
      const known = this.calls.get(channel);
      const barred =
        !known && body.type === 'call-request' && !this.plan.allowsCall(channel, 'peer');
      const call = known ?? this.wakeChannel(channel);
      if (barred && !call.permanent) call.fail('clear', Diagnostic.oneWayChannel);
      else call.receive(body);
    }
  }

  /** RFC 1613: a connection holds one call, and channel numbers mean nothing. */
  private receiveOnXot(packet: Packet, octets: Uint8Array): void {
    const { body } = packet;
    if (this.state !== 'ready' || !travelsOnXot(body, octets)) return;
    const [known] = this.calls.values();
    const permanent = this.settings.channels?.permanent?.[0];
    if (known) return known.receive(body);
    if (permanent !== undefined) return this.wakeChannel(permanent).receive(body);
    if ((body.type === 'malformed' ? body.intended : body.type) !== 'call-request') return;
    this.modulo = packet.modulo;
    this.carriedCall = true;
    this.occupy(packet.channel).receive(body);
  }

  /** A channel that is not in use is ready, or in data transfer if it is permanent. */
  private wakeChannel(channel: number): VirtualCall {
    const call = this.occupy(channel);
    if (call.permanent) call.start();
    return call;
  }

  /** Takes up the other end's modulo, where that can do no harm. */
  private follow({ modulo, channel, body }: Packet): boolean {
    const opens = body.type === 'restart-request' || body.type === 'call-request';
    const answering = !this.rules.restarts && opens && this.calls.size === 0;
    const refused = this.state === 'restarting' && modulo === 8 && channel === INTERFACE_CHANNEL;
    if (!answering && !refused) return false;
    this.modulo = modulo;
    if (refused && body.type === 'diagnostic') this.begin(true);
    // Our own restart went unread, so theirs is no collision and must be confirmed.
    else if (refused && opens) this.state = 'opening';
    return true;
  }

  private receiveForInterface({ body }: Packet, octets: Uint8Array): void {
    const cause = this.rules.errorCauses.restart;
    switch (body.type) {
      case 'restart-request':
        // When restarts collide, each stands for the other's confirmation.
        if (this.state !== 'restarting') {
          this.dropCalls(body);
          this.send(INTERFACE_CHANNEL, { type: 'restart-confirmation' });
        }
        return this.becomeReady();
      case 'restart-confirmation':
        if (this.state === 'restarting') return this.becomeReady();
        return this.restart({ cause, diagnostic: Diagnostic.invalidInR1 });
      case 'diagnostic':
        return this.receiveDiagnostic(body.diagnostic, body.explanation);
      case 'malformed':
        return this.diagnose(body.diagnostic, octets);
      default:
        return this.diagnose(Diagnostic.unassignedChannel, octets);
    }
  }

  /** A call that the network discarded would otherwise wait for T21. */
  private receiveDiagnostic(diagnostic: number, explanation: Uint8Array): void {
    const call = this.calls.get(decodePacket(explanation).channel);
    if (call?.state !== 'call-sent' || diagnostic === Diagnostic.clearTimedOut) return;
    call.end({ ...NO_FIELDS, cause: ClearCause.localProcedureError, diagnostic, origin: 'peer' });
  }

  /** §3.4.1. A DTE discards such a packet in silence. */
  private diagnose(diagnostic: number, octets: Uint8Array): void {
    if (this.rules.part !== 'dce') return;
    const explanation = octets.subarray(0, 3);
    this.send(INTERFACE_CHANNEL, { type: 'diagnostic', diagnostic, explanation });
  }

  private send(channel: number, body: PacketBody): void {
    if (this.fault || this.state === 'closed') return;
    if (this.rules.xot && body.type === 'call-request') this.takeUnusedConnection();
    this.unsent.push(this.encode(channel, body));
    this.link.wake();
    if (this.unsent.length <= MOST_UNSENT) return;
    this.giveUp(
      'flooded',
      'The other end keeps sending packets and takes none of the answers: have it checked.',
    );
  }

  /** RFC 1613: the other end may close the connection after a clear, so no second call uses it. */
  private takeUnusedConnection(): void {
    if (this.carriedCall && this.link.reconnect) {
      const lastPackets: Uint8Array[] = [];
      for (let next = this.unsent.shift(); next; next = this.unsent.shift()) lastPackets.push(next);
      this.link.reconnect(lastPackets);
    }
    this.carriedCall = true;
  }

  private schedule(call: VirtualCall): void {
    if (call.waitsForTurn) return;
    call.waitsForTurn = true;
    this.turns.push(call);
    this.link.wake();
  }

  private next(): Uint8Array | undefined {
    while (this.unsent.length === 0 && !this.fault) {
      const call = this.turns.shift();
      if (!call) return undefined;
      call.waitsForTurn = false;
      const body = call.next();
      if (!body) continue;
      call.wake();
      return this.encode(call.channel, body);
    }
    return this.unsent.shift();
  }

  private encode(channel: number, body: PacketBody): Uint8Array {
    return encodePacket({ modulo: this.modulo, channel }, body, this.rules.format);
  }

  private giveUp(code: string, message: string): void {
    this.fault = new Fault('network', code, message, { retry: 'later' });
    this.unsent.clear();
    this.closing = true;
    this.link.close();
  }

  private linkClosed(fault: Fault | undefined): void {
    this.state = 'closed';
    this.restartTimer.stop();
    for (const call of [...this.calls.values()]) call.end(clearingWithoutPacket('link', fault));
    this.user.closed(fault);
  }
}
