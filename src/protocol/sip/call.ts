/** One SIP call, made or taken. call-states.ts has its states. */
import { type Cancel, Timer } from '../core/clock';
import type { Fault } from '../core/fault';
import {
  LIVE_STATES,
  SIP_CALL_TRANSITIONS,
  type SipCallEvent,
  type SipCallState,
} from './call-states';
import { companionOf } from './client-transactions';
import { ALLOW, type SipDialog, dialogFrom, nextHop, requestIn, retarget } from './dialog';
import { inviteFault, neverAcknowledged, noCommonCodec, rangOut } from './faults';
import { fieldParameter, tagOf } from './fields';
import {
  copyHeaders,
  encodeSip,
  type SipHeader,
  type OwnStatus,
  sequenceOf,
  type SipRequest,
  type SipResponse,
} from './message';
import { TRANSACTION_LIFE } from './repeater';
import type { Requester } from './requester';
import type { ServerTransaction } from './server-transactions';

/** The offer and the answer (RFC 3264), as SDP. What is refused changes nothing. */
export interface Negotiator {
  offer(): string;
  answer(offer: string): string | undefined;
  accept(answer: string): boolean;
}

export interface SipCallUser {
  ringing?(): void;
  established(): void;
  /** Once, unless we hung up. With no fault the other end did. */
  over(fault?: Fault): void;
}

/** Milliseconds. */
const RINGING_LIMIT = 90_000;
/** A proxy may ring several telephones, and more than one may answer. */
const MOST_FORKS = 8;

export class SipCall {
  private state: SipCallState = 'offered';
  private user: SipCallUser | undefined;
  private negotiator: Negotiator | undefined;
  private ownNumber = 0;
  private remoteNumber = -1;
  private ownInvite: { readonly request: SipRequest; readonly cancel: Cancel } | undefined;
  /** The other end's INVITE, from its arrival until its ACK. */
  private theirInvite: ServerTransaction | undefined;
  /** For each 200 to our INVITE, by its tag. */
  private readonly acknowledgements = new Map<string | undefined, () => void>();
  private readonly limit: Timer;

  constructor(
    private readonly requester: Requester,
    private dialog: SipDialog,
    private readonly contact: SipHeader,
    private readonly ended: () => void,
    invite?: ServerTransaction,
  ) {
    this.theirInvite = invite;
    if (invite) this.remoteNumber = sequenceOf(invite.request).number;
    this.limit = new Timer(requester.environment.clock, () => {
      if (this.state === 'proceeding') this.handle('hang-up', rangOut());
      else this.handle('failure');
    });
  }

  /** Whether a request with our Call-ID belongs to this dialog (§12.2.2). */
  owns(request: SipRequest): boolean {
    const { local, remote } = this.dialog;
    return (
      tagOf(request, 'To') === fieldParameter(local, 'tag') &&
      tagOf(request, 'From') === fieldParameter(remote, 'tag')
    );
  }

  place(negotiator: Negotiator, user: SipCallUser): void {
    [this.state, this.negotiator, this.user] = ['calling', negotiator, user];
    const start = this.dialog;
    const cancel: Cancel = this.requester.send(start.flow, {
      compose: () => {
        const request = this.request(start, 'INVITE', [this.contact, ALLOW], negotiator.offer());
        this.ownInvite = { request, cancel: () => cancel() };
        // A challenge may follow a 100, and the new INVITE cannot be cancelled yet.
        if (this.state === 'proceeding') this.state = 'calling';
        if (this.state === 'cancelling') this.state = 'abandoned';
        return request;
      },
      responded: (response, request) => {
        if (response.status < 200) this.progressed(response);
        else if (response.status < 300)
          this.succeeded(dialogFrom(response, start), response, request);
        else this.handle('failure', inviteFault(response));
      },
      failed: (fault) => this.handle('failure', fault),
    });
  }

  /** Keeps the caller of a call that was offered waiting. `gaveUp` follows if it cancels. */
  ring(gaveUp: () => void): void {
    if (this.state !== 'offered') return gaveUp();
    this.user = { established: () => undefined, over: gaveUp };
    const invite = this.theirInvite;
    invite?.respond({ status: 180, headers: this.dialogHeaders(invite.request) });
  }

  /** Takes a call that was offered. `over` follows at once if it is too late, or there is no codec. */
  answer(negotiator: Negotiator, user: SipCallUser): void {
    if (this.state !== 'offered' || !this.theirInvite) return user.over();
    [this.negotiator, this.user] = [negotiator, user];
    if (this.acceptInvite(this.theirInvite)) this.handle('answer');
    else this.handle('hang-up', noCommonCodec());
  }

  hangUp(): void {
    this.user = undefined;
    this.handle('hang-up');
  }

  /** Gives up without another word. */
  destroy(): void {
    this.state = 'ended';
    this.limit.stop();
  }

  cancelled(): void {
    this.handle('CANCEL');
  }

  acknowledged(ack: SipRequest, invite: ServerTransaction): void {
    if (invite !== this.theirInvite || this.state === 'offered') return;
    this.theirInvite = undefined;
    const agreed = invite.request.body !== '' || this.negotiator?.accept(ack.body);
    if (!agreed) this.handle('hang-up', noCommonCodec());
    this.handle('ACK');
  }

