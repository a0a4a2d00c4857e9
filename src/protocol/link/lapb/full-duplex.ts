import { Timer, type Clock } from '../../core/clock';
import type { Channel, LinkStation } from '../elements/channel';
import type { Transmission } from '../elements/line-timing';
import type { FramedLine } from '../elements/framed-line';
import { LONGEST_INFORMATION } from '../elements/settings';

/**
 * How far ahead of the line frames are written, in milliseconds. On a clean line that rides out a
 * busy processor. On a noisy one, whatever waits in the modem delays the next repeat.
 */
const LEAD = { clean: 250, noisy: 15 };

/** More octets than a supervisory frame has. */
const LONG_FRAME = 8;

/** Lets the station send whenever the line is about to fall idle. */
export class FullDuplex implements Channel {
  readonly takesTurns = false;
  private station: LinkStation | undefined;
  private readonly pacing: Timer;
  private state: 'open' | 'closing' | 'closed' = 'open';
  private lastReadAt = -Infinity;

  constructor(
    private readonly line: FramedLine,
    private readonly clock: Clock,
  ) {
    this.pacing = new Timer(clock, () => this.fillLine());
  }

  attach(station: LinkStation): void {
    this.station = station;
    this.line.attach({
      frame: (octets) => station.receive(octets),
      readEnded: () => {
        this.lastReadAt = this.clock.now();
        if (station.eager) this.wake();
      },
      closed: (fault) => {
        this.state = 'closed';
        this.pacing.stop();
        station.lineClosed(fault);
      },
    });
    this.wake();
  }

  /** Waits for the present event to end, so that an answer from above can carry the acknowledgement. */
  wake(): void {
    if (this.state !== 'closed') this.pacing.start(0);
  }

  timeLeft(sent: Transmission): number {
    const { timing, framing } = this.line;
    const departure = timing.departureOf(sent);
    // The answer may be waiting behind a long frame, but not behind endless junk.
    const blocked = framing.collected > LONG_FRAME ? Math.max(0, this.lastReadAt - departure) : 0;
    const allowance = Math.min(blocked, LONGEST_INFORMATION * timing.octetTime);
    return departure + allowance + timing.t1 - this.clock.now();
  }

  answered(sent: Transmission, prompt: boolean): void {
    this.line.timing.answered(sent, prompt);
  }

  close(): void {
    if (this.state === 'open') this.state = 'closing';
    this.wake();
  }

  private fillLine(): void {
    const { line, station } = this;
    const lead = line.quality.noisy ? LEAD.noisy : LEAD.clean;
    const hasRoom = (): boolean => this.state === 'closing' || line.timing.backlog <= lead;
    let more = true;
    while (more && hasRoom()) more = station?.transmit() ?? false;
    line.flush();
    if (this.state === 'closing') line.close();
    else if (more) this.pacing.start(Math.max(1, line.timing.backlog - lead));
  }
}
