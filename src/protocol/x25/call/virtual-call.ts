/**
 * One logical channel while it is in use: set-up and clearing (X.25 §4.1), and reset (§4.4.3).
 * call-states.ts judges each packet; what it finds normal is carried out here.
 *
 * A permanent circuit has no set-up, and its user leaves it with a reset in place of a clear.
 */
import type { Clock } from '../../core/clock';
import type { DataLink } from '../../core/services';
import { answerToSend, errorInAnswer, errorInRequest } from './call-setup';
import { errorReason, withFacilities } from './call-setup';
import { judge, type CallState } from './call-states';
import type { CallUser, Clearing } from './call-user';
import { ClearCause, NO_REASON } from '../wire/causes';
import { DataTransfer } from './data-transfer';
import { Diagnostic } from '../wire/diagnostics';
import * as negotiation from './negotiation';
import { dataHeaderSize, NO_FIELDS } from '../wire/packet';
import type { CallFields, CallSetup, MalformedBody, Modulo } from '../wire/packet';
import type { PacketBody, Reason } from '../wire/packet';
import { CallProposal } from './proposal';
import { RequestTimer } from './request-timer';
import type { Flow, Rules } from './settings';

/** What a call needs of its packet layer. */
export interface CallHost {
  readonly clock: Clock;
  readonly rules: Rules;
  readonly link: Pick<DataLink, 'maximumSize' | 'preferredSize'>;
  modulo(): Modulo;
  /** Sends ahead of any data. */
  send(channel: number, body: PacketBody): void;
  /** The call has something for `next`. */
  schedule(call: VirtualCall): void;
  offer(call: VirtualCall): void;
  release(call: VirtualCall): void;
}

export class VirtualCall {
  /** What the caller asked for. */
  request: CallSetup = NO_FIELDS;
  agreement: negotiation.FlowAgreement;
  state: CallState = 'ready';
  collided = false;
  /** Kept by the packet layer, which asks the calls for data in turn. */
  waitsForTurn = false;
  readonly clock: Clock;
  readonly playsDce: boolean;

  private user: CallUser | undefined;
  private transfer: DataTransfer | undefined;
  /** The answer that `connected` has yet to report. */
  private untold: CallSetup | undefined;
  /** Why the user cleared, once it has. */
  private leaving: Reason | undefined;
  private readonly proposal: CallProposal;
  private readonly timer: RequestTimer;

  constructor(
    private readonly host: CallHost,
    readonly channel: number,
    readonly permanent: boolean,
  ) {
    this.clock = host.clock;
    this.playsDce = host.rules.playsDce;
    this.timer = new RequestTimer(host.clock);
    this.agreement = negotiation.standardAgreement(host.rules);
    this.proposal = new CallProposal(host.rules);
  }

  /** The most user data for a packet that suits the line at present. */
  get preferredSize(): number {
    return this.host.link.preferredSize - dataHeaderSize(this.host.modulo());
  }

  // From the user.

  attach(user: CallUser): void {
    this.user = user;
  }

  /** Answers an incoming call. Packet size and window are added here. */
  accept(answer: CallSetup = NO_FIELDS): void {
    if (this.state !== 'call-received') return;
    const { rules } = this.host;
    const asked = this.request.facilities;
    const { facilities, agreement } = negotiation.answerRequest(asked, this.attainable(), rules);
    this.agreement = agreement;
    this.send({
      ...withFacilities(answerToSend(answer, rules), facilities),
      type: 'call-accepted',
    });
    this.untold = answer;
    this.beginTransfer();
  }

  wake(): void {
    if (this.transfer) this.host.schedule(this);
  }

  /** The user has finished with so many of the units it received, oldest first. */
  acknowledge(count = 1): void {
    this.transfer?.acknowledge(count);
  }

  /** Sends 1 to 32 octets past the flow control. False while the last ones are unconfirmed. */
  interrupt(data: Uint8Array): boolean {
    const allowed = this.transfer?.beginInterrupt() ?? false;
    if (allowed) this.send({ type: 'interrupt', data });
    return allowed;
  }

  confirmInterrupt(): void {
    if (this.transfer?.endInterrupt()) this.send({ type: 'interrupt-confirmation' });
  }

  reset(reason: Reason = NO_REASON): void {
    if (this.state === 'flowing') this.sendReset(reason);
  }

  confirmReset(): void {
    if (this.state !== 'reset-received') return;
    this.send({ type: 'reset-confirmation' });
    this.beginTransfer();
  }

