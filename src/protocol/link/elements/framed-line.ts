import { Timer, type Clock } from '../../core/clock';
import type { Fault } from '../../core/fault';
import type { OctetLine } from '../../core/line';
import { concat } from '../../core/octets';
import type { Tap } from '../../core/traffic';
import { MARK } from '../../hdlc/delimiting';
import { Framing } from '../../hdlc/framing';
import { ErrorControlProbes } from './error-control-probes';
import { linkFault } from './faults';
import { LineQuality } from './line-quality';
import { LineTiming, type Transmission } from './line-timing';
import type { ProcedureSettings } from './settings';

interface FramedLineUser {
  frame(octets: Uint8Array): void;
  damaged?(): void;
  flag?(): void;
  idle?(): void;
  /** A read from the line has been handled. It was `active` if it held more than marks. */
  readEnded(active: boolean): void;
  carrierLost?(): void;
  closed(fault?: Fault): void;
}

/** The window bounds our own data. This bounds the answers to a peer that asks but never reads. */
const MOST_OCTETS_WHILE_CONGESTED = 1 << 20;
/** In milliseconds. */
const CLEAR_TO_SEND_LIMIT = 10_000;

/** An octet line seen as frames. Everything that passes is shown to the tap and measured. */
export class FramedLine {
  readonly framing: Framing;
  readonly timing: LineTiming;
  readonly quality: LineQuality;
  /** A valid frame has come. What came before it was junk, such as a modem's V.42 detection. */
  inStep = false;
  sawDamage = false;
  /** Between `seize` and `release`. */
  seized = false;
  private readonly probes = new ErrorControlProbes();
  private readonly awaitingCarrier: Timer;
  private user: FramedLineUser | undefined;
  /** A V.80 modem reports no opening flag, and may keep a frame until it is complete. */
  private readonly framesComeWhole: boolean;
  private open = true;
  private fault: Fault | undefined;
  private unwritten: Uint8Array[] = [];
  private octetsWhileCongested = 0;

  constructor(
    private readonly line: OctetLine,
    settings: ProcedureSettings & { readonly duplex: 'full' | 'half' },
    readonly clock: Clock,
    readonly tap: Tap,
  ) {
    this.framesComeWhole = settings.framing === 'v80';
    this.framing = new Framing(settings, {
      frame: (octets) => this.receiveFrame(octets),
      damaged: (octets) => this.receiveDamaged(octets),
      flag: () => this.listener?.flag?.(),
      idle: () => this.listener?.idle?.(),
    });
    const octetTime = (1000 * this.framing.bitsPerOctet) / (line.bitsPerSecond ?? Infinity);
    this.timing = new LineTiming(clock, Number.isFinite(octetTime) ? octetTime : 0, settings.t1);
    this.quality = new LineQuality(this.timing, settings.duplex);
    this.awaitingCarrier = new Timer(clock, () => this.close(linkFault('not-clear-to-send')));
  }

  /** For how long the peer may be sending without our hearing of it. */
  get blindTime(): number {
    return this.framesComeWhole ? this.quality.longestFrameTime : 0;
  }

  /** No frame has come, but a modem's attempts to start V.42 or MNP have. */
  get heardOnlyProbes(): boolean {
    return !this.inStep && this.probes.cameAlone;
  }

  private get listener(): FramedLineUser | undefined {
    return this.open ? this.user : undefined;
  }

  attach(user: FramedLineUser): void {
    this.user = user;
    this.line.attach({
      received: (octets) => {
        if (!this.inStep) this.probes.read(octets);
        if (this.open) this.framing.decode(octets);
        this.listener?.readEnded(octets.some((octet) => octet !== MARK));
      },
      carrierChanged: (present) => {
        if (!present) this.listener?.carrierLost?.();
      },
      closed: (fault) => {
        this.open = false;
        this.awaitingCarrier.stop();
        user.closed(this.fault ?? fault);
      },
    });
    if (this.open && this.framing.preamble.length > 0) this.line.write(this.framing.preamble);
  }

  /** Starts a turn on a half-duplex line. Where we key the carrier, `ready` waits for it. */
  seize(ready: () => void): void {
    if (!this.open) return;
    this.seized = true;
    if (this.line.keying === undefined) {
      ready();
      return;
    }
    this.awaitingCarrier.start(CLEAR_TO_SEND_LIMIT);
    this.line.keying.raise(() => {
      this.awaitingCarrier.stop();
      if (this.open) ready();
    });
  }

  /** Writes what was sent, and ends the turn once it has left. */
  release(): void {
    this.flush();
    if (this.seized) this.line.keying?.drop();
    this.seized = false;
  }

  /** The frame goes to the line with the next `flush`. */
  send(frame: Uint8Array, repeated: boolean): Transmission {
    this.tap({ kind: 'unit', direction: 'sent', octets: frame, ...(repeated && { repeated }) });
    return this.add(this.framing.encode(frame, this.unwritten.length > 0));
  }

  sendIdle(): Transmission {
    return this.add(this.framing.encodeIdle(this.unwritten.length > 0));
  }

  flush(): void {
    const octets = concat(this.unwritten);
    this.unwritten = [];
    if (octets.length === 0 || !this.open) return;
    this.octetsWhileCongested = this.line.congested ? this.octetsWhileCongested + octets.length : 0;
    if (this.octetsWhileCongested > MOST_OCTETS_WHILE_CONGESTED) {
      this.close(linkFault('line-stalled'));
    } else this.line.write(octets);
  }

  /** The user's `closed` follows once the line is free, with this fault if one is given. */
  close(fault?: Fault): void {
    if (!this.open) return;
    this.open = false;
    this.fault = fault;
    this.awaitingCarrier.stop();
    this.release();
    this.line.close();
  }

  private add(octets: Uint8Array): Transmission {
    return this.timing.wrote(octets.length, this.unwritten.push(octets) > 1);
  }

  private receiveFrame(octets: Uint8Array): void {
    if (!this.open) return;
    this.inStep = true;
    // The opening flag may have gone unreported.
    this.user?.flag?.();
    this.quality.passed(octets.length);
    this.tap({ kind: 'unit', direction: 'received', octets });
    this.user?.frame(octets);
  }

  private receiveDamaged(octets: Uint8Array): void {
    if (!this.open) return;
    if (this.inStep) {
      this.sawDamage = true;
      this.quality.lost(octets.length);
      this.tap({ kind: 'damaged', octets });
    }
    this.user?.damaged?.();
  }
}
