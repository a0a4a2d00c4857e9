import type { Fault } from '../../protocol/core/fault';
import type { OctetLine } from '../../protocol/core/line';
import { TelnetFilter, TelnetOption } from '../../protocol/modem/telnet';

interface Treatment {
  readonly telnet: boolean;
  /** Seven bits and even parity, made and checked here so that the port can stay at 8N1. */
  readonly parity: boolean;
}

interface HostUser {
  received(octets: Uint8Array): void;
  closed(fault: Fault | undefined): void;
}

const { binary, echo, suppressGoAhead } = TelnetOption;
const TELNET_OPTIONS = { ours: [binary, suppressGoAhead], theirs: [binary, echo, suppressGoAhead] };
const DATA_BITS = 0x7f;

function withEvenParity(octet: number): number {
  let ones = 0;
  for (let bits = octet & DATA_BITS; bits > 0; bits >>= 1) ones += bits & 1;
  return (octet & DATA_BITS) | ((ones & 1) << 7);
}

/**
 * A line to a service, less its telnet commands and its parity. The two are separate switches, and
 * telnet comes off first, because 7F with even parity is FF, which begins a telnet command.
 */
export class HostLine {
  parityErrors = 0;
  private readonly telnet: TelnetFilter | undefined;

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

  /** Only a host that asks and never reads can congest the line; it goes unanswered. */
  private put(octets: Uint8Array): void {
    if (octets.length > 0 && !this.line.congested) this.line.write(octets);
  }

  private checked(octets: Uint8Array): Uint8Array {
    if (!this.treatment.parity) return octets;
    return octets.map((octet) => {
      if (withEvenParity(octet) !== octet) this.parityErrors++;
      return octet & DATA_BITS;
    });
  }
}
