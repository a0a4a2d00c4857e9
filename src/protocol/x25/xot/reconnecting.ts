/**
 * RFC 1613 gives each call a TCP connection of its own. When a call is placed again after a refusal,
 * the connection is replaced here, beneath the stack, so whoever holds the line need not know.
 */
import type { Cancel, Clock } from '../../core/clock';
import type { DiallingUser, LineAccess, OctetLine, OctetLineUser } from '../../core/line';
import { LineInput } from '../../core/line-input';

/** The same access, but the lines that it dials have `reconnect`. */
export function reconnectingAccess(access: LineAccess, clock: Clock): LineAccess {
  return {
    dial(number, user) {
      const dial = (dialler: DiallingUser): Cancel => access.dial(number, dialler);
      return dial({
        connected: (line) => user.connected(new ReconnectingLine(line, dial, clock)),
        failed: (fault) => user.failed(fault),
      });
    },
    answer: (user) => access.answer(user),
    close: (done) => access.close(done),
  };
}

class ReconnectingLine implements OctetLine {
  readonly bitsPerSecond: number | undefined;
  private readonly input: LineInput;
  private closing = false;
  private cancelDialling: Cancel | undefined;
  /** What was written while there was no connection: a Call Request, and perhaps its clearing. */
  private unwritten: Uint8Array[] = [];

  constructor(
    private line: OctetLine | undefined,
    private readonly dial: (user: DiallingUser) => Cancel,
    private readonly clock: Clock,
  ) {
    this.bitsPerSecond = line?.bitsPerSecond;
    this.input = new LineInput(clock);
  }

  get congested(): boolean {
    return this.line?.congested ?? false;
  }

  attach(user: OctetLineUser): void {
    this.input.attach(user);
    if (this.line) this.use(this.line);
  }

  write(octets: Uint8Array): void {
    if (this.line) this.line.write(octets);
    else this.unwritten.push(octets);
  }

  pause(paused: boolean): void {
    this.line?.pause?.(paused);
  }

  reconnect(): void {
    if (!this.line || this.closing || this.input.ended) return;
    this.line.close();
    this.line = undefined;
    this.cancelDialling = this.dial({
      connected: (line) => {
        this.use(line);
        for (const octets of this.unwritten.splice(0)) line.write(octets);
      },
      failed: (fault) => this.input.end(fault),
    });
  }

  close(): void {
    this.closing = true;
    if (this.line) return this.line.close();
    this.cancelDialling?.();
    this.clock.after(0, () => this.input.end());
  }

  private use(line: OctetLine): void {
    this.line = line;
    line.attach({
      received: (octets) => {
        if (this.line === line) this.input.deliver(octets);
      },
      drained: () => this.input.user?.drained?.(),
      closed: (fault) => {
        if (this.line === line) this.input.end(fault);
      },
    });
  }
}
