import type { Clock } from '../core/clock';
import { Fault } from '../core/fault';
import { LineInput } from '../core/line-input';
import {
  ALL_OFF,
  type CircuitState,
  type Inputs,
  type OpenPort,
  type Outputs,
  type Port,
  type PortUser,
} from '../modem/port';

export interface SocketOptions {
  readonly baud?: number | undefined;
  /** False for a port like a pseudo-terminal, where only opening and closing move DTR. */
  readonly circuits?: boolean;
}

/** The modem behind a socket. */
interface SocketDevice {
  written(octets: Uint8Array): void;
  outputsChanged(outputs: Outputs): void;
  congested(): boolean;
}

/** The serial side of a simulated modem. It takes no time, and can be unplugged. */
export class ModemSocket {
  private state: CircuitState = ALL_OFF;
  private input: LineInput<PortUser> | undefined;
  private plugged = true;

  constructor(
    private readonly clock: Clock,
    private readonly device: SocketDevice,
    private readonly options: SocketOptions,
  ) {}

  readonly open: OpenPort = (user) =>
    this.clock.after(0, () => {
      if (this.plugged && !this.input) user.connected(this.connect());
      else user.failed(this.plugged ? fault('port-locked', 'is in use') : unplugged());
    });

  setPlugged(plugged: boolean): void {
    this.plugged = plugged;
    if (!plugged) this.disconnect(unplugged());
  }

  send(octets: Uint8Array): void {
    this.tell((input) => input.deliver(octets));
  }

  drained(): void {
    this.tell((input) => input.user?.drained?.());
  }

  signal(inputs: Partial<Inputs>): void {
    this.change(inputs);
  }

  private connect(): Port {
    const input = new LineInput<PortUser>(this.clock);
    const { device } = this;
    const state = (): CircuitState => this.state;
    const whileOpen = (action: () => void): void => {
      this.clock.after(0, () => {
        if (this.input === input) action();
      });
    };
    const circuits = {
      get state(): CircuitState {
        return state();
      },
      set: (outputs: Partial<Outputs>): void => whileOpen(() => this.drive(outputs)),
    };
    this.input = input;
    this.drive({ dtr: true });
    return {
      bitsPerSecond: this.options.baud,
      circuits: this.options.circuits === false ? undefined : circuits,
      get congested(): boolean {
        return device.congested();
      },
      attach: (user) => input.attach(user),
      write: (octets) => whileOpen(() => device.written(octets)),
      close: () => whileOpen(() => this.disconnect()),
    };
  }

  private disconnect(cause?: Fault): void {
    const { input } = this;
    this.input = undefined;
    this.drive({ dtr: false, rts: false });
    this.clock.after(0, () => input?.end(cause));
  }

  private drive(outputs: Partial<Outputs>): void {
    this.change(outputs);
    this.device.outputsChanged(this.state);
  }

  private change(circuits: Partial<CircuitState>): void {
    this.state = { ...this.state, ...circuits };
    if (this.options.circuits !== false) this.tell((input) => input.user?.circuitsChanged?.());
  }

  private tell(event: (input: LineInput<PortUser>) => void): void {
    const { input } = this;
    if (input) this.clock.after(0, () => event(input));
  }
}

const fault = (code: string, state: string): Fault =>
  new Fault('line', code, `The simulated modem ${state}.`);
const unplugged = (): Fault => fault('unplugged', 'is unplugged');
