/** The other end's requests (RFC 3261 §17.2): one that is repeated gets the same response again. */
import { type Clock, Timer } from '../core/clock';
import { fieldParameter, headerList, splitField, tagOf, topVia } from './fields';
import type { SipFlow } from './flow';
import {
  copyHeaders,
  encodeSip,
  header,
  type SipHeader,
  type OwnStatus,
  sequenceOf,
  type SipRequest,
  type SipResponse,
  statusLine,
} from './message';
import { Repeater, TRANSACTION_LIFE } from './repeater';

/** Beyond so many the oldest is forgotten. Requests that are turned away are not kept at all. */
const MOST_KEPT = 512;
/** In milliseconds: an INVITE that rings can be cancelled for so long (§13.3.1.1). */
const LONGEST_RINGING = 180_000;

interface SipReply {
  readonly status: OwnStatus;
  readonly headers?: readonly SipHeader[];
  readonly body?: string;
}

/** §8.2.6. It goes back to where the request came from, which the top Via is told (RFC 3581). */
export function responseTo(
  request: SipRequest,
  { remote }: SipFlow,
  tag: string,
  { status, headers = [], body = '' }: SipReply,
): SipResponse {
  const [top = '', ...others] = headerList(request, 'Via');
  const via = splitField(top, ';')
    .filter((part) => !part.startsWith('received='))
    .map((part) => (part === 'rport' ? `rport=${remote.port}` : part));
  const to = header(request, 'To') ?? '';
  return {
    ...statusLine(status),
    headers: [
      ['Via', [[...via, `received=${remote.host}`].join(';'), ...others].join(', ')],
      ...copyHeaders(request, 'From'),
      ['To', tagOf(request, 'To') === undefined ? `${to};tag=${tag}` : to],
      ...copyHeaders(request, 'Call-ID', 'CSeq'),
      ...headers,
    ],
    body,
  };
}

export class ServerTransaction {
  /** The final response to an INVITE got no ACK. */
  onUnacknowledged: (() => void) | undefined;
  private response: SipResponse | undefined;
  private repeater: Repeater | undefined;
  private readonly life: Timer;

  constructor(
    readonly request: SipRequest,
    readonly flow: SipFlow,
    /** Ours, for the To header. */
    readonly tag: string,
    private readonly clock: Clock,
    private readonly forgotten: () => void,
  ) {
    this.life = new Timer(clock, () => this.expire());
    this.life.start(TRANSACTION_LIFE);
  }

  respond(reply: SipReply): void {
    const { request, flow } = this;
    this.response = responseTo(request, flow, this.tag, reply);
    if (request.method === 'INVITE' && reply.status >= 200) {
      this.repeater = new Repeater(this.clock, flow, this.response);
      this.life.start(TRANSACTION_LIFE);
    } else this.repeat();
    if (reply.status === 180) this.life.start(LONGEST_RINGING);
  }

  repeat(): void {
    if (this.response) this.flow.send(encodeSip(this.response));
  }

  acknowledged(): void {
    this.repeater?.stop();
    this.repeater = undefined;
  }

  expire(): void {
    const waiting = this.repeater !== undefined;
    this.acknowledged();
    this.life.stop();
    this.forgotten();
    if (waiting) this.onUnacknowledged?.();
  }
}

/** Without the branch, so that it also finds the INVITE of a 2xx's ACK, which has one of its own. */
const keyOf = (request: SipRequest, method: string): string =>
  [header(request, 'Call-ID'), tagOf(request, 'From'), sequenceOf(request).number, method].join(
    ' ',
  );

export function sameBranch(a: SipRequest, b: SipRequest): boolean {
  return fieldParameter(topVia(a), 'branch') === fieldParameter(topVia(b), 'branch');
}

export class ServerTransactions {
  private readonly kept = new Map<string, ServerTransaction>();

  constructor(private readonly clock: Clock) {}

  /** The transaction that a request repeats or, with `INVITE` as the method, acknowledges or cancels. */
  find(request: SipRequest, method = request.method): ServerTransaction | undefined {
    return this.kept.get(keyOf(request, method));
  }

  begin(request: SipRequest, flow: SipFlow, tag: string): ServerTransaction {
    const [oldest] = this.kept.values();
    if (this.kept.size >= MOST_KEPT) oldest?.expire();
    const key = keyOf(request, request.method);
    const forget = (): void => void this.kept.delete(key);
    const transaction = new ServerTransaction(request, flow, tag, this.clock, forget);
    this.kept.set(key, transaction);
    return transaction;
  }

  close(): void {
    for (const transaction of this.kept.values()) {
      transaction.acknowledged();
      transaction.expire();
    }
  }
}
