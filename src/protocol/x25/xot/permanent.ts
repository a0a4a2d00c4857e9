/**
 * A permanent circuit over XOT (RFC 1613). Whoever opened the connection names the circuit in
 * a set-up packet, the other end answers with a status, and both reset it. Only then does the link
 * open, so the packet layer finds the circuit in data transfer, as it would after a restart.
 */
import { Timer, type Clock } from '../../core/clock';
import { Fault } from '../../core/fault';
import { bigEndian, concat, latin1Octets, latin1Text, readBigEndian } from '../../core/octets';
import type { DataLink, ResettableUser } from '../../core/services';
import { ResetCause } from '../wire/causes';
import { Diagnostic } from '../wire/diagnostics';
import type { PacketBody, PacketHeader } from '../wire/packet';
import { decodePacket, encodePacket } from '../wire/packet-codec';
import { rulesFor, type Flow, type PacketSettings } from '../call/settings';

const SETUP_TYPE = 0xf5;
const VERSION = 0x81;
const FIXED_SIZE = 15;
const SETUP_TIME_LIMIT = 60_000;
const USUAL_INTERFACE = 'Serial0';

const Status = {
  fine: 0x00,
  connected: 0x12,
  noInterface: 0x13,
  noCircuit: 0x16,
  flow: 0x18,
  protocol: 0x1a,
};

const STATUS_WORDS: Readonly<Record<number, string>> = {
  [Status.noInterface]: 'no such interface',
  0x14: 'the interface is down',
  0x15: 'not an X.25 interface',
  [Status.noCircuit]: 'no such circuit',
  0x17: 'the configurations differ',
  [Status.flow]: 'packet size or window differ',
  0x19: 'packet size or window not supported',
  [Status.protocol]: 'protocol error',
};

interface End {
  readonly name: string;
  readonly channel: number;
}

export interface Setup {
  readonly status: number;
  readonly initiator: End;
  readonly responder: End;
  /** The sender's windows in and out, then the logarithms of its packet sizes in and out. */
  readonly flow: readonly number[];
}

function flowOctets({ packetSize, window }: Flow): number[] {
  return [window, window, Math.log2(packetSize), Math.log2(packetSize)];
}

function encodeSetup(
  header: PacketHeader,
  { status, initiator, responder, flow }: Setup,
): Uint8Array {
  const end = ({ name, channel }: End): number[] => [name.length, ...bigEndian(channel, 2)];
  return concat([
    encodePacket(header, { type: 'reset-confirmation' }).subarray(0, 2),
    [SETUP_TYPE, VERSION, status, ...end(initiator), ...end(responder), ...flow],
    latin1Octets(initiator.name + responder.name),
  ]);
}

export function decodeSetup(octets: Uint8Array): Setup | undefined {
  const [, , type, version, status = 0, firstLength = 0, , , secondLength = 0] = octets;
  const whole = octets.length === FIXED_SIZE + firstLength + secondLength;
  if (type !== SETUP_TYPE || version !== VERSION || !whole) return undefined;
  const names = latin1Text(octets.subarray(FIXED_SIZE));
  return {
    status,
    initiator: { name: names.slice(0, firstLength), channel: readBigEndian(octets, 6, 2) },
    responder: { name: names.slice(firstLength), channel: readBigEndian(octets, 9, 2) },
    flow: [...octets.subarray(11, FIXED_SIZE)],
  };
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
      status: Status.fine,
      initiator: { name: interfaceName ?? USUAL_INTERFACE, channel },
      responder: { name: remoteInterfaceName ?? USUAL_INTERFACE, channel: remoteChannel },
      flow: this.flow,
    });
  }

  private receiveSetup(setup: Setup | undefined): void {
    const answering = this.settings.role === 'called';
    const status = setup && (answering ? this.judge(setup) : setup.status);
    if (setup && status !== undefined && answering) {
      this.sendSetup({ ...setup, status, flow: this.flow });
    }
    if (status !== Status.fine && status !== Status.connected) {
      return this.refuse(STATUS_WORDS[status ?? Status.protocol] ?? 'refused');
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
  private judge({ responder, flow }: Setup): number {
    const { interfaceName = responder.name } = this.settings;
    if (responder.name.toLowerCase() !== interfaceName.toLowerCase()) return Status.noInterface;
    if (responder.channel !== this.header.channel) return Status.noCircuit;
    return flow.every((value, at) => value === this.flow[at]) ? Status.fine : Status.flow;
  }

  private receiveReset(octets: Uint8Array, user: ResettableUser): void {
    const { type } = decodePacket(octets).body;
    if (type !== 'reset-request' && type !== 'reset-confirmation') return;
    this.state = 'open';
    this.timer.stop();
    user.opened();
  }

  private sendSetup(setup: Setup): void {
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
