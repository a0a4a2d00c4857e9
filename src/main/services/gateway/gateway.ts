/**
 * The core of the gateway: it answers subscribers, hands their messages to the halves, and calls
 * them with what the halves bring. half.ts says how the two meet.
 */
import { type ControlDocument, valueOf } from '../../../protocol/control/document';
import { firstLabel, readControl } from '../../../protocol/control/read';
import { ELEMENT } from '../../../protocol/control/t330/vocabulary';
import { type Cancel, Timer } from '../../../protocol/core/clock';
import { Fault } from '../../../protocol/core/fault';
import type { SessionRefusal } from '../../../protocol/t62/user';
import { REASON } from '../../../protocol/t62/wire/codes';
import type { StationEvent } from '../../calls/views';
import { CLAIM_LIFETIME, type ClaimColumns, isClaimed } from '../../mailbox/claims';
import type { Ledger } from '../../mailbox/ledger';
import { tryMailbox } from '../../mailbox/try-mailbox';
import type { ServiceContext } from '../service';
import { CallBack } from './call-back';
import { Errands } from './errands';
import type { CodedPages, Fate, GatewayHalf, Submission, Subscriber } from './half';
import { type Assembled, type Classify, Intake } from './intake';
import { MessageStore, type StoredMessage } from './store';
import { limitReached, SubscriberSession } from './subscriber-session';
import { HourlyLimit, subscriberCalling } from './subscribers';

/** What the gateway needs of the station that it runs in. */
interface HostStation {
  readonly context: ServiceContext;
  watch(listener: (event: StationEvent) => void): Cancel;
  start(options: { answering: boolean }): void;
  flush(options: { due: boolean }, done: () => void): unknown;
}

interface GatewaySettings {
  readonly subscribers: readonly Subscriber[];
  /** Messages from each subscriber, and as many to it. */
  readonly hourlyLimit: number;
  /** How long a message waits to be fetched, in milliseconds. */
  readonly holdingPeriod: number;
  readonly log: (sentence: string) => void;
}

const SWEEP_INTERVAL = CLAIM_LIFETIME / 4;
const UNREADABLE: ControlDocument = { kind: '', lines: [], elements: [] };

export class Gateway {
  readonly context: ServiceContext;
  readonly store: MessageStore;
  /** Of the messages to each subscriber. */
  readonly arrivals: HourlyLimit;
  private readonly halves = new Map<string, GatewayHalf>();
  private readonly submissions: HourlyLimit;
  private readonly intake: Intake;
  private readonly callBack: CallBack;
  private readonly errands: Errands;
  private readonly counters: Ledger<number>;
  private readonly claim: Ledger<ClaimColumns>;
  private readonly working: Timer;
  private readonly sweeping: Timer;
  private stopWatching: Cancel | undefined;

  constructor(
    private readonly station: HostStation,
    readonly settings: GatewaySettings,
  ) {
    const { context } = station;
    const { mailbox, clock } = context;
    this.context = context;
    this.counters = mailbox.ledger('gateway counters');
    this.claim = mailbox.ledger('gateway claim');
    this.submissions = new HourlyLimit(mailbox, 'from', settings.hourlyLimit);
    this.arrivals = new HourlyLimit(mailbox, 'to', settings.hourlyLimit);
    this.intake = new Intake(mailbox, this.classify, () => this.count('intake'));
    this.store = new MessageStore(mailbox, settings.holdingPeriod, {
      nextId: () => this.count('store'),
      added: () => this.wake(),
      concluded: (message, fate, cause) => this.concluded(message, fate, cause),
    });
    this.callBack = new CallBack(
      context,
      this.store,
      settings.subscribers,
      context.settings().identifier,
    );
    this.errands = new Errands(mailbox);
    this.working = new Timer(clock, () => tryMailbox(context, () => this.work()));
    this.sweeping = new Timer(clock, () => {
      const more = tryMailbox(context, () => this.sweep());
      this.sweeping.start(more === true ? 0 : SWEEP_INTERVAL);
    });
  }

  /** The first half also gets what no half can read. */
  addHalf(half: GatewayHalf): void {
    this.halves.set(half.name, half);
  }

  /**
   * Makes a document an errand, or replaces its note. An outbox entry is settled once it is sent or
   * held. A document that is being received is settled after `finish`, or else at the next start.
   */
  follow<Note>(
    half: GatewayHalf<Note>,
    document: number,
    subscriber: Subscriber,
    note: Note,
  ): void {
    this.errands.follow(document, { half: half.name, subscriber, note });
  }

  finish(document: number): void {
    this.errands.finish(document);
    this.wake();
  }

  /** Takes up whatever the last run left. Calls may be answered once it has resolved. */
  async start(): Promise<void> {
    const { context, station } = this;
    this.claimMailbox();
    this.stopWatching = station.watch((event) => {
      if (event.kind === 'call-ended') this.wake();
    });
    const services = { context, intake: this.intake, limit: this.submissions, submit: this.submit };
    context.host = {
      role: 'called',
      refusal: (peer) => this.refusal(peer),
      open: (peer, call) => {
        const subscriber = subscriberCalling(this.settings.subscribers, peer);
        return subscriber && new SubscriberSession(services, subscriber, peer, call);
      },
    };
    this.callBack.restart();
    this.sweeping.start(0);
    station.start({ answering: false });
    for (const half of this.halves.values()) await half.start();
  }

