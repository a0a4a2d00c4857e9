/** Keeps an account registered (RFC 3261 §10.2), and the way back through a NAT open. */
import { type Cancel, Timer } from '../core/clock';
import type { Fault } from '../core/fault';
import { latin1Octets } from '../core/octets';
import { contactUri, type SipDialog, requestIn } from './dialog';
import { registerFault, registrarUnreachable } from './faults';
import {
  fieldParameter,
  headerList,
  readUri,
  sameSipAddress,
  seenFrom,
  type SipAddress,
  sipUri,
  uriIn,
} from './fields';
import type { SipFlow } from './flow';
import { header, type SipHeader, type SipResponse } from './message';
import type { Requester } from './requester';

export interface SipAccount {
  readonly user: string;
  /** As it stands in URIs. */
  readonly domain: string;
}

// Seconds.
const ASKED_EXPIRY = 300;
const SHORTEST_EXPIRY = 10;
const LONGEST_EXPIRY = 86_400;
/** The part of the granted time after which it is renewed. */
const RENEWAL = 0.8;

const KEEP_ALIVE = latin1Octets('\r\n\r\n');
const KEEP_ALIVE_INTERVAL = 25_000;
/** One for a 423 and one for a NAT. A NAT that maps every request anew would keep us at it. */
const MOST_CORRECTIONS = 2;

/** It ends with its first failure. When to try again is for its user to say. */
export class Registration {
  /** Where the registrar can reach us. */
  address: SipAddress;
  private readonly dialog: SipDialog;
  private number = 0;
  private expiry = ASKED_EXPIRY;
  /** The address that the registrar holds. */
  private bound: SipAddress | undefined;
  private cancel: Cancel | undefined;
  private readonly renewal: Timer;
  private readonly keepAlive: Timer;

  constructor(
    private readonly requester: Requester,
    private readonly flow: SipFlow,
    private readonly account: SipAccount,
    private readonly user: { registered(): void; failed(fault: Fault): void },
  ) {
    const { clock, token } = requester.environment;
    const name = `<${sipUri(account.user, account.domain)}>`;
    this.address = flow.local;
    this.dialog = {
      flow,
      address: flow.local,
      callId: token(),
      local: `${name};tag=${token()}`,
      remote: name,
      target: sipUri('', account.domain),
      routes: [],
    };
    this.renewal = new Timer(clock, () => this.register(MOST_CORRECTIONS));
    this.keepAlive = new Timer(clock, () => {
      this.keepAlive.start(KEEP_ALIVE_INTERVAL);
      flow.send(KEEP_ALIVE);
    });
    this.register(MOST_CORRECTIONS);
  }

  /** Takes our address off the registrar. `done` may be called at once. */
  leave(done: () => void): void {
    const { bound } = this;
    this.stop();
    if (bound) this.send([this.contact(bound, 0), ['Expires', '0']], done, done);
    else done();
  }

  stop(): void {
    this.cancel?.();
    this.renewal.stop();
    this.keepAlive.stop();
    this.bound = undefined;
  }

  private register(corrections: number): void {
    const { address, bound, expiry } = this;
    const outdated = bound && !sameSipAddress(bound, address) ? [this.contact(bound, 0)] : [];
    this.send(
      [this.contact(address, expiry), ...outdated, ['Expires', String(expiry)]],
      (response) => this.responded(response, corrections),
      (fault) => {
        const silent = fault.code === 'unreachable' || fault.code === 'refused';
        this.fail(silent ? registrarUnreachable(this.flow.remote) : fault);
      },
    );
  }

  private responded(response: SipResponse, corrections: number): void {
    const least = Number(header(response, 'Min-Expires'));
    const isLonger = least > this.expiry && least <= LONGEST_EXPIRY;
    if (response.status === 423 && isLonger && corrections > 0) {
      this.expiry = least;
      return this.register(corrections - 1);
    }
    if (response.status >= 300) return this.fail(registerFault(response));

    this.bound = this.address;
    const outside = seenFrom(response, this.flow.local);
    if (!sameSipAddress(outside, this.address) && corrections > 0) {
      this.address = outside;
      return this.register(corrections - 1);
    }
    this.renewal.start(1000 * RENEWAL * this.granted(response));
    this.keepAlive.ensure(KEEP_ALIVE_INTERVAL);
    this.user.registered();
  }

  /** The response lists every telephone of the account, each with its own time (§10.2.4). */
  private granted(response: SipResponse): number {
    const ours = headerList(response, 'Contact').find((contact) =>
      sameSipAddress(readUri(uriIn(contact)), this.address),
    );
    const seconds = Number(fieldParameter(ours, 'expires') ?? header(response, 'Expires'));
    if (Number.isNaN(seconds)) return this.expiry;
    return Math.min(Math.max(seconds, SHORTEST_EXPIRY), LONGEST_EXPIRY);
  }

  private contact(address: SipAddress, seconds: number): SipHeader {
    return ['Contact', `<${contactUri(this.account.user, address, this.flow)}>;expires=${seconds}`];
  }

  private send(
    headers: readonly SipHeader[],
    answered: (response: SipResponse) => void,
    failed: (fault: Fault) => void,
  ): void {
    const { token } = this.requester.environment;
    this.cancel = this.requester.send(this.flow, {
      compose: () =>
        requestIn(
          this.dialog,
          { method: 'REGISTER', number: ++this.number, branch: token() },
          headers,
        ),
      responded: (response) => {
        if (response.status >= 200) answered(response);
      },
      failed,
    });
  }

  private fail(fault: Fault): void {
    this.stop();
    this.user.failed(fault);
  }
}
