/** What a simulated modem does with data: pass it on as it is, or frame it as V.80 says. */
import { Timer, type Clock } from '../core/clock';
import { concat } from '../core/octets';
import { Synchronous } from '../hdlc/sync';
import { EM, shield, V80Command, V80Reader } from '../hdlc/v80';

export interface DataPath {
  fromTerminal(octets: Uint8Array): void;
  fromLine(octets: Uint8Array): void;
  /** The call has ended. */
  stop(): void;
}

export interface DataEnds {
  toLine(octets: Uint8Array): void;
  toTerminal(octets: Uint8Array): void;
  /** The terminal asks for command state. */
  escape(): void;
  hangUp(): void;
}

const PLUS = 0x2b;
const PLUSES = 3;

export class StartStopPath implements DataPath {
  private pluses = 0;
  private lastInput: number;
  private readonly guard: Timer;

  constructor(
    private readonly ends: DataEnds,
    private readonly guardTime: number,
    private readonly clock: Clock,
  ) {
    this.lastInput = clock.now();
    this.guard = new Timer(clock, () => {
      const complete = this.pluses === PLUSES;
      this.pluses = 0;
      if (complete) ends.escape();
    });
  }

  fromTerminal(octets: Uint8Array): void {
    const now = this.clock.now();
    for (const octet of octets) {
      const counts = octet === PLUS && (this.pluses > 0 || now - this.lastInput >= this.guardTime);
      this.pluses = counts ? this.pluses + 1 : 0;
      this.lastInput = now;
    }
    if (this.pluses > 0) this.guard.start(this.guardTime);
    this.ends.toLine(octets);
  }

  fromLine(octets: Uint8Array): void {
    this.ends.toTerminal(octets);
  }

  stop(): void {
    this.guard.stop();
  }
}

const LONGEST_FRAME = 8192;

/**
 * Synchronous access with +ESA at its defaults. A frame goes on the line when it is complete, and
 * the flags that a real modem sends in a pause are left out. An abort rests the line at ones.
 */
export class V80Path implements DataPath {
  private framed = false;
  private frame: number[] = [];
  /** The last thing sent was a frame, whose closing flag can open the next. */
  private afterFrame = false;
  private readonly reader = new V80Reader({
    data: (octets) => this.collect(octets),
    command: (code) => this.obey(code),
  });
  private readonly framer = new Synchronous(
    {
      flag: () => undefined,
      idle: () => this.report(V80Command.mark),
      content: (buffer, length, intact) => {
        this.report(intact ? V80Command.flag : V80Command.error, buffer.subarray(0, length));
      },
    },
    LONGEST_FRAME,
  );

  constructor(private readonly ends: DataEnds) {
    // The terminal has had no time to give the transmitter anything.
    this.report(V80Command.transmitUnderrun);
  }

  fromTerminal(octets: Uint8Array): void {
    this.reader.read(octets);
  }

  fromLine(octets: Uint8Array): void {
    if (this.framed) this.framer.decode(octets);
    else this.ends.toTerminal(shield(octets));
  }

  stop(): void {
    this.report(V80Command.endOfTransmission);
  }

  private collect(octets: Uint8Array): void {
    if (!this.framed) this.ends.toLine(octets);
    else for (const octet of octets) if (this.frame.length < LONGEST_FRAME) this.frame.push(octet);
  }

  private obey(code: number): void {
    const frame = Uint8Array.from(this.frame);
    const { afterFrame, ends, framer } = this;
    this.frame = [];
    this.afterFrame = code === V80Command.flag && frame.length > 0;
    switch (code) {
      case V80Command.flag:
        if (frame.length > 0) ends.toLine(framer.encode(frame, afterFrame));
        // The first flag after a hunt is reported as the end of no valid frame.
        if (!this.framed) this.report(V80Command.error);
        this.framed = true;
        break;
      case V80Command.error:
        ends.toLine(framer.encodeIdle(afterFrame));
        break;
      case V80Command.mark:
        this.framed = false;
        break;
      case V80Command.escapeToCommands:
        this.report(code);
        ends.escape();
        break;
      case V80Command.endOfTransmission:
        ends.hangUp();
        break;
    }
  }

  private report(code: number, data?: Uint8Array): void {
    this.ends.toTerminal(concat([data ? shield(data) : [], [EM, code]]));
  }
}
