/** A SIP account or address as a telephone line: one call at a time, made or taken. */
import { Availability } from '../../../protocol/core/availability';
import { type Cancel, type Clock, Timer } from '../../../protocol/core/clock';
import { Fault, orBadNumber } from '../../../protocol/core/fault';
import type { AnsweringUser, DiallingUser, LineAccess } from '../../../protocol/core/line';
import { printable } from '../../../protocol/core/octets';
import type { Emit } from '../../../protocol/modem/events';
import { lineClosed, lineInUse } from '../../../protocol/modem/faults';
import { REOPEN_INTERVAL } from '../../../protocol/modem/port-access';
import { concealInSip } from '../../../protocol/monitor/concealment';
import type { DigestCredentials } from '../../../protocol/sip/digest';
import { hostPort, type SipAddress, sipUri } from '../../../protocol/sip/fields';
import type { SipFlow } from '../../../protocol/sip/flow';
import type { IncomingSipCall } from '../../../protocol/sip/user-agent';
import type { Secrets } from '../../secrets';
import { softModemSettings } from '../sound/settings';
import type { OpenThread } from '../sound/thread';
import {
  type Callee,
  calleeOf,
  describeSipLine,
  parseSipLine,
  type SipLine,
  sipSecret,
} from './address';
import { Conversation, type ConversationStart } from './conversation';
import type { SipSettings } from './parameters';
import { RegistrarLink } from './registrar-link';
import { SipTelephone } from './telephone';

export interface SipContext {
  readonly clock: Clock;
  readonly emit: Emit;
  readonly secrets: Secrets;
  readonly openThread: OpenThread;
}

// Milliseconds before a registrar is asked again.
const LONGEST_BACKOFF = 300_000;
/** Registrars block an address that keeps giving a wrong password. */
const AFTER_REFUSAL = 900_000;

const LONGEST_CALLER = 32;
const NO_NUMBER = new Fault(
  'line',
  'no-number',
  'There is nobody to call: give a number to dial.',
  { retry: 'never' },
);

export class SipAccess implements LineAccess {
  private readonly line: SipLine;
  private readonly telephone: SipTelephone;
  private readonly registrar: RegistrarLink | undefined;
  private answering: { readonly user: AnsweringUser; readonly stop: Cancel } | undefined;
  /** Ends a call of ours that is still looking for its way. */
  private abandon: Cancel | undefined;
  /** The live one, and any whose modem is still winding up. */
  private readonly conversations = new Set<Conversation>();
  /** Turns away the call that is ringing. */
  private decline: Cancel | undefined;
  private whenHungUp: (() => void) | undefined;

  constructor(
    private readonly settings: SipSettings,
    private readonly context: SipContext,
  ) {
    const { clock } = context;
    this.line = parseSipLine(settings.url);
    this.telephone = new SipTelephone(this.line, settings, clock, {
      credentials: () => this.credentials(),
      refusal: () => (this.busy ? 486 : this.answering ? undefined : 480),
      incoming: (incoming) => this.take(incoming),
      overheard: (direction, message) =>
        context.emit({ kind: 'sip', direction, message: concealInSip(message) }),
      lost: (remote) => this.registrar?.lost(remote),
    });
    if (settings.register) this.registrar = new RegistrarLink(this.telephone, this.line, clock);
  }

  private get busy(): boolean {
    return (
      (this.abandon ?? this.decline) !== undefined ||
      [...this.conversations].some(({ live }) => live)
    );
  }

  dial(number: string, user: DiallingUser): Cancel {
    const { clock, emit } = this.context;
    const callee = orBadNumber('line', () =>
      calleeOf(number, this.line, this.registrar !== undefined),
    );
    const refuse = (fault: Fault): Cancel => clock.after(0, () => user.failed(fault));
    if (callee instanceof Fault) return refuse(callee);
    if (this.busy) return refuse(lineInUse());
    if (this.registrar && callee.user === '') return refuse(NO_NUMBER);

    let conversation: Conversation | undefined;
    const stopLooking = (): void => {
      cancel();
      if (this.abandon === abandon) this.abandon = undefined;
    };
    const failed = (fault: Fault): void => {
      stopLooking();
      user.failed(fault);
    };
    const abandon = (): void => {
      stopLooking();
      clock.after(0, () => user.failed(lineClosed()));
    };
    const found = (flow: SipFlow, address: SipAddress): void => {
      stopLooking();
      conversation = this.place(callee, flow, address, user);
    };
    emit({ kind: 'step', step: 'dialling', text: `Calling ${describeSipLine(callee)}` });
    const cancel =
      this.registrar?.watch({ registered: found, failed }) ??
      this.telephone.connect(callee, (way) => {
        if (way instanceof Fault) return failed(way);
        found(way.flow, way.flow.local);
        this.telephone.retire(way.close);
      });
    this.abandon = abandon;
    return () => {
      stopLooking();
      conversation?.cancel();
    };
  }

