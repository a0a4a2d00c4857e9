/**
 * Centralex: a relay takes calls for a station that cannot be reached from outside. The station keeps
 * a connection to it standing. When a caller comes, that connection becomes the call, and the station
 * connects anew afterwards.
 */
import { type Cancel, type Clock, Timer } from '../core/clock';
import { Fault } from '../core/fault';
import type { AnsweringUser, OctetLine } from '../core/line';
import { latin1Octets } from '../core/octets';
import { SharedLine } from '../core/shared-line';
import type { TelexServer } from './directory';
import { accountOctets, type TelexAccount } from './wire/entry';
import { reasonIn, TELEX_PACKET, telexPacket, TelexPacketReader } from './wire/packet';

export const CENTRALEX_PORT = 49491;

const RELAY_PACKET = { connect: 0x81, confirm: 0x82, call: 0x83, accept: 0x84, error: 0xff };

type State = 'resting' | 'connecting' | 'registering' | 'standing' | 'in-call' | 'stopped';
type Event = 'due' | 'connected' | 'confirmed' | 'caller' | 'lost';

/** From any state, `stop` leads to `stopped`. */
const TRANSITIONS: Readonly<Record<State, Partial<Record<Event, State>>>> = {
  resting: { due: 'connecting' },
  connecting: { connected: 'registering', lost: 'resting' },
  registering: { confirmed: 'standing', lost: 'resting' },
  standing: { caller: 'in-call', lost: 'resting' },
  'in-call': { lost: 'resting' },
  stopped: {},
};

// Times in milliseconds.
const HEARTBEAT = 15_000;
const SILENCE = 35_000;
const REST = { afterCall: 2000, afterFault: 15_000, afterRefusal: 300_000 };

export class CentralexClient {
  private state: State = 'resting';
  private line: OctetLine | undefined;
  private cancelConnecting: Cancel | undefined;
  private refusal: { readonly pin: number; readonly at: number } | undefined;
  private readonly rest: Timer;
  private readonly heartbeat: Timer;
  private readonly silence: Timer;

  constructor(
    private readonly relay: TelexServer,
    /** Asked at each connection, since the PIN may have been changed. */
    private readonly account: () => TelexAccount | Fault,
    private readonly clock: Clock,
    private readonly user: AnsweringUser,
  ) {
    this.rest = new Timer(clock, () => this.connect());
    this.heartbeat = new Timer(clock, () => {
      this.line?.write(telexPacket(TELEX_PACKET.heartbeat));
      this.heartbeat.start(HEARTBEAT);
    });
    this.silence = new Timer(clock, () => this.lose(this.fault('was silent for 35 s')));
    this.rest.start(0);
  }

  /** A call goes on. Else the relay is asked to tell callers that we are absent. */
  stop(): void {
    if (this.state === 'standing') {
      this.line?.write(telexPacket(TELEX_PACKET.end, latin1Octets('abs')));
    }
    this.state = 'stopped';
    this.rest.stop();
    this.letGo()?.close();
  }

  private handle(event: Event): boolean {
    const to = TRANSITIONS[this.state][event];
    this.state = to ?? this.state;
    return to !== undefined;
  }

  private connect(): void {
    const account = this.account();
    if (!(account instanceof Fault) && this.isRefused(account)) {
      this.rest.start(REST.afterFault);
      return;
    }
    this.handle('due');
    if (account instanceof Fault) {
      this.lose(account);
      return;
    }
    this.silence.start(SILENCE);
    this.cancelConnecting = this.relay.connect({
      connected: (line) => this.register(line, account),
      failed: ({ message }) => this.lose(this.fault('cannot be reached', message)),
    });
  }

  /** A PIN that was refused will be refused again, so the relay is not pestered with it. */
  private isRefused({ pin }: TelexAccount): boolean {
    return this.refusal?.pin === pin && this.clock.now() - this.refusal.at < REST.afterRefusal;
  }

  private register(connection: OctetLine, account: TelexAccount): void {
    const reader = new TelexPacketReader();
    const line: SharedLine = new SharedLine(connection, this.clock, () => {
      if (this.line === line) this.lose(this.fault('hung up'));
      else if (taken && this.handle('lost')) this.rest.start(REST.afterCall);
    });
    let taken = false;
    const received = (octets: Uint8Array): void => {
      reader.add(octets);
      while (this.line === line) {
        const packet = reader.take();
        if (packet === undefined) return;
        taken = packet.type === RELAY_PACKET.call && this.handle('caller');
        if (taken) this.takeCall(line, reader.rest);
        else this.hear(packet.type, reasonIn(packet.value), account);
      }
    };
    this.handle('connected');
    this.cancelConnecting = undefined;
    this.line = line;
    line.attach({ received, closed: () => undefined });
    line.write(telexPacket(RELAY_PACKET.connect, accountOctets(account)));
  }

  private hear(type: number, reason: string, account: TelexAccount): void {
    if (type === TELEX_PACKET.reject || type === RELAY_PACKET.error) {
      const advice = 'Check the number and the PIN.';
      if (reason.toLowerCase() === 'na') this.refusal = { pin: account.pin, at: this.clock.now() };
      this.lose(this.fault(`refused ${account.number} (${reason})`, advice));
    } else if (type === TELEX_PACKET.end) {
      this.lose(this.fault('hung up'));
    } else if (type === RELAY_PACKET.confirm && this.handle('confirmed')) {
      this.heartbeat.start(HEARTBEAT);
      this.user.ready();
    }
    if (this.state === 'standing') this.silence.start(SILENCE);
  }

  private takeCall(line: SharedLine, unread: Uint8Array): void {
    this.letGo();
    line.write(telexPacket(RELAY_PACKET.accept));
    line.handOver([unread]);
    this.user.connected(line);
  }

  private lose(fault: Fault): void {
    if (!this.handle('lost')) return;
    this.letGo()?.close();
    this.rest.start(REST.afterFault);
    this.user.unavailable(fault);
  }

  private letGo(): OctetLine | undefined {
    const { line } = this;
    this.line = undefined;
    this.cancelConnecting?.();
    this.cancelConnecting = undefined;
    this.heartbeat.stop();
    this.silence.stop();
    return line;
  }

  private fault(what: string, more = 'Calls cannot come in until it is back.'): Fault {
    return new Fault(
      'line',
      'centralex',
      `The Centralex relay ${this.relay.name} ${what}. ${more}`,
    );
  }
}
