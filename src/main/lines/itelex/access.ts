/** Calls on the i-Telex network: out to one station or by the directory, and in by a port or a relay. */
import { type Cancel, Timer } from '../../../protocol/core/clock';
import { Fault, orBadNumber } from '../../../protocol/core/fault';
import type {
  AnsweringUser,
  DiallingUser,
  LineAccess,
  OctetLine,
} from '../../../protocol/core/line';
import { latin1Octets } from '../../../protocol/core/octets';
import { checkTelexAddress } from '../../../protocol/telex/address';
import type { OutgoingTelex } from '../../../protocol/telex/call/sender';
import { CentralexClient } from '../../../protocol/telex/centralex';
import { noConnection } from '../../../protocol/telex/faults';
import { TELEX_PACKET, telexPacket } from '../../../protocol/telex/wire/packet';
import { describeEndpoint, type Endpoint } from '../address';
import type { Opening } from '../kind';
import { TcpAccess } from '../tcp/access';
import { connectLine } from '../tcp/socket';
import type { ItelexSettings } from './parameters';
import { accountOf, directoryOf, listeningAt, relayEndpoint, serverAt, stationAt } from './servers';

/** What dialling has found out about the machine at the end of a line. */
type CalledMachine = Pick<OutgoingTelex, 'mode' | 'extension'>;

/** Milliseconds. */
const UPDATE_INTERVAL = 3_600_000;

const BUSY = telexPacket(TELEX_PACKET.reject, latin1Octets('occ'));
const NO_WAY_IN = new Fault(
  'line',
  'calls-out-only',
  'The line itelex: has no way to take calls: name a Centralex relay, or an address to listen at.',
);

const machines = new WeakMap<OctetLine, CalledMachine>();

export function machineOn(line: OctetLine): CalledMachine {
  return machines.get(line) ?? { mode: 'baudot', extension: '' };
}

/** A connected line is its service's to close, so this holds only the listener. */
export class ItelexAccess implements LineAccess {
  private listener: TcpAccess | undefined;

  constructor(
    private readonly settings: ItelexSettings,
    private readonly opening: Opening,
  ) {}

  dial(address: string, user: DiallingUser): Cancel {
    const cancel = orBadNumber('line', () => this.call(address, user));
    return cancel instanceof Fault
      ? this.opening.clock.after(0, () => user.failed(cancel))
      : cancel;
  }

  answer(user: AnsweringUser): Cancel {
    const [relay, endpoint] = [relayEndpoint(this.settings), listeningAt(this.settings)];
    if (relay !== undefined) return this.answerThrough(relay, user);
    if (endpoint !== undefined) return this.answerAt(endpoint, user);
    return this.opening.clock.after(0, () => user.unavailable(NO_WAY_IN));
  }

  close(done: () => void): void {
    if (this.listener) this.listener.close(done);
    else this.opening.clock.after(0, done);
  }

  /** Throws InputError if it is no telex number, or there is nowhere to look it up. */
  private call(address: string, user: DiallingUser): Cancel {
    const { settings } = this;
    const { number, extension = settings.extension } = checkTelexAddress(address);
    const station = stationAt(settings.url);
    if (station !== undefined) {
      const mode = settings.asciiStation ? 'ascii' : 'baudot';
      return this.connect(station, { mode, extension: extension ?? '' }, user);
    }
    this.tell(`Looking up ${number}`);
    let cancel = directoryOf(settings, this.opening.clock).lookUp(number, (entry) => {
      if (entry instanceof Fault) return user.failed(entry);
      const machine = { mode: entry.kind, extension: extension ?? entry.extension };
      cancel = this.connect(entry, machine, user);
    });
    return () => cancel();
  }

  private connect(endpoint: Endpoint, machine: CalledMachine, user: DiallingUser): Cancel {
    this.tell(`Connecting to ${describeEndpoint(endpoint)}`);
    return connectLine(endpoint, this.opening.clock, {
      connected: (line) => {
        machines.set(line, machine);
        user.connected(line);
      },
      failed: (fault) => user.failed(noConnection(fault)),
    });
  }

  private answerAt(endpoint: Endpoint, user: AnsweringUser): Cancel {
    const { clock } = this.opening;
    let cancelUpdate: Cancel | undefined;
    const hourly = new Timer(clock, () => {
      cancelUpdate = this.update();
      hourly.start(UPDATE_INTERVAL);
    });
    // The telex call has limits of its own on silence.
    this.listener ??= new TcpAccess(
      endpoint,
      { ...this.settings, idleSeconds: 0 },
      this.opening,
      BUSY,
    );
    const stop = this.listener.answer({
      ready: () => {
        hourly.ensure(0);
        user.ready();
      },
      connected: (line, origin) => user.connected(line, origin),
      unavailable: (fault) => user.unavailable(fault),
    });
    return () => {
      hourly.stop();
      cancelUpdate?.();
      stop();
    };
  }

  private update(): Cancel | undefined {
    const { settings, opening } = this;
    if (settings.publicPort === undefined) return undefined;
    const report = (outcome: string | Fault): void => {
      const text =
        outcome instanceof Fault ? outcome.message : `The subscriber server has us at ${outcome}.`;
      opening.emit({ kind: 'notice', text });
    };
    const account = accountOf(settings, opening.secrets);
    if (account instanceof Fault) return opening.clock.after(0, () => report(account));
    return directoryOf(settings, opening.clock).update(account, settings.publicPort, report);
  }

  private answerThrough(relay: Endpoint, user: AnsweringUser): Cancel {
    const { clock, secrets } = this.opening;
    const account = (): ReturnType<typeof accountOf> => accountOf(this.settings, secrets);
    const client = new CentralexClient(serverAt(relay, clock), account, clock, user);
    return () => client.stop();
  }

  private tell(text: string): void {
    this.opening.emit({ kind: 'step', step: 'dialling', text });
  }
}