  answer(user: AnsweringUser): Cancel {
    const { clock } = this.context;
    const availability = new Availability(user);
    let cancel: Cancel;
    let backoff = REOPEN_INTERVAL;
    let next = { due: 0, password: this.password() };
    const ready = (): void => {
      backoff = REOPEN_INTERVAL;
      availability.ready();
    };
    const failed = (fault: Fault): void => {
      const wait = fault.retry === 'never' ? AFTER_REFUSAL : backoff;
      next = { due: this.registrar ? clock.now() + wait : 0, password: this.password() };
      backoff = Math.min(2 * backoff, LONGEST_BACKOFF);
      retry.start(REOPEN_INTERVAL);
      availability.unavailable(fault);
    };
    const begin = (): Cancel =>
      this.registrar?.watch({ registered: ready, failed }) ??
      this.telephone.listen((close) => {
        if (close instanceof Fault) return failed(close);
        cancel = () => this.telephone.retire(close);
        ready();
      });
    // A password that has been put right need not wait.
    const retry = new Timer(clock, () => {
      if (clock.now() >= next.due || this.password() !== next.password) cancel = begin();
      else retry.start(REOPEN_INTERVAL);
    });
    const stop = (): void => {
      if (this.answering?.stop !== stop) return;
      this.answering = undefined;
      this.decline?.();
      retry.stop();
      cancel();
    };
    this.answering = { user, stop };
    cancel = begin();
    return stop;
  }

  close(done: () => void): void {
    const { telephone, registrar } = this;
    const finish = (): void => {
      telephone.agent.close();
      this.context.clock.after(0, done);
    };
    this.answering?.stop();
    this.abandon?.();
    this.whenHungUp = () =>
      telephone.settle(() => (registrar ? registrar.close(finish) : finish()));
    if (this.conversations.size === 0) this.whenHungUp();
    for (const conversation of this.conversations) conversation.close();
  }

  private place(
    callee: Callee,
    flow: SipFlow,
    address: SipAddress,
    user: DiallingUser,
  ): Conversation {
    const call = this.telephone.agent.callTo(sipUri(callee.user, hostPort(callee)), flow, address);
    return this.converse({ call, flow, host: address.host, user }, 'caller', callee.digits);
  }

  private take({ call, flow, address, caller }: IncomingSipCall): void {
    const { emit } = this.context;
    const isNumber = /^\+?[\d*#]+$/.test(caller) && caller.length <= LONGEST_CALLER;
    const origin = isNumber ? caller : this.registrar ? undefined : hostPort(flow.remote);
    const from = `A call${origin === undefined ? '' : ` from ${printable(origin)}`}`;
    emit({ kind: 'step', step: 'answering', text: `${from}: answering` });
    const user: DiallingUser = {
      connected: (line) =>
        this.answering ? this.answering.user.connected(line, origin) : line.close(),
      failed: ({ message }) => {
        emit({ kind: 'notice', text: `${from} came to nothing. ${message}` });
        emit({ kind: 'step', step: 'idle', text: 'Waiting for a call' });
      },
    };
    const answer = (): void =>
      void this.converse({ call, flow, host: address.host, user }, 'called');
    const screening = this.answering?.user.screening;
    if (screening) this.ring(call, (decide) => screening(origin, decide), answer);
    else answer();
  }

  private ring(
    call: IncomingSipCall['call'],
    ask: (decide: (take: boolean) => void) => Cancel,
    answer: () => void,
  ): void {
    const decide = (take: boolean): void => {
      if (this.decline !== decline) return;
      this.decline = undefined;
      withdraw();
      if (take) answer();
      else call.hangUp();
    };
    const decline = (): void => decide(false);
    this.decline = decline;
    const withdraw = ask(decide);
    call.ring(decline);
  }

  private converse(
    start: Omit<ConversationStart, 'modem' | 'rtpPort'>,
    role: 'caller' | 'called',
    digits?: string,
  ): Conversation {
    const { conversations, settings } = this;
    const modem = { ...softModemSettings(settings), role, ...(digits && { digits }) };
    const whole = { ...start, modem, rtpPort: settings.rtpPort ?? 0 };
    const conversation = new Conversation(whole, this.context, () => {
      conversations.delete(conversation);
      if (conversations.size === 0) this.whenHungUp?.();
    });
    conversations.add(conversation);
    return conversation;
  }

  private password(): string | undefined {
    const found = this.registrar && this.context.secrets.password(sipSecret(this.line));
    return found instanceof Fault ? undefined : found;
  }

  /** SIP's text is octets, and a digest is of UTF-8. */
  private credentials(): DigestCredentials | Fault {
    const password = this.context.secrets.password(sipSecret(this.line));
    if (password instanceof Fault) return password;
    const user = this.settings.authUser ?? this.line.user;
    return { user, password: Buffer.from(password).toString('latin1') };
  }
}

/** Registers and leaves again, to see that the account is in order. */
export function tryRegistration(settings: SipSettings, context: SipContext): Promise<string> {
  const access = new SipAccess({ ...settings, localPort: undefined }, context);
  const account = describeSipLine(parseSipLine(settings.url));
  return new Promise((resolve, reject) => {
    access.answer({
      ready: () => access.close(() => resolve(`The registrar accepts ${account}.`)),
      connected: (line) => line.close(),
      unavailable: (fault) => access.close(() => reject(fault)),
    });
  });
}