  /** Refuses or ends the call at once. `cleared` follows the confirmation. */
  clear(reason: Reason = NO_REASON, fields: CallFields = NO_FIELDS): void {
    if (this.leaving || this.state === 'clear-sent') return;
    this.leaving = reason;
    if (this.state === 'ready' || (this.permanent && this.state === 'reset-received')) {
      this.confirmReset();
      const user = this.free();
      this.clock.after(0, () => user?.cleared({ ...NO_FIELDS, ...reason, origin: 'user' }));
    } else if (this.permanent) {
      this.reset(reason);
    } else {
      this.sendClear(reason, fields);
    }
  }

  // From the packet layer.

  /** Places the call, once the interface is ready. */
  start(): void {
    if (this.permanent) {
      this.untold = NO_FIELDS;
      this.beginTransfer();
      return;
    }
    const request = this.proposal.addTo(this.request, this.attainable());
    this.enter('call-sent');
    this.timer.start({
      timeLimit: this.host.rules.timers.call,
      retries: 0,
      send: () => this.send({ ...request, type: 'call-request' }),
      unanswered: () => this.fail('clear', Diagnostic.callTimedOut),
    });
  }

  next(): PacketBody | undefined {
    this.tellConnected();
    const data = this.user && this.transfer?.nextData(this.user);
    return data ?? this.transfer?.nextStatus();
  }

  receive(body: PacketBody | MalformedBody): void {
    const opensCircuit = this.permanent && !this.user && !this.leaving && this.state === 'flowing';
    if (opensCircuit && (body.type === 'data' || body.type === 'interrupt')) this.host.offer(this);
    this.tellConnected();
    const verdict = judge(this, body);
    if (verdict.action === 'clear' || verdict.action === 'reset') {
      this.fail(verdict.action, verdict.diagnostic);
    } else if (verdict.action === 'normal' && body.type !== 'malformed') {
      this.carryOut(body);
    }
    const unused = this.state === 'ready' || (this.permanent && this.state === 'flowing');
    if (unused && !this.user) this.free();
  }

  /** The call is over with no more packets: the interface restarted, or the link has gone. */
  end(clearing: Clearing): void {
    const retryCut = clearing.origin === 'link' && this.state === 'call-sent';
    this.free()?.cleared((retryCut ? this.proposal.refusal : undefined) ?? clearing);
  }

  /** A procedure error or a time-out. */
  fail(remedy: 'clear' | 'reset', diagnostic: number): void {
    const { rules } = this.host;
    if (remedy === 'reset') {
      const reason = { cause: rules.errorCauses.reset, diagnostic };
      this.sendReset(reason);
      this.user?.reset({ ...reason, origin: 'error' });
      return;
    }
    const reason = errorReason(diagnostic, rules);
    const clearing: Clearing = { ...NO_FIELDS, ...reason, origin: 'error' };
    if (this.permanent) return this.end(clearing);
    this.sendClear(reason, NO_FIELDS);
    const { user } = this;
    this.user = undefined;
    user?.cleared(clearing);
  }

  private carryOut(body: PacketBody): void {
    switch (body.type) {
      case 'call-request':
        return this.receiveCall(body);
      case 'call-accepted':
        return this.receiveAcceptance(body);
      case 'clear-request':
        return this.state === 'clear-sent' ? this.finishLeaving(body) : this.receiveClear(body);
      case 'clear-confirmation':
        return this.finishLeaving(body);
      case 'reset-request':
        return this.state === 'reset-sent' ? this.finishReset() : this.receiveReset(body);
      case 'reset-confirmation':
        return this.finishReset();
      default:
        return this.transfer?.receive(body, this.user);
    }
  }

  private receiveCall(request: CallSetup): void {
    if (this.state === 'call-sent') return this.collide(request);
    const error = errorInRequest(request, this.host.modulo(), this.host.rules);
    if (error !== undefined) return this.fail('clear', error);
    this.request = request;
    this.enter('call-received');
    this.host.offer(this);
  }

  /** §4.1.6: the DCE gives up its call for the DTE's. Between networks both calls are cleared. */
  private collide(request: CallSetup): void {
    if (this.host.rules.part === 'ste') return this.fail('clear', Diagnostic.callCollision);
    this.collided = true;
    if (!this.playsDce) return;
    const { user } = this;
    this.user = undefined;
    this.enter('ready');
    this.receiveCall(request);
    const reason = { cause: ClearCause.busy, diagnostic: Diagnostic.callCollision };
    user?.cleared({ ...NO_FIELDS, ...reason, origin: 'peer' });
  }

