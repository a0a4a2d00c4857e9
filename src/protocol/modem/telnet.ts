/** Telnet (RFC 854) as a filter: takes the commands out of a stream, and agrees on options. */
import { CR, LF, NUL } from '../core/characters';
import { concat } from '../core/octets';

const IAC = 0xff;
const DONT = 0xfe;
const DO = 0xfd;
const WONT = 0xfc;
const WILL = 0xfb;
const SB = 0xfa;
const SE = 0xf0;
const LONGEST_SUBNEGOTIATION = 256;

export const TelnetOption = { binary: 0, echo: 1, suppressGoAhead: 3, comPort: 44 } as const;

interface TelnetOptions {
  /** What we agree to do. */
  readonly ours: readonly number[];
  /** What we agree that the other end does. */
  readonly theirs: readonly number[];
}

interface TelnetUser {
  /** Commands of the filter's own, for the connection. */
  send(octets: Uint8Array): void;
  subnegotiation?(option: number, value: Uint8Array): void;
  /** The other end has agreed to one of our options, or refused it. */
  decided?(option: number, enabled: boolean): void;
}

/** The options of one direction, and the two verbs with which we speak of them. */
interface Side {
  readonly allowed: readonly number[];
  readonly states: Map<number, 'asked' | 'on' | 'refused'>;
  readonly yes: number;
  readonly no: number;
}

type State = 'data' | 'command' | 'option' | 'sub' | 'sub-command';

export class TelnetFilter {
  private state: State = 'data';
  private verb = 0;
  private afterCr = false;
  private sub: number[] = [];
  private readonly ours: Side;
  private readonly theirs: Side;

  constructor(
    options: TelnetOptions,
    private readonly user: TelnetUser,
  ) {
    this.ours = { allowed: options.ours, states: new Map(), yes: WILL, no: WONT };
    this.theirs = { allowed: options.theirs, states: new Map(), yes: DO, no: DONT };
  }

  /** Asks for all the options. Without this the filter only answers. */
  offer(): void {
    for (const side of [this.ours, this.theirs]) {
      for (const option of side.allowed.filter((each) => !side.states.has(each))) {
        side.states.set(option, 'asked');
        this.user.send(Uint8Array.of(IAC, side.yes, option));
      }
    }
  }

  subnegotiate(option: number, value: readonly number[]): void {
    const doubled = value.flatMap((octet) => (octet === IAC ? [IAC, IAC] : [octet]));
    this.user.send(concat([[IAC, SB, option], doubled, [IAC, SE]]));
  }

  /** Data as it goes on the connection. */
  encode(data: Uint8Array): Uint8Array {
    // A peer that never negotiates is taken to be transparent, as many Videotex hosts are.
    const padsCr = this.ours.states.get(TelnetOption.binary) === 'refused';
    const encoded: number[] = [];
    data.forEach((octet, at) => {
      encoded.push(octet);
      if (octet === IAC) encoded.push(IAC);
      else if (padsCr && octet === CR && data[at + 1] !== LF) encoded.push(NUL);
    });
    return Uint8Array.from(encoded);
  }

  /** The data among these octets. A command may be cut anywhere between two calls. */
  decode(octets: Uint8Array): Uint8Array {
    const data = new Uint8Array(octets.length);
    let length = 0;
    for (const octet of octets) {
      if (!this.isData(octet)) continue;
      const padding =
        this.afterCr && octet === NUL && this.theirs.states.get(TelnetOption.binary) === 'refused';
      this.afterCr = octet === CR;
      if (!padding) data[length++] = octet;
    }
    return data.subarray(0, length);
  }

  private isData(octet: number): boolean {
    switch (this.state) {
      case 'data':
        if (octet === IAC) this.state = 'command';
        return octet !== IAC;
      case 'command':
        this.verb = octet;
        this.sub = [];
        if (octet === SB) this.state = 'sub';
        else this.state = octet >= WILL && octet <= DONT ? 'option' : 'data';
        return octet === IAC;
      case 'option':
        this.state = 'data';
        this.negotiate(this.verb, octet);
        return false;
      case 'sub':
        if (octet === IAC) this.state = 'sub-command';
        else this.collect(octet);
        return false;
      case 'sub-command':
        return this.subCommand(octet);
    }
  }

  private collect(octet: number): void {
    this.state = 'sub';
    if (this.sub.length < LONGEST_SUBNEGOTIATION) this.sub.push(octet);
  }

  private subCommand(octet: number): boolean {
    if (octet === IAC) this.collect(octet);
    else if (octet === SE) {
      const [option, ...value] = this.sub;
      this.state = 'data';
      if (option !== undefined) this.user.subnegotiation?.(option, Uint8Array.from(value));
    } else {
      // The end of the subnegotiation was lost: this is the next command.
      this.state = 'command';
      return this.isData(octet);
    }
    return false;
  }

  /** Answers only what changes an option's state, or the two ends would loop (RFC 854, rule 3b). */
  private negotiate(verb: number, option: number): void {
    const side = verb === DO || verb === DONT ? this.ours : this.theirs;
    const wanted = verb === DO || verb === WILL;
    const enabled = wanted && side.allowed.includes(option);
    const before = side.states.get(option);
    const after = enabled ? 'on' : 'refused';
    if (before === after || (before === undefined && !wanted)) return;
    side.states.set(option, after);
    if (before !== 'asked')
      this.user.send(Uint8Array.of(IAC, enabled ? side.yes : side.no, option));
    if (side === this.ours) this.user.decided?.(option, enabled);
  }
}