  /** The station is to be closed after this, and may still complete messages for the next run. */
  async stop(): Promise<void> {
    const started = this.stopWatching !== undefined;
    this.stopWatching?.();
    this.stopWatching = undefined;
    this.working.stop();
    this.sweeping.stop();
    await Promise.all([...this.halves.values()].map((half) => half.stop()));
    if (started) tryMailbox(this.context, () => this.claim.remove(''));
  }

  /** The next of a series of numbers that is never used twice. */
  count(series: string): string {
    const next = (this.counters.get(series) ?? 0) + 1;
    this.counters.put(series, next);
    return String(next);
  }

  subscriber(number: string): Subscriber | undefined {
    return this.settings.subscribers.find((subscriber) => subscriber.number === number);
  }

  /** Two gateways on one mailbox would both send each mail. */
  private claimMailbox(): void {
    const { mailbox } = this.context;
    mailbox.atomically(() => {
      const claim = this.claim.get('');
      if (claim && claim.claim_pid !== process.pid && isClaimed(claim, mailbox.now())) {
        const message = `Another gateway (process ${claim.claim_pid ?? ''}) has this mailbox: give each its own --home.`;
        throw new Fault('station', 'gateway-running', message);
      }
      this.renewClaim();
    });
  }

  private renewClaim(): void {
    const until = this.context.mailbox.now() + CLAIM_LIFETIME;
    this.claim.put('', { claim_pid: process.pid, claim_until: until });
  }

  private refusal(peer: string): SessionRefusal | undefined {
    const subscriber = subscriberCalling(this.settings.subscribers, peer);
    if (subscriber === undefined) {
      const fault = new Fault(
        'session',
        'no-subscriber',
        `${peer || 'A terminal with no identifier'} was refused, as it is no subscriber.`,
      );
      return { fault, reason: REASON.textFollows, text: 'NOT A SUBSCRIBER' };
    }
    if (tryMailbox(this.context, () => this.submissions.isReached(subscriber)) !== true)
      return undefined;
    const fault = limitReached(subscriber, this.submissions);
    return { fault, reason: REASON.textFollows, text: 'LIMIT FOR THIS HOUR REACHED' };
  }

  private read(pages: CodedPages): [GatewayHalf, ControlDocument] | undefined {
    for (const half of this.halves.values()) {
      const control = readControl(pages, half.vocabulary);
      if (control !== undefined) return [half, control];
    }
    return undefined;
  }

  private readonly classify: Classify = (pages) => {
    const [, control = UNREADABLE] = this.read(pages) ?? [];
    const count = valueOf(control, ELEMENT.quantityOfDocs) ?? '';
    return {
      needsText: isSubmission(control.kind),
      holdsPassword:
        (valueOf(control, ELEMENT.password) ?? valueOf(control, ELEMENT.proof)) !== undefined,
      documentCount: /^\d+$/.test(count) ? Number(count) : undefined,
    };
  };

  private readonly submit = (message: Assembled, answer: Submission['answer']): void => {
    const [first] = this.halves.values();
    const [half, control] = this.read(message.control) ?? [first, UNREADABLE];
    const { number, terminal, reference, documents, oversize } = message;
    // A notice of a half that is not set up gets no answer either, or two gateways would never stop.
    const kind = control.kind || (firstLabel(message.control)?.number ?? '');
    if (control === UNREADABLE && kind.includes('.') && !isSubmission(kind)) return;
    const subscriber = this.subscriber(number) ?? { number, line: undefined };
    half?.submit({ subscriber, terminal, reference, control, documents, oversize, answer });
    this.wake();
  };

  private concluded(message: StoredMessage, fate: Fate, cause: string): void {
    if (fate === 'expired' || fate === 'unreachable') {
      const why = fate === 'expired' ? 'It has expired.' : cause;
      this.settings.log(`Message ${message.entry.id} did not reach ${message.number}. ${why}`);
    }
    const { origin } = message;
    if (origin) for (const half of this.halves.values()) half.concluded?.(origin, fate);
  }

  private wake(): void {
    if (this.stopWatching !== undefined) this.working.ensure(0);
  }

  private work(): void {
    this.errands.settle((name) => {
      const half = this.halves.get(name);
      return half && ((errand) => half.settle?.(errand));
    });
    if (this.callBack.advance()) this.station.flush({ due: true }, () => undefined);
  }

  /** True if more is due. */
  private sweep(): boolean {
    this.renewClaim();
    this.wake();
    const more = this.intake.sweep((message) => this.submit(message, () => undefined));
    return this.store.sweep() || more;
  }
}

/** T.390's 1.1 and T.330's 3.1, which have text after them. */
function isSubmission(kind: string): boolean {
  return kind.endsWith('.1');
}
