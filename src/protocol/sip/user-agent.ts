/** A SIP telephone (RFC 3261 §8): it gives each message to its transaction or call, or turns it away. */
import { SipCall } from './call';
import { ALLOW, ALLOWED_METHODS, contactUri, dialogFrom } from './dialog';
import { readUri, type SipAddress, sipUri, tagOf, uriIn } from './fields';
import type { SipFlow } from './flow';
import {
  decodeSip,
  encodeSip,
  header,
  type SipHeader,
  type OwnStatus,
  type SipRequest,
} from './message';
import type { SipAccount } from './registration';
import { Requester, type SipEnvironment } from './requester';
import { responseTo, sameBranch, ServerTransactions } from './server-transactions';

export interface IncomingSipCall {
  readonly call: SipCall;
  readonly flow: SipFlow;
  /** Our address, as the caller knows it. */
  readonly address: SipAddress;
  /** The user part of its From, unchecked. */
  readonly caller: string;
}

export interface AgentUser {
  /** Whether a request that belongs to no call may come this way. Others get no response at all. */
  trusts(flow: SipFlow): boolean;
  /** Why no call can be taken now, if none can. */
  refusal(): OwnStatus | undefined;
  /** Where a caller that asked for this address can reach us. */
  addressFor(flow: SipFlow, asked: SipAddress): SipAddress;
  /** It must be answered or hung up. */
  incoming(incoming: IncomingSipCall): void;
  /** The last call has had its last word. */
  quiet(): void;
}

/** With those that are only waiting for a response to their BYE. */
const MOST_DIALOGS = 256;

export class UserAgent {
  readonly requester: Requester;
  private readonly served: ServerTransactions;
  /** By Call-ID and our tag, since a call to ourselves has two ends here. */
  private readonly calls = new Map<string, SipCall>();
  /** For responses of which we keep no note, and which must yet be the same each time (§8.2.7). */
  private readonly statelessTag: string;

  constructor(
    private readonly environment: SipEnvironment,
    private readonly account: SipAccount,
    private readonly user: AgentUser,
  ) {
    this.requester = new Requester(environment);
    this.served = new ServerTransactions(environment.clock);
    this.statelessTag = environment.token();
  }

  get busy(): boolean {
    return this.calls.size > 0;
  }

  /** A call that is ready to be placed. `address` is ours. */
  callTo(uri: string, flow: SipFlow, address: SipAddress): SipCall {
    const [callId, tag] = [this.environment.token(), this.environment.token()];
    const local = `<${sipUri(this.account.user, this.account.domain)}>;tag=${tag}`;
    const dialog = { flow, address, callId, local, remote: `<${uri}>`, target: uri, routes: [] };
    return this.keep(
      `${callId} ${tag}`,
      (ended) => new SipCall(this.requester, dialog, this.contact(address, flow), ended),
    );
  }

  /** Takes any octets at all. */
  receive(octets: Uint8Array, flow: SipFlow): void {
    const message = decodeSip(octets);
    if (message === undefined) return;
    if ('status' in message) this.requester.transactions.receive(message);
    else if (message.method === 'ACK') this.receiveAck(message);
    else this.receiveRequest(message, flow);
  }

  close(): void {
    for (const call of this.calls.values()) call.destroy();
    this.calls.clear();
    this.requester.transactions.close();
    this.served.close();
  }

  private receiveAck(ack: SipRequest): void {
    const invite = this.served.find(ack, 'INVITE');
    // Only one who got our response knows the tag, so a forged source address starts no audio.
    if (!invite || tagOf(ack, 'To') !== invite.tag) return;
    invite.acknowledged();
    this.callOf(ack, invite.tag)?.acknowledged(ack, invite);
  }

  private receiveRequest(request: SipRequest, flow: SipFlow): void {
    const { method } = request;
    const tag = tagOf(request, 'To');
    const named = this.callOf(request, tag);
    const call = named?.owns(request) ? named : undefined;
    const earlier = this.served.find(request);
    if (earlier && sameBranch(earlier.request, request)) return earlier.repeat();
    if (!call && !this.user.trusts(flow)) return;
    const reply = (status: OwnStatus, ...headers: SipHeader[]): void => {
      flow.send(encodeSip(responseTo(request, flow, this.statelessTag, { status, headers })));
    };

    if (earlier) return reply(482);
    if (!ALLOWED_METHODS.includes(method)) return reply(405, ALLOW);
    if (method === 'CANCEL') return this.receiveCancel(request, flow, reply);
    const required = header(request, 'Require');
    if (required) return reply(420, ['Unsupported', required]);
    if (tag !== undefined && !call) return reply(481);
    if (method === 'OPTIONS') return reply(200, ALLOW, ['Accept', 'application/sdp']);
    if (call && tag !== undefined) return call.receive(this.served.begin(request, flow, tag));
    if (method !== 'INVITE') return reply(481);
    const refusal = this.calls.size < MOST_DIALOGS ? this.user.refusal() : 486;
    if (refusal === undefined) this.receiveInvite(request, flow);
    else reply(refusal);
  }

  private receiveCancel(
    cancel: SipRequest,
    flow: SipFlow,
    reply: (status: OwnStatus) => void,
  ): void {
    const invite = this.served.find(cancel, 'INVITE');
    if (!invite || !sameBranch(invite.request, cancel)) return reply(481);
    this.served.begin(cancel, flow, invite.tag).respond({ status: 200 });
    this.callOf(cancel, invite.tag)?.cancelled();
  }

  private receiveInvite(request: SipRequest, flow: SipFlow): void {
    const tag = this.environment.token();
    const callId = header(request, 'Call-ID') ?? '';
    const from = uriIn(header(request, 'From'));
    const local = `${header(request, 'To') ?? ''};tag=${tag}`;
    const address = this.user.addressFor(flow, readUri(request.uri));
    const dialog = dialogFrom(request, { flow, address, callId, local, target: from });
    const invite = this.served.begin(request, flow, tag);
    invite.respond({ status: 100 });
    const call = this.keep(
      `${callId} ${tag}`,
      (ended) => new SipCall(this.requester, dialog, this.contact(address, flow), ended, invite),
    );
    this.user.incoming({ call, flow, address, caller: readUri(from).user });
  }

  private callOf(request: SipRequest, ownTag: string | undefined): SipCall | undefined {
    return this.calls.get(`${header(request, 'Call-ID') ?? ''} ${ownTag ?? ''}`);
  }

  private contact(address: SipAddress, flow: SipFlow): SipHeader {
    return ['Contact', `<${contactUri(this.account.user, address, flow)}>`];
  }

  private keep(key: string, make: (ended: () => void) => SipCall): SipCall {
    const call = make(() => {
      this.calls.delete(key);
      if (!this.busy) this.user.quiet();
    });
    this.calls.set(key, call);
    return call;
  }
}
