/** One session in which a subscriber calls the gateway. */
import { Fault } from '../../../protocol/core/fault';
import type { DocumentSource, IncomingStart, SendOutcome } from '../../../protocol/t62/user';
import type { Call } from '../../calls/call';
import { tryMailbox } from '../../mailbox/try-mailbox';
import type { ServiceContext } from '../service';
import type { HostedSession } from '../teletex/host';
import { PassingDocument } from '../teletex/passing-document';
import type { Answer, Submission, Subscriber } from './half';
import { type Assembled, type Intake, MOST_DOCUMENTS } from './intake';
import type { HourlyLimit } from './subscribers';

interface SessionServices {
  readonly context: ServiceContext;
  readonly intake: Intake;
  readonly limit: HourlyLimit;
  submit(message: Assembled, answer: Submission['answer']): void;
}

const TOO_MANY_DOCUMENTS = new Fault(
  'document',
  'too-many-documents',
  `A document was refused, since a message may have at most ${MOST_DOCUMENTS}.`,
);

export function limitReached({ number }: Subscriber, { limit }: HourlyLimit): Fault {
  const message = `${number} was refused, having sent its ${limit} messages for the hour.`;
  return new Fault('session', 'hourly-limit', message, { retry: 'later' });
}

export class SubscriberSession implements HostedSession {
  private message: string | undefined;
  /** Once a document is refused so is each later one, or it might join the wrong message. */
  private refused: Fault | undefined;
  private answers: Iterator<Answer, unknown>[] = [];
  /** The text of the answer whose control document was just taken. */
  private following: DocumentSource | undefined;

  constructor(
    private readonly services: SessionServices,
    private readonly subscriber: Subscriber,
    private readonly terminal: string,
    private readonly call: Call,
  ) {}

  begin(start: IncomingStart): Fault | undefined {
    // Operator and monitor documents stay in the inbox, for whoever runs the gateway.
    if (!isForMessage(start)) return undefined;
    this.refused ??= tryMailbox(this.services.context, () => this.place(start));
    return this.refused;
  }

  filed(start: IncomingStart, document: number, ended: boolean): void {
    if (this.message === undefined || !isForMessage(start)) return;
    this.services.intake.filed(this.message, start, document, ended);
  }

  wantsControl(): boolean {
    return this.subscriber.line === undefined && this.message !== undefined;
  }

  nextDocument(): DocumentSource | undefined {
    const next = this.following ?? tryMailbox(this.services.context, () => this.nextAnswer());
    this.following = undefined;
    return next instanceof Fault ? undefined : next;
  }

  ended(orderly: boolean): void {
    tryMailbox(this.services.context, () => this.closeMessage(orderly));
  }

  private place(start: IncomingStart): Fault | undefined {
    const { intake, limit } = this.services;
    const { subscriber, terminal } = this;
    if (intake.leaves(this.message, start)) {
      this.closeMessage(true);
      if (!limit.admit(subscriber)) return limitReached(subscriber, limit);
    }
    if (intake.isFull(this.message)) return TOO_MANY_DOCUMENTS;
    this.message = intake.begin(this.message, { number: subscriber.number, terminal }, start);
    return undefined;
  }

  private closeMessage(orderly: boolean): void {
    const { message, services } = this;
    this.message = undefined;
    if (message === undefined) return;
    services.intake.close(message, orderly && this.refused === undefined, (assembled) =>
      services.submit(assembled, (answers) => this.answers.push(answers[Symbol.iterator]())),
    );
  }

  private nextAnswer(): DocumentSource | undefined {
    this.closeMessage(true);
    for (let [answers] = this.answers; answers !== undefined; [answers] = this.answers) {
      const next = answers.next();
      if (!next.done) return this.sourceOf(next.value);
      this.answers.shift();
    }
    return undefined;
  }

  private sourceOf({ control, text, taken }: Answer): DocumentSource {
    const then = (action: () => void) => (outcome: SendOutcome) => {
      if (outcome.kind === 'delivered') action();
      else this.answers = [];
    };
    const done = (): void => {
      this.call.count('sent');
      this.call.update({ pagesSent: this.call.view.pagesSent + (text ?? control).length });
      if (taken) tryMailbox(this.services.context, taken);
    };
    const follow =
      text && ((): unknown => (this.following = new PassingDocument('normal', text, then(done))));
    return new PassingDocument('control', control, then(follow ?? done));
  }
}

function isForMessage({ type }: IncomingStart): boolean {
  return type === 'control' || type === 'normal';
}