  /** A BYE, an UPDATE or a further INVITE. */
  receive(transaction: ServerTransaction): void {
    const { request } = transaction;
    const { number } = sequenceOf(request);
    if (number < this.remoteNumber) return transaction.respond({ status: 500 });
    this.remoteNumber = number;
    if (request.method === 'BYE') {
      transaction.respond({ status: 200 });
      return this.handle('BYE');
    }
    if (!LIVE_STATES.includes(this.state)) return transaction.respond({ status: 481 });
    // Asterisk sends its re-INVITE right behind the ACK, which may be lost or overtaken.
    if (this.theirInvite) return transaction.respond({ status: 491 });
    if (request.method === 'INVITE') this.acceptInvite(transaction);
    else this.agree(transaction, request.body && this.negotiator?.answer(request.body));
  }

  /** An INVITE with no offer gets ours, and its ACK brings the answer (§13.2.1). */
  private acceptInvite(invite: ServerTransaction): boolean {
    const { body } = invite.request;
    const description = body === '' ? this.negotiator?.offer() : this.negotiator?.answer(body);
    this.agree(invite, description);
    this.theirInvite = description === undefined ? undefined : invite;
    if (this.theirInvite)
      invite.onUnacknowledged = () => this.handle('failure', neverAcknowledged());
    return description !== undefined;
  }

  /** An offer that is refused, as one of T.38, leaves the call as it was (§14.1). */
  private agree(transaction: ServerTransaction, body: string | undefined): void {
    if (body === undefined) return transaction.respond({ status: 488 });
    const { request } = transaction;
    this.dialog = retarget(this.dialog, request);
    const headers = [...this.dialogHeaders(request), ALLOW];
    transaction.respond({ status: 200, headers, body });
  }

  /** What a response needs that begins a dialog, even an early one (§12.1.1). */
  private dialogHeaders(request: SipRequest): SipHeader[] {
    return [...copyHeaders(request, 'Record-Route'), this.contact];
  }

  private progressed({ status }: SipResponse): void {
    this.handle('provisional');
    if (status > 100) this.user?.ringing?.();
  }

  /** Every 2xx is acknowledged, however often it comes. All but the first then get BYE (§13.2.2.4). */
  private succeeded(dialog: SipDialog, response: SipResponse, invite: SipRequest): void {
    const { acknowledgements } = this;
    const tag = tagOf(response, 'To');
    const again = acknowledgements.get(tag);
    if (again || acknowledgements.size >= MOST_FORKS) return again?.();

    const credentials = copyHeaders(invite, 'Authorization', 'Proxy-Authorization');
    const { number } = sequenceOf(invite);
    const branch = this.requester.environment.token();
    const ack = encodeSip(requestIn(dialog, { method: 'ACK', number, branch }, credentials));
    const acknowledge = (): void => nextHop(dialog).send(ack);
    acknowledgements.set(tag, acknowledge);
    acknowledge();
    if (acknowledgements.size > 1) return this.sendBye(dialog, () => undefined);

    this.dialog = dialog;
    const unusable = this.user && !this.negotiator?.accept(response.body);
    if (unusable) this.enter('leaving', noCommonCodec());
    else this.handle('success');
  }

  private handle(event: SipCallEvent, fault?: Fault): void {
    const next = SIP_CALL_TRANSITIONS[this.state][event];
    if (next === undefined) return;
    if (next === 'ended') this.closeInvites(event === 'hang-up' ? 480 : 487);
    this.enter(next, fault);
  }

  private enter(state: SipCallState, fault: Fault | undefined): void {
    const { user } = this;
    this.state = state;
    this.limit.stop();
    if (!LIVE_STATES.includes(state)) {
      this.user = undefined;
      user?.over(fault);
    }
    if (state === 'proceeding') this.limit.start(RINGING_LIMIT);
    else if (state === 'cancelling') this.sendCancel();
    else if (state === 'established') user?.established();
    else if (state === 'leaving') this.sendBye(this.dialog, () => this.handle('failure'));
    else if (state === 'ended') this.ended();
  }

  private closeInvites(refusal: OwnStatus): void {
    if (this.state === 'offered') this.theirInvite?.respond({ status: refusal });
    else this.theirInvite?.acknowledged();
    // One that has its final response stays, to acknowledge repeats.
    if (this.state === 'cancelling' && !this.limit.running) this.ownInvite?.cancel();
  }

  private sendCancel(): void {
    if (!this.ownInvite) return;
    const ignore = (): void => undefined;
    const cancel = companionOf(this.ownInvite.request, 'CANCEL');
    this.requester.transactions.send(cancel, this.dialog.flow, {
      responded: ignore,
      failed: ignore,
    });
    this.limit.start(TRANSACTION_LIFE);
  }

  private sendBye(dialog: SipDialog, done: () => void): void {
    this.requester.send(nextHop(dialog), {
      compose: () => this.request(dialog, 'BYE'),
      responded: ({ status }) => {
        if (status >= 200) done();
      },
      failed: done,
    });
  }

  private request(
    dialog: SipDialog,
    method: string,
    headers?: SipHeader[],
    body?: string,
  ): SipRequest {
    const branch = this.requester.environment.token();
    return requestIn(dialog, { method, number: ++this.ownNumber, branch }, headers, body);
  }
}
