/**
 * A permanent circuit over XOT (RFC 1613). Whoever opened the connection names the circuit in
 * a set-up packet, the other end answers with a status, and both reset it. Only then does the link
 * open, so the packet layer finds the circuit in data transfer, as it would after a restart.
 */
import { Timer, type Clock } from '../../core/clock';
import { Fault } from '../../core/fault';
import type { DataLink, ResettableUser } from '../../core/services';
import { ResetCause } from '../wire/causes';
import {
  decodeSetup,
  encodeSetup,
  CircuitStatus,
  CIRCUIT_STATUS_WORDS,
  type CircuitSetup,
} from '../wire/circuit-setup';
import { Diagnostic } from '../wire/diagnostics';
import type { PacketBody, PacketHeader } from '../wire/packet';
import { decodePacket, encodePacket } from '../wire/packet-codec';
import { rulesFor, type Flow, type PacketSettings } from '../call/settings';

const SETUP_TIME_LIMIT = 60_000;
const USUAL_INTERFACE = 'Serial0';

function flowOctets({ packetSize, window }: Flow): number[] {
  return [window, window, Math.log2(packetSize), Math.log2(packetSize)];
}

export class PermanentXotLink implements DataLink {
  readonly maximumSize: number;
  readonly preferredSize: number;

  private state: 'setting-up' | 'resetting' | 'open' | 'refused' = 'setting-up';
  private fault: Fault | undefined;
  private readonly unsent: Uint8Array[] = [];
  private readonly header: PacketHeader;
  private readonly flow: readonly number[];
  private readonly timer: Timer;

  constructor(
    private readonly records: DataLink,
    channel: number,
    private readonly settings: PacketSettings,
    clock: Clock,
  ) {
    this.maximumSize = this.preferredSize = records.maximumSize;
    this.header = { modulo: settings.modulo ?? 8, channel };
    this.flow = flowOctets(rulesFor(settings).standard);
    this.timer = new Timer(clock, () => this.refuse('no answer'));
  }

  attach(user: ResettableUser): void {
    this.timer.start(SETUP_TIME_LIMIT);
    this.records.attach({
      opened: () => {
        if (this.settings.role === 'caller') this.propose();
      },
      next: () => this.unsent.shift() ?? (this.state === 'open' ? user.next() : undefined),
      received: (octets) => {
        if (this.state === 'open') user.received(octets);
        else if (this.state === 'setting-up') this.receiveSetup(decodeSetup(octets));
        else if (this.state === 'resetting') this.receiveReset(octets, user);
      },
      reset: () => user.reset(),
      closed: (fault) => {
        this.timer.stop();
        user.closed(this.fault ?? fault);
      },
    });
  }

  wake(): void {
    this.records.wake();
  }

  close(): void {
    this.records.close();
  }

  private propose(): void {
    const { channel } = this.header;
    const { interfaceName, remoteInterfaceName, remoteChannel = channel } = this.settings;
    this.sendSetup({
      status: CircuitStatus.fine,
      initiator: { name: interfaceName ?? USUAL_INTERFACE, channel },
      responder: { name: remoteInterfaceName ?? USUAL_INTERFACE, channel: remoteChannel },
      flow: this.flow,
    });
  }

  private receiveSetup(setup: CircuitSetup | undefined): void {
    const answering = this.settings.role === 'called';
    const status = setup && (answering ? this.judge(setup) : setup.status);
    if (setup && status !== undefined && answering) {
      this.sendSetup({ ...setup, status, flow: this.flow });
    }
    if (status !== CircuitStatus.fine && status !== CircuitStatus.connected) {
      return this.refuse(CIRCUIT_STATUS_WORDS[status ?? CircuitStatus.protocol] ?? 'refused');
    }
    this.state = 'resetting';
    const reset: PacketBody = {
      type: 'reset-request',
      cause: ResetCause.networkOperational,
      diagnostic: Diagnostic.none,
    };
    this.unsent.push(encodePacket(this.header, reset));
    this.wake();
  }

  /** An end with no name of its own answers to any. */
  private judge({ responder, flow }: CircuitSetup): number {
    const { interfaceName = responder.name } = this.settings;
    if (responder.name.toLowerCase() !== interfaceName.toLowerCase())
      return CircuitStatus.noInterface;
    if (responder.channel !== this.header.channel) return CircuitStatus.noCircuit;
    return flow.every((value, at) => value === this.flow[at])
      ? CircuitStatus.fine
      : CircuitStatus.flow;
  }

  private receiveReset(octets: Uint8Array, user: ResettableUser): void {
    const { type } = decodePacket(octets).body;
    if (type !== 'reset-request' && type !== 'reset-confirmation') return;
    this.state = 'open';
    this.timer.stop();
    user.opened();
  }

  private sendSetup(setup: CircuitSetup): void {
    this.unsent.push(encodeSetup(this.header, setup));
    this.wake();
  }

  private refuse(why: string): void {
    this.state = 'refused';
    this.timer.stop();
    this.fault = new Fault(
      'network',
      'circuit-refused',
      `The permanent circuit was not set up (${why}): compare the interface names, channels and default sizes at both ends.`,
      { retry: 'later' },
    );
    this.records.close();
  }
}