  private receiveAcceptance(answer: PacketBody & CallSetup): void {
    const { rules } = this.host;
    const error = errorInAnswer(answer, this.request.facilities, rules);
    const agreement = negotiation.readAnswer(answer.facilities, this.proposal.asked, rules);
    if (error !== undefined || !agreement) {
      return this.fail('clear', error ?? Diagnostic.facilityParameterNotAllowed);
    }
    this.agreement = agreement;
    this.beginTransfer();
    this.user?.connected(answer);
  }

  private receiveClear(body: PacketBody & Reason & CallFields): void {
    const { rules } = this.host;
    const error = errorInAnswer(body, this.request.facilities, rules);
    if (error !== undefined) return this.fail('clear', error);
    const clearing: Clearing = { ...body, origin: 'peer' };
    this.send({ ...this.withCharges(NO_FIELDS), type: 'clear-confirmation' });
    if (this.state === 'call-sent' && this.proposal.yieldsTo(clearing, this.request)) this.start();
    else this.end(clearing);
  }

  private receiveReset({ cause, diagnostic }: Reason): void {
    this.enter('reset-received');
    if (this.user) this.user.reset({ cause, diagnostic, origin: 'peer' });
    else this.confirmReset();
  }

  private finishReset(): void {
    if (this.leaving) return this.finishLeaving(NO_FIELDS);
    this.beginTransfer();
    this.user?.resetConfirmed?.();
  }

  private finishLeaving(fields: CallFields): void {
    this.end({ ...fields, ...(this.leaving ?? NO_REASON), origin: 'user' });
  }

  private sendReset(reason: Reason): void {
    const { rules } = this.host;
    const timedOut = { cause: rules.errorCauses.reset, diagnostic: Diagnostic.resetTimedOut };
    this.enter('reset-sent');
    this.timer.start({
      timeLimit: rules.timers.reset,
      retries: rules.retries,
      send: (repeated) => this.send({ ...(repeated ? timedOut : reason), type: 'reset-request' }),
      unanswered: () => this.fail('clear', Diagnostic.resetTimedOut),
    });
  }

  private sendClear({ cause, diagnostic }: Reason, fields: CallFields): void {
    const { rules } = this.host;
    // §5.2.4: only a fast select call has user data in its clear.
    const { userData } = this.request.facilities.fastSelect ? fields : NO_FIELDS;
    const first = { ...this.withCharges(fields), cause, diagnostic, userData };
    const again = { ...NO_FIELDS, ...errorReason(Diagnostic.clearTimedOut, rules) };
    this.enter('clear-sent');
    this.timer.start({
      timeLimit: rules.timers.clear,
      retries: rules.retries,
      send: (repeated) => this.send({ ...(repeated ? again : first), type: 'clear-request' }),
      unanswered: () => this.finishLeaving(NO_FIELDS),
    });
  }

  private beginTransfer(): void {
    const { host } = this;
    this.enter('flowing');
    this.transfer = new DataTransfer({
      clock: host.clock,
      modulo: host.modulo(),
      agreement: this.agreement,
      timers: host.rules.timers,
      wake: () => this.wake(),
      failed: (diagnostic) => this.fail('reset', diagnostic),
    });
    this.wake();
  }

  /** `accept` may not call upwards (rule 2), so `connected` waits for the next event from beneath. */
  private tellConnected(): void {
    const { untold, user } = this;
    if (!untold || !user || this.leaving) return;
    this.untold = undefined;
    user.connected(untold);
  }

  private enter(state: CallState): void {
    this.state = state;
    this.timer.stop();
    this.transfer?.stop();
    this.transfer = undefined;
  }

  /** Gives the channel back, and returns the user that has yet to be told. */
  private free(): CallUser | undefined {
    const { user } = this;
    this.user = undefined;
    this.leaving ??= NO_REASON;
    this.enter('ready');
    this.host.release(this);
    return user;
  }

  private attainable(): Flow {
    const { host } = this;
    return negotiation.attainableFlow(host.rules, host.modulo(), host.link.maximumSize);
  }

  private withCharges(fields: CallFields): CallFields {
    return withFacilities(fields, this.user?.charges?.() ?? {});
  }

  private send(body: PacketBody): void {
    this.host.send(this.channel, body);
  }
}
