/**
 * The APS data link (X.445 §7.3): numbered UI frames, for modems that correct errors themselves.
 * It only detects what slips through between modem and computer, and then hangs up.
 */
import { type Clock, Timer } from '../core/clock';
import { Fault } from '../core/fault';
import type { OctetLine } from '../core/line';
import { concat, NO_OCTETS } from '../core/octets';
import type { DataLink, ResettableUser, Role } from '../core/services';
import type { Tap } from '../core/traffic';
import { Framing } from '../hdlc/framing';
import type { Transparency } from '../hdlc/start-stop';
import { DATA_HEADER_LENGTH, MAXIMUM_DATA } from './pdu';
import { SELECTION_TIME_LIMIT } from './selection';

/** X.445 names no address, so we send "all stations" and take any. */
const ADDRESS = 0xff;
const UI = 0x03;
const HEADER_LENGTH = 3;
/** Nothing is acknowledged, so only the line's rate keeps a document out of the port's buffers. */
const WRITE_AHEAD = 1000;

export interface ApsFrame {
  readonly sequence: number;
  readonly data: Uint8Array;
}

export function decodeApsFrame(frame: Uint8Array): ApsFrame | undefined {
  const [, control, sequence] = frame;
  if (control !== UI || sequence === undefined) return undefined;
  return { sequence, data: frame.subarray(HEADER_LENGTH) };
}

export class ApsDataLink implements DataLink {
  readonly maximumSize = MAXIMUM_DATA + DATA_HEADER_LENGTH;
  readonly preferredSize = this.maximumSize;
  private state: 'setting-up' | 'open' | 'closing' | 'hung-up' = 'setting-up';
  private user: ResettableUser | undefined;
  private fault: Fault | undefined;
  private sendSequence = 0;
  private receiveSequence = 0;
  /** Frames never share a flag, so what follows a closing flag is no frame (§7.5.1.4). */
  private place: 'closing-flag' | 'between-frames' | 'in-frame' = 'between-frames';
  private busyUntil = 0;
  private readonly framing: Framing;
  private readonly sender: Timer;
  private readonly setUpTimer: Timer;

  constructor(
    private readonly line: OctetLine,
    private readonly settings: { readonly role: Role; readonly transparency: Transparency },
    private readonly clock: Clock,
    private readonly tap: Tap,
  ) {
    this.sender = new Timer(clock, () => this.sendFrames());
    this.setUpTimer = new Timer(clock, () =>
      this.hangUp(
        new Fault('link', 'no-answer', 'The other station did not set up the X.445 link.'),
      ),
    );
    this.framing = new Framing(
      { framing: 'start-stop', transparency: settings.transparency },
      {
        frame: (frame) => this.received(frame),
        damaged: (octets) => this.damaged(octets),
        flag: () => (this.place = this.place === 'closing-flag' ? 'between-frames' : 'in-frame'),
      },
    );
  }

  attach(user: ResettableUser): void {
    this.user = user;
    this.setUpTimer.start(SELECTION_TIME_LIMIT);
    this.line.attach({
      received: (octets) => this.framing.decode(octets),
      drained: () => this.wake(),
      closed: (fault) => this.lineClosed(fault),
    });
    this.wake();
  }

  wake(): void {
    if (this.state !== 'hung-up') this.sender.ensure(0);
  }

  close(): void {
    if (this.state === 'setting-up') this.hangUp(undefined);
    if (this.state === 'open') this.state = 'closing';
    this.wake();
  }

  private sendFrames(): void {
    // §7.5.1.2: the server opens with an empty frame 0.
    if (this.sendSequence === 0 && this.settings.role === 'called') this.send(NO_OCTETS);
    while ((this.state === 'open' || this.state === 'closing') && !this.line.congested) {
      const wait = this.busyUntil - WRITE_AHEAD - this.clock.now();
      if (wait > 0) {
        this.sender.start(wait);
        return;
      }
      const unit = this.user?.next();
      if (unit === undefined) {
        if (this.state === 'closing') this.hangUp(undefined);
        return;
      }
      this.send(unit);
    }
  }

  private send(data: Uint8Array): void {
    const frame = concat([[ADDRESS, UI, this.sendSequence++ % 256], data]);
    const octets = this.framing.encode(frame);
    const bits = octets.length * this.framing.bitsPerOctet;
    const duration = (1000 * bits) / (this.line.bitsPerSecond ?? Infinity);
    this.busyUntil = Math.max(this.busyUntil, this.clock.now()) + duration;
    this.tap({ kind: 'unit', direction: 'sent', octets: frame });
    this.line.write(octets);
  }

  private received(octets: Uint8Array): void {
    this.place = 'closing-flag';
    if (this.state === 'hung-up') return;
    this.tap({ kind: 'unit', direction: 'received', octets });
    const frame = decodeApsFrame(octets);
    if (frame?.sequence !== this.receiveSequence) {
      if (this.state !== 'setting-up') this.hangUp(lostData());
      return;
    }
    this.receiveSequence = (this.receiveSequence + 1) % 256;
    if (this.state === 'setting-up') {
      this.state = 'open';
      this.setUpTimer.stop();
      this.user?.opened();
      this.wake();
    }
    if (frame.data.length > 0) this.user?.received(frame.data);
  }

  private damaged(octets: Uint8Array): void {
    if (this.place !== 'in-frame' || this.state === 'hung-up') return;
    this.tap({ kind: 'damaged', octets });
    if (this.state !== 'setting-up') this.hangUp(lostData());
  }

  private hangUp(fault: Fault | undefined): void {
    this.fault = fault;
    this.stop();
    this.line.close();
  }

  private lineClosed(fault: Fault | undefined): void {
    const cause = this.state === 'hung-up' ? this.fault : fault;
    this.stop();
    this.user?.closed(cause);
  }

  private stop(): void {
    this.state = 'hung-up';
    this.sender.stop();
    this.setUpTimer.stop();
  }
}

/** §7.3.1: a bad frame or a gap in the numbers ends the connection. */
function lostData(): Fault {
  return new Fault(
    'link',
    'lost-data',
    'A frame was damaged or lost, which aps-v42 cannot mend: turn on error correction in both ' +
      'modems, or use aps-lapb.',
  );
}
