/** Our requests (RFC 3261 §17.1): repeated over UDP until they are answered, and never for ever. */
import { type Cancel, type Clock, Timer } from '../core/clock';
import type { Fault } from '../core/fault';
import { sipSilence } from './faults';
import { fieldParameter, sameSipAddress, type SipAddress, topVia } from './fields';
import type { SipFlow } from './flow';
import {
  copyHeaders,
  encodeSip,
  sequenceOf,
  type SipMessage,
  type SipRequest,
  type SipResponse,
} from './message';
import { Repeater, TRANSACTION_LIFE } from './repeater';

interface RequestUser {
  /** Each provisional response and the final one. For INVITE also every further 2xx (RFC 6026). */
  responded(response: SipResponse): void;
  /** No final response will come. */
  failed(fault: Fault): void;
}

interface ClientTransaction {
  readonly request: SipRequest;
  readonly flow: SipFlow;
  readonly user: RequestUser;
  readonly repeater: Repeater;
  /** Timers B and F; after the final response, D and M. */
  readonly life: Timer;
  answered: boolean;
}

/** §17.1.3. */
const keyOf = (message: SipMessage): string =>
  `${fieldParameter(topVia(message), 'branch') ?? ''} ${sequenceOf(message).method}`;

export class ClientTransactions {
  private readonly open = new Map<string, ClientTransaction>();

  constructor(private readonly clock: Clock) {}

  send(request: SipRequest, flow: SipFlow, user: RequestUser): Cancel {
    const key = keyOf(request);
    const repeater = new Repeater(this.clock, flow, request);
    const life = new Timer(this.clock, () => this.fail(key, sipSilence(flow.remote)));
    this.open.set(key, { request, flow, user, repeater, life, answered: false });
    life.start(TRANSACTION_LIFE);
    return () => this.forget(key);
  }

  receive(response: SipResponse): void {
    const key = keyOf(response);
    const transaction = this.open.get(key);
    if (!transaction) return;
    const { request, flow, user, repeater, life, answered } = transaction;
    const { status } = response;
    if (request.method !== 'INVITE') {
      if (status >= 200) this.forget(key);
      user.responded(response);
      return;
    }
    repeater.stop();
    if (status >= 300) flow.send(encodeSip(companionOf(request, 'ACK', response)));
    if (!answered) {
      transaction.answered = status >= 200;
      // How long it may ring is for the call to say.
      if (status < 200) life.stop();
      else life.start(TRANSACTION_LIFE);
    }
    if (!answered || (status >= 200 && status < 300)) user.responded(response);
  }

  /** The system says that nothing more will come from there (§17.1.4). */
  unreachable(remote: SipAddress, fault: Fault): void {
    for (const [key, { flow }] of [...this.open]) {
      if (sameSipAddress(flow.remote, remote)) this.fail(key, fault);
    }
  }

  close(): void {
    for (const key of this.open.keys()) this.forget(key);
  }

  private fail(key: string, fault: Fault): void {
    const transaction = this.open.get(key);
    this.forget(key);
    if (transaction?.answered === false) transaction.user.failed(fault);
  }

  private forget(key: string): void {
    const transaction = this.open.get(key);
    transaction?.repeater.stop();
    transaction?.life.stop();
    this.open.delete(key);
  }
}

/** The CANCEL of an INVITE, or the ACK of its failure. Both have its branch and number (§9.1, §17.1.1.3). */
export function companionOf(
  invite: SipRequest,
  method: 'ACK' | 'CANCEL',
  addressee: SipMessage = invite,
): SipRequest {
  return {
    method,
    uri: invite.uri,
    headers: [
      ...copyHeaders(invite, 'Via', 'Max-Forwards', 'Route', 'From'),
      ...copyHeaders(addressee, 'To'),
      ...copyHeaders(invite, 'Call-ID'),
      ['CSeq', `${sequenceOf(invite).number} ${method}`],
    ],
    body: '',
  };
}
