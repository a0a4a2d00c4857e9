import { SUB } from '../../../protocol/core/characters';
import type { Fault } from '../../../protocol/core/fault';
import { Reassembler } from '../../../protocol/core/reassembler';
import type { OctetLine } from '../../../protocol/core/line';
import { TelnetFilter, TelnetOption } from '../../../protocol/modem/telnet';
import { SEVEN_BITS } from '../../../protocol/videotex/decode/decoder';
import { hasEvenParity, withEvenParity } from '../../../protocol/videotex/decode/parity';

interface Treatment {
  readonly telnet: boolean;
  /** Seven bits and even parity, made and checked here so that the port can stay at 8N1. */
  readonly parity: boolean;
  /** A character with the wrong parity becomes SUB. On the Internet it may only lack its parity. */
  readonly marksErrors?: boolean;
}

interface HostUser {
  received(octets: Uint8Array): void;
  closed(fault: Fault | undefined): void;
}

const { binary, echo, suppressGoAhead } = TelnetOption;
const TELNET_OPTIONS = { ours: [binary, suppressGoAhead], theirs: [binary, echo, suppressGoAhead] };
/** Far more than anyone types: only a host that asks and never reads goes unanswered. */
const MOST_WAITING = 16_384;

/**
 * A line to a service, less its telnet commands and its parity. The two are separate switches, and
 * telnet comes off first, because 7F with even parity is FF, which begins a telnet command.
 */
export class HostLine {
  parityErrors = 0;
  private readonly telnet: TelnetFilter | undefined;
  private readonly waiting = new Reassembler(MOST_WAITING);

  constructor(
    private readonly line: OctetLine,
    private readonly treatment: Treatment,
    user: HostUser,
  ) {
    // We only answer: a host that knows no telnet would take an offer for typing.
    if (treatment.telnet) {
      this.telnet = new TelnetFilter(TELNET_OPTIONS, { send: (octets) => this.put(octets) });
    }
    line.attach({
      received: (octets) => user.received(this.checked(this.telnet?.decode(octets) ?? octets)),
      drained: () => this.flush(),
      closed: (fault) => user.closed(fault),
    });
  }

  write(octets: Uint8Array): void {
    const coded = this.treatment.parity ? octets.map(withEvenParity) : octets;
    this.put(this.telnet?.encode(coded) ?? coded);
  }

  pause(paused: boolean): void {
    this.line.pause?.(paused);
  }

  close(): void {
    this.line.close();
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
      if (hasEvenParity(octet)) return octet & SEVEN_BITS;
      this.parityErrors++;
      return this.treatment.marksErrors ? SUB : octet & SEVEN_BITS;
    });
  }
}
