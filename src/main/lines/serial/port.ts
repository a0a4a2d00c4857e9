/** A serial port as a line, with its control circuits. */
import { Timer, type Cancel, type Clock } from '../../../protocol/core/clock';
import type { Fault } from '../../../protocol/core/fault';
import { LineInput } from '../../../protocol/core/line-input';
import {
  ALL_OFF,
  type Circuits,
  type CircuitState,
  type Inputs,
  type OpenPort,
  type Outputs,
  type Port,
  type PortSettings,
  type PortUser,
} from '../../../protocol/modem/port';
import { openBinding, type Binding } from './binding';
import { openFault, unplugged } from './faults';

interface SerialSettings extends PortSettings {
  /** RTS switches a carrier, so the circuits must be watched closely. */
  readonly keyed: boolean;
}

const READ_SIZE = 4096;
const HIGH_WATER = 2048;
/** Milliseconds between two looks at the circuits, for which there are no events. */
const POLL = { awaitingCts: 2, keyed: 15, usual: 200, noCircuits: 1000 } as const;
const FLUSH_LIMIT = 2000;
/** A port that has just been closed, as between two calls, may stay locked for a moment. */
const LOCK = { tries: 6, pause: 100 } as const;

export function serialPort(path: string, settings: SerialSettings, clock: Clock): OpenPort {
  return (user) => {
    let cancelled = false;
    const open = (triesLeft: number): void => {
      openBinding(path, settings).then(
        ({ binding, inputs }) => {
          const port = new SerialLine(binding, inputs, path, settings, clock);
          if (cancelled) port.close();
          else user.connected(port);
        },
        (error: unknown) => {
          if (cancelled) return;
          const fault = openFault(error, path, settings.baud);
          if (fault.code !== 'port-locked' || triesLeft === 1) user.failed(fault);
          else cancelPause = clock.after(LOCK.pause, () => open(triesLeft - 1));
        },
      );
    };
    let cancelPause: Cancel | undefined;
    open(LOCK.tries);
    return () => {
      cancelled = true;
      cancelPause?.();
    };
  };
}

class SerialLine implements Port, Circuits {
  readonly bitsPerSecond: number;
  readonly circuits: Circuits | undefined;
  state: CircuitState;
  congested = false;
  private phase: 'open' | 'closing' | 'closed' = 'open';
  private queue: Uint8Array[] = [];
  private unwritten = 0;
  private setting = Promise.resolve();
  private readonly input: LineInput<PortUser>;
  private readonly poll: Timer;
  private readonly flushLimit: Timer;

  constructor(
    private readonly binding: Binding,
    inputs: Inputs | undefined,
    private readonly path: string,
    private readonly settings: SerialSettings,
    private readonly clock: Clock,
  ) {
    this.bitsPerSecond = settings.baud;
    this.circuits = inputs && this;
    this.state = { ...ALL_OFF, ...inputs };
    this.input = new LineInput(clock);
    this.poll = new Timer(clock, () => this.look());
    this.flushLimit = new Timer(clock, () => this.shut());
    this.poll.start(this.pollInterval);
    this.read();
  }

  attach(user: PortUser): void {
    this.input.attach(user);
  }

  write(octets: Uint8Array): void {
    if (this.phase !== 'open' || octets.length === 0) return;
    const idle = this.unwritten === 0;
    this.queue.push(octets);
    this.unwritten += octets.length;
    this.congested ||= this.unwritten > HIGH_WATER;
    if (idle) this.writeQueue();
  }

  close(): void {
    if (this.phase !== 'open') return;
    this.phase = 'closing';
    this.flushLimit.start(this.unwritten > 0 ? FLUSH_LIMIT : 0);
  }

  set(outputs: Partial<Outputs>): void {
    if (this.phase !== 'open') return;
    this.state = { ...this.state, ...outputs };
    // Both every time: the binding turns on whichever is left out.
    const { dtr, rts } = this.state;
    this.setting = this.setting.then(() => this.binding.set({ dtr, rts })).catch(() => undefined);
    this.poll.start(this.pollInterval);
    this.clock.after(0, () => this.input.user?.circuitsChanged?.());
  }

  private get pollInterval(): number {
    if (!this.circuits) return POLL.noCircuits;
    if (!this.settings.keyed) return POLL.usual;
    return this.state.rts && !this.state.cts ? POLL.awaitingCts : POLL.keyed;
  }

  private read(): void {
    const buffer = Buffer.allocUnsafe(READ_SIZE);
    const next = (): void => {
      this.binding.read(buffer, 0, READ_SIZE).then(
        ({ bytesRead }) => {
          if (this.phase === 'closed') return;
          const octets = new Uint8Array(buffer.subarray(0, bytesRead));
          next();
          this.input.deliver(octets);
        },
        () => this.shut(unplugged(this.path)),
      );
    };
    next();
  }

  private writeQueue(): void {
    const octets = Buffer.concat(this.queue);
    this.queue = [];
    this.binding.write(octets).then(
      () => {
        this.unwritten -= octets.length;
        if (this.phase === 'closed') return;
        if (this.unwritten > 0) this.writeQueue();
        else if (this.phase === 'closing') this.shut();
        else if (this.congested) {
          this.congested = false;
          this.input.user?.drained?.();
        }
      },
      () => this.shut(unplugged(this.path)),
    );
  }

  /** Also finds a port that was unplugged between two reads, on which the binding would spin. */
  private look(): void {
    this.binding.get().then(
      ({ cts, dsr, dcd }) => {
        if (this.phase === 'closed') return;
        const before = this.state;
        this.state = { ...before, cts, dsr, dcd };
        this.poll.start(this.pollInterval);
        if (cts !== before.cts || dsr !== before.dsr || dcd !== before.dcd) {
          this.input.user?.circuitsChanged?.();
        }
      },
      (error: unknown) => {
        const gone = /input\/output|i\/o error|no such device|not configured/i.test(String(error));
        if (gone || this.circuits) this.shut(unplugged(this.path));
        else if (this.phase !== 'closed') this.poll.start(this.pollInterval);
      },
    );
  }

  private shut(fault?: Fault): void {
    if (this.phase === 'closed') return;
    const reported = this.phase === 'open' ? fault : undefined;
    this.phase = 'closed';
    this.poll.stop();
    this.flushLimit.stop();
    const ignore = (): void => undefined;
    // With CTS off the system would wait half a minute for octets that cannot leave.
    const stuck = this.circuits && this.settings.hardwareFlow && !this.state.cts;
    void this.setting
      .then(() => (stuck ? this.binding.flush() : undefined))
      .catch(ignore)
      .then(() => this.binding.close())
      .catch(ignore)
      .then(() => this.input.end(reported));
  }
}
