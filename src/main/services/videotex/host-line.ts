import { DEL, SUB } from '../../../protocol/core/characters';
import type { Clock } from '../../../protocol/core/clock';
import type { Fault } from '../../../protocol/core/fault';
import { Reassembler } from '../../../protocol/core/reassembler';
import type { OctetLine } from '../../../protocol/core/line';
import { TelnetFilter, TelnetOption } from '../../../protocol/modem/telnet';
import { SEVEN_BITS } from '../../../protocol/videotex/decode/decoder';
import { hasEvenParity, withEvenParity } from '../../../protocol/videotex/decode/parity';
import type { ErrorControl } from '../../../protocol/videotex/link/link';
import { LINKS } from '../../../protocol/videotex/link/links';
import type { VideotexProfileName } from '../../../protocol/videotex/profiles/profiles';

interface Treatment {
  readonly profile: VideotexProfileName;
  readonly telnet: boolean;
  /** Seven bits and even parity, made and checked here so that the port can stay at 8N1. */
  readonly parity: boolean;
  readonly byModem: boolean;
}

interface HostUser {
  received(octets: Uint8Array): void;
  /** The link has asked for a block again. */
  changed(): void;
  closed(fault: Fault | undefined): void;
}

const { binary, echo, suppressGoAhead } = TelnetOption;
const TELNET_OPTIONS = { ours: [binary, suppressGoAhead], theirs: [binary, echo, suppressGoAhead] };
/** Far more than anyone types: only a host that asks and never reads goes unanswered. */
const MOST_WAITING = 16_384;
/** In milliseconds. At 75 bit/s, reports of errors must leave room for the keys. */
const BETWEEN_REPORTS = 400;

/**
 * A line to a service, less its telnet commands, its blocks and its parity, in that order. Telnet
 * comes off first because 7F with even parity is FF, which begins a telnet command.
 */
export class HostLine {
  parityErrors = 0;
  readonly link: ErrorControl | undefined;
  /** On the Internet, a character with the wrong parity may come from a host that makes none. */
  private hostMakesParity = false;
  private reportedAt = -Infinity;
  private readonly telnet: TelnetFilter | undefined;
  private readonly waiting = new Reassembler(MOST_WAITING);

  constructor(
    private readonly line: OctetLine,
    private readonly treatment: Treatment,
    private readonly clock: Clock,
    user: HostUser,
  ) {
    // We only answer: a host that knows no telnet would take an offer for typing.
    if (treatment.telnet) {
      this.telnet = new TelnetFilter(TELNET_OPTIONS, { send: (octets) => this.put(octets) });
    }
    const bare = (octets: Uint8Array): void => user.received(this.checked(octets));
    const Kind = LINKS[treatment.profile];
    this.link =
      Kind &&
      new Kind(clock, {
        bare,
        guarded: (octets) => user.received(octets),
        send: (octets) => {
          this.send(octets);
          user.changed();
        },
      });
    line.attach({
      received: (octets) => {
        const data = this.telnet?.decode(octets) ?? octets;
        if (this.link) this.link.received(data);
        else bare(data);
      },
      drained: () => this.flush(),
      closed: (fault) => {
        this.link?.close();
        user.closed(fault);
      },
    });
  }

  write(octets: Uint8Array): void {
    this.send(this.link?.outgoing(octets) ?? octets);
  }

  pause(paused: boolean): void {
    this.line.pause?.(paused);
  }

  close(): void {
    this.line.close();
  }

  private send(octets: Uint8Array): void {
    const coded = this.treatment.parity ? octets.map(withEvenParity) : octets;
    this.put(this.telnet?.encode(coded) ?? coded);
  }

  private put(octets: Uint8Array): void {
    this.waiting.add(octets);
    this.flush();
  }

  /** Keys wait while the line is congested, as a modem's is for a dip in the carrier. */
  private flush(): void {
    if (this.waiting.length > 0 && !this.line.congested) this.line.write(this.waiting.take());
  }

  private checked(octets: Uint8Array): Uint8Array {
    if (!this.treatment.parity) return octets;
    return octets.map((octet) => {
      if (!hasEvenParity(octet)) return this.inPlaceOf(octet);
      this.hostMakesParity ||= octet > SEVEN_BITS;
      return octet & SEVEN_BITS;
    });
  }

  /** A Minitel draws SUB as its error block, and sends one back (STUM 1B, part 2, chapter 6, §16.1). */
  private inPlaceOf(octet: number): number {
    const { profile, byModem } = this.treatment;
    this.parityErrors++;
    if (profile !== 'minitel') {
      if (!byModem) return octet & SEVEN_BITS;
      // Prestel has no addressing, so a character that took no cell would move all after it.
      return profile === 'prestel' ? DEL : SUB;
    }
    if (byModem && this.clock.now() >= this.reportedAt + BETWEEN_REPORTS) {
      this.reportedAt = this.clock.now();
      this.send(Uint8Array.of(SUB));
    }
    return byModem || this.hostMakesParity || octet > SEVEN_BITS ? SUB : octet;
  }
}
