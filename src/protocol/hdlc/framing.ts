/** The frame structure of ISO 13239 §4: frames to the octets of a line and back, checked by their FCS. */
import { transientCopy } from '../core/slab';
import type { Delimiting, DelimitingUser } from './delimiting';
import { FCS, type FcsWidth } from './fcs';
import { StartStop, type Transparency } from './start-stop';
import { Synchronous } from './sync';
import { V80Framed } from './v80-framed';

export interface FramingSettings {
  readonly framing: 'start-stop' | 'sync' | 'v80';
  /** For start/stop framing. The default is `basic`. */
  readonly transparency?: Transparency | undefined;
  readonly fcs?: FcsWidth | undefined;
}

interface FramingUser {
  /** Address, control and information fields, without the FCS. */
  frame(octets: Uint8Array): void;
  /** An invalid frame (ISO 7776 §3.8), as it came. */
  damaged(octets: Uint8Array): void;
  flag?(): void;
  /** The idle channel state, which passes the turn on a half-duplex line. */
  idle?(): void;
}

/** Well above any N1, so that a frame that is too long can still be answered with FRMR. */
const LONGEST_CONTENT = 8192;
const ADDRESS_AND_CONTROL = 2;

function delimitingFor(settings: FramingSettings, user: DelimitingUser): Delimiting {
  switch (settings.framing) {
    case 'start-stop':
      return new StartStop(user, LONGEST_CONTENT, settings.transparency ?? 'basic');
    case 'sync':
      return new Synchronous(user, LONGEST_CONTENT);
    case 'v80':
      return new V80Framed(user, LONGEST_CONTENT);
  }
}

export class Framing {
  /** The FCS that frames are sent with. */
  fcs: FcsWidth;
  private readonly delimiting: Delimiting;
  private readonly content = new Uint8Array(LONGEST_CONTENT);
  private otherFcs: FcsWidth | undefined;

  constructor(
    settings: FramingSettings,
    private readonly user: FramingUser,
  ) {
    this.fcs = settings.fcs ?? 16;
    this.delimiting = delimitingFor(settings, {
      flag: () => user.flag?.(),
      idle: () => user.idle?.(),
      content: (buffer, length, intact) => this.check(buffer, length, intact),
    });
  }

  get bitsPerOctet(): number {
    return this.delimiting.bitsPerOctet;
  }

  /** To be written once, as soon as the line is connected. Often empty. */
  get preamble(): Uint8Array {
    return this.delimiting.preamble;
  }

  /** How many octets of an unfinished frame have come. */
  get collected(): number {
    return this.delimiting.collected;
  }

  /** With `shareFlag`, the frame must follow the one before it without a pause. */
  encode(frame: Uint8Array, shareFlag = false): Uint8Array {
    const fcs = FCS[this.fcs];
    this.content.set(frame);
    fcs.append(this.content, frame.length);
    return this.delimiting.encode(this.content.subarray(0, frame.length + fcs.length), shareFlag);
  }

  /** What passes the turn on a half-duplex line, after frames or in place of them. */
  encodeIdle(afterFrames: boolean): Uint8Array {
    return this.delimiting.encodeIdle(afterFrames);
  }

  decode(octets: Uint8Array): void {
    this.delimiting.decode(octets);
  }

  /** While the peer may use either FCS, give both: we then send the one that we last received. */
  useFcs(fcs: FcsWidth, other?: FcsWidth): void {
    this.fcs = fcs;
    this.otherFcs = other;
  }

  private check(buffer: Uint8Array, length: number, intact: boolean): void {
    const holds = (width: FcsWidth): boolean =>
      intact &&
      length >= ADDRESS_AND_CONTROL + FCS[width].length &&
      FCS[width].holds(buffer, length);
    if (!holds(this.fcs)) {
      if (this.otherFcs === undefined || !holds(this.otherFcs)) {
        this.user.damaged(buffer.slice(0, length));
        return;
      }
      this.useFcs(this.otherFcs, this.fcs);
    }
    this.user.frame(transientCopy(buffer, length - FCS[this.fcs].length));
  }
}
