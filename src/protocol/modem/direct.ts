/** A port with nothing to dial: a cable, or a leased-line or radio modem. The line is always there. */
import { Timer, type Clock } from '../core/clock';
import type { Fault } from '../core/fault';
import { LineInput } from '../core/line-input';
import type { CarrierKeying, LineAccess, OctetLine, OctetLineUser } from '../core/line';
import type { Driver, DriverHost } from './driver';
import type { Emit } from './events';
import { noClearToSend } from './faults';
import { RtsKeying } from './keying';
import type { OpenPort, Port } from './port';
import { PortAccess } from './port-access';
import { Transmitter } from './transmitter';

/** Milliseconds for an adapter to pass on what it still holds. */
const LINGER = 20;
/** A silent line is offered again only after this long, lest a user who closes it cause a busy loop. */
const OFFER_INTERVAL = 1000;

interface DirectSettings {
  /** Switch the carrier by RTS, where the port has control circuits. */
  readonly halfDuplex?: boolean | undefined;
}

export function directAccess(
  open: OpenPort,
  settings: DirectSettings,
  clock: Clock,
  emit: Emit,
): LineAccess {
  const keyed = settings.halfDuplex ?? false;
  return new PortAccess(
    open,
    (port, host) => new DirectDriver(port, host, keyed, clock, emit),
    clock,
    emit,
  );
}

class DirectLine implements OctetLine {
  readonly input: LineInput;
  readonly bitsPerSecond: number | undefined;
  readonly keying: CarrierKeying | undefined;
  closing = false;
  private readonly rts: RtsKeying | undefined;
  private readonly transmitter: Transmitter;
  private readonly linger: Timer;
  private carrier = false;

  constructor(
    private readonly port: Port,
    keyed: boolean,
    clock: Clock,
    finished: (fault?: Fault) => void,
  ) {
    this.input = new LineInput(clock);
    this.bitsPerSecond = port.bitsPerSecond;
    this.transmitter = new Transmitter(port, port.bitsPerSecond, clock);
    this.linger = new Timer(clock, finished);
    if (keyed && port.circuits) {
      this.rts = new RtsKeying(port.circuits, this.transmitter, clock, () =>
        finished(noClearToSend()),
      );
    }
    this.keying = this.rts;
  }

  get congested(): boolean {
    return this.port.congested;
  }

  attach(user: OctetLineUser): void {
    this.input.attach(user);
  }

  write(octets: Uint8Array): void {
    if (!this.closing && !this.input.ended) this.transmitter.write(octets);
  }

  close(): void {
    if (this.closing || this.input.ended) return;
    this.closing = true;
    this.rts?.drop();
    this.linger.start(Math.max(0, this.transmitter.remaining + LINGER));
  }

  circuitsChanged(): void {
    if (!this.rts) return;
    this.rts.circuitsChanged();
    const carrier = this.port.circuits?.state.dcd ?? false;
    if (carrier === this.carrier) return;
    this.carrier = carrier;
    this.input.user?.carrierChanged?.(carrier);
  }

  end(fault?: Fault): void {
    this.linger.stop();
    this.rts?.stop();
    this.input.end(this.closing ? undefined : fault);
  }
}

class DirectDriver implements Driver {
  private line: DirectLine | undefined;
  /** The line was given to the answering side, and nothing has come on it. */
  private unused = false;
  private readonly offerPause: Timer;

  constructor(
    private readonly port: Port,
    private readonly host: DriverHost,
    private readonly keyed: boolean,
    private readonly clock: Clock,
    private readonly emit: Emit,
  ) {
    this.offerPause = new Timer(clock, () => host.idle());
    port.circuits?.set({ dtr: true, rts: !keyed });
  }

  get state(): Driver['state'] {
    if (!this.line) return 'idle';
    return this.line.closing ? 'between' : 'engaged';
  }

  dial(): void {
    const line = this.newLine();
    this.emit({ kind: 'step', step: 'connected', text: 'Connected' });
    this.host.dialled(line);
  }

  poll(): void {
    if (this.offerPause.running) return;
    const line = this.newLine();
    this.unused = true;
    this.offerPause.start(OFFER_INTERVAL);
    this.emit({ kind: 'step', step: 'idle', text: 'The line is ready' });
    this.host.answered(line);
  }

  hangUp(): void {
    this.line?.close();
  }

  giveWay(): boolean {
    if (!this.unused) return false;
    this.stop();
    return true;
  }

  received(octets: Uint8Array): void {
    this.unused = false;
    if (this.line) this.offerPause.stop();
    if (!this.line?.closing) this.line?.input.deliver(octets);
  }

  drained(): void {
    this.line?.input.user?.drained?.();
  }

  circuitsChanged(): void {
    this.line?.circuitsChanged();
  }

  stop(fault?: Fault): void {
    this.offerPause.stop();
    this.endLine(fault);
  }

  private newLine(): DirectLine {
    this.line = new DirectLine(this.port, this.keyed, this.clock, (fault) => {
      this.endLine(fault);
      this.host.idle();
    });
    return this.line;
  }

  private endLine(fault?: Fault): void {
    const { line } = this;
    this.line = undefined;
    this.unused = false;
    line?.end(fault);
  }
}
