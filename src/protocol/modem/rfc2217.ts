/** A serial port behind a terminal server: telnet with the com port option of RFC 2217. */
import { Timer, type Clock } from '../core/clock';
import { Fault } from '../core/fault';
import { LineInput } from '../core/line-input';
import type { OctetLine } from '../core/line';
import { bigEndian } from '../core/octets';
import {
  ALL_OFF,
  type Circuits,
  type CircuitState,
  type OpeningUser,
  type OpenPort,
  type Outputs,
  type Port,
  type PortSettings,
  type PortUser,
} from './port';
import { TelnetFilter, TelnetOption } from './telnet';

const Command = {
  rate: 1,
  dataBits: 2,
  parity: 3,
  stopBits: 4,
  control: 5,
  modemState: 7,
  suspend: 8,
  resume: 9,
  modemStateMask: 11,
} as const;
/** Added to a command's code when the server sends it. */
const FROM_SERVER = 100;

const PARITY = { none: 1, odd: 2, even: 3 } as const;
const Control = { noFlow: 1, hardwareFlow: 3, dtrOn: 8, dtrOff: 9, rtsOn: 11, rtsOff: 12 } as const;
const ModemState = { cts: 0x10, dsr: 0x20, dcd: 0x80, all: 0xff } as const;

const AGREEMENT_LIMIT = 5000;
const { binary, suppressGoAhead, comPort } = TelnetOption;

export function rfc2217Port(connect: OpenPort, settings: PortSettings, clock: Clock): OpenPort {
  return (user) => {
    let port: RemotePort | undefined;
    const cancel = connect({
      connected: (line) => (port = new RemotePort(line, settings, clock, user)),
      failed: (fault) => user.failed(fault),
    });
    return () => (port ? port.close() : cancel());
  };
}

class RemotePort implements Port, Circuits {
  readonly bitsPerSecond: number;
  readonly circuits: Circuits = this;
  state: CircuitState = ALL_OFF;
  /** Defined while the server has asked us to stop sending. */
  private held: Uint8Array[] | undefined;
  private readonly input: LineInput<PortUser>;
  private readonly telnet: TelnetFilter;
  private readonly agreementLimit: Timer;

  constructor(
    private readonly line: OctetLine,
    private readonly settings: PortSettings,
    private readonly clock: Clock,
    private opening: OpeningUser | undefined,
  ) {
    this.bitsPerSecond = settings.baud;
    this.input = new LineInput(clock);
    this.agreementLimit = new Timer(clock, () => this.decided(false));
    this.telnet = new TelnetFilter(
      { ours: [binary, suppressGoAhead, comPort], theirs: [binary, suppressGoAhead] },
      {
        // Answers are dropped while the server is not reading, so that they cannot pile up.
        send: (octets) => {
          if (!line.congested || octets.length > 3) line.write(octets);
        },
        decided: (option, enabled) => {
          if (option === comPort) this.decided(enabled);
        },
        subnegotiation: (option, [code = 0, value = 0]) => {
          if (option === comPort) this.notified(code - FROM_SERVER, value);
        },
      },
    );
    line.attach({
      received: (octets) => this.input.deliver(this.telnet.decode(octets)),
      drained: () => this.drained(),
      closed: (fault = serverClosed()) => {
        this.takeOpener()?.failed(fault);
        this.input.end(fault);
      },
    });
    this.telnet.offer();
    this.agreementLimit.start(AGREEMENT_LIMIT);
  }

  get congested(): boolean {
    return this.line.congested || this.held !== undefined;
  }

  attach(user: PortUser): void {
    this.input.attach(user);
  }

  write(octets: Uint8Array): void {
    if (this.held) this.held.push(octets);
    else this.line.write(this.telnet.encode(octets));
  }

  close(): void {
    this.takeOpener();
    this.line.close();
  }

  set(outputs: Partial<Outputs>): void {
    const { dtr, rts } = outputs;
    if (dtr !== undefined) this.command(Command.control, dtr ? Control.dtrOn : Control.dtrOff);
    if (rts !== undefined) this.command(Command.control, rts ? Control.rtsOn : Control.rtsOff);
    this.state = { ...this.state, ...outputs };
    this.clock.after(0, () => this.input.user?.circuitsChanged?.());
  }

  private takeOpener(): OpeningUser | undefined {
    const { opening } = this;
    this.opening = undefined;
    this.agreementLimit.stop();
    return opening;
  }

  /** No acknowledgement is awaited: servers leave out those for what their port cannot do. */
  private decided(agreed: boolean): void {
    const opener = this.takeOpener();
    if (!opener) return;
    if (!agreed) {
      this.line.close();
      opener.failed(notRfc2217());
      return;
    }
    const { baud, dataBits, parity, hardwareFlow } = this.settings;
    this.command(Command.rate, ...bigEndian(baud, 4));
    this.command(Command.dataBits, dataBits);
    this.command(Command.parity, PARITY[parity]);
    this.command(Command.stopBits, 1);
    this.command(Command.control, hardwareFlow ? Control.hardwareFlow : Control.noFlow);
    this.command(Command.modemStateMask, ModemState.all);
    opener.connected(this);
  }

  private notified(code: number, value: number): void {
    if (code === Command.modemState) {
      const on = (bit: number): boolean => (value & bit) !== 0;
      const { cts, dsr, dcd } = ModemState;
      this.state = { ...this.state, cts: on(cts), dsr: on(dsr), dcd: on(dcd) };
      this.input.user?.circuitsChanged?.();
    } else if (code === Command.suspend) this.held ??= [];
    else if (code === Command.resume) {
      const { held = [] } = this;
      this.held = undefined;
      for (const octets of held) this.write(octets);
      this.drained();
    }
  }

  private drained(): void {
    if (!this.congested) this.input.user?.drained?.();
  }

  private command(code: number, ...value: number[]): void {
    this.telnet.subnegotiate(comPort, [code, ...value]);
  }
}

const serverClosed = (): Fault =>
  new Fault(
    'line',
    'port-lost',
    'The terminal server closed the connection: check that its port exists and is not in use.',
  );

const notRfc2217 = (): Fault =>
  new Fault(
    'line',
    'not-rfc2217',
    'The server does not speak RFC 2217: turn that on for its port, or use tcp:// for a raw port.',
    { retry: 'never' },
  );
