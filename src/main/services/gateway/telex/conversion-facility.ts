/**
 * T.390's conversion facility, the telex half of the gateway.
 *
 *     1.1 and text --> an outbox entry for each addressee --> 1.2 if asked for, or 1.3
 *     a telex call --> a document in the inbox            --> 1.5 and the text
 */
import {
  readTelexAddressee,
  T390,
  TELEX_CONTROL,
  type TelexNotification,
  writeTelexDelivery,
  writeTelexNotification,
} from '../../../../protocol/control/t390/documents';
import type { Cancel } from '../../../../protocol/core/clock';
import { InputError } from '../../../../protocol/core/fault';
import {
  checkExpected,
  checkTelexAddress,
  writeTelexAddress,
} from '../../../../protocol/telex/address';
import {
  answerbackOf,
  telexIdentifier,
  withoutTelexCode,
} from '../../../../protocol/telex/text/answerback';
import { describeLoss, pagesToTelex, telexPages } from '../../../../protocol/telex/text/convert';
import { textOf } from '../../../mailbox/pages';
import type { LineChoice } from '../../../mailbox/records';
import { timeText } from '../../../words';
import { IncomingTelex, type TelexDesk } from '../../telex/incoming';
import { TELEX_VIEW } from '../../telex/view';
import type { Gateway } from '../gateway';
import type { CodedPages, Errand, GatewayHalf, Submission, Subscriber } from '../half';
import { CAUSE, causeOf } from './causes';
import { subscriberOnExtension } from './extensions';

export interface TelexLines {
  /** On which teleprinters are called. */
  readonly calling: LineChoice | undefined;
  /** On which they call us. */
  readonly listening: LineChoice | undefined;
}

/** What a notification will need to say. */
interface Submitted extends Pick<
  TelexNotification,
  'reference' | 'submitted' | 'dialled' | 'note'
> {
  readonly acknowledge: boolean;
}

type TelexErrand = Submitted | { readonly caller: string };

/** Each is a call of minutes, though the message counts as one against the limit for the hour. */
const MOST_ADDRESSEES = 20;
/** §6.2.2 */
const INCOMPLETE = 'THIS MESSAGE MAY BE INCOMPLETE';
const JOURNAL_DEPTH = 200;

export class ConversionFacility implements GatewayHalf<TelexErrand> {
  readonly name = 'telex';
  readonly vocabulary = T390;
  private stopListening: Cancel | undefined;

  constructor(
    private readonly gateway: Gateway,
    private readonly lines: TelexLines,
  ) {}

  /** Whether the line then answers is told by the switchboard, as for any other. */
  start(): Promise<void> {
    const { context } = this.gateway;
    const { listening } = this.lines;
    const { outbox } = context.mailbox;
    // What the last run broke off as it stopped need not wait out its pause.
    for (const { id, destination, nextTry } of outbox.unclaimed()) {
      if (destination.service === TELEX_VIEW.name && nextTry !== undefined) outbox.retry(id);
    }
    this.stopListening =
      listening &&
      context.switchboard.listen(
        listening,
        (line, arrival) => new IncomingTelex(context, line, listening, arrival, this.desk()),
      );
    return Promise.resolve();
  }

  stop(): Promise<void> {
    this.stopListening?.();
    return Promise.resolve();
  }

  submit(submission: Submission): void {
    const { control, documents, oversize } = submission;
    // A notification is never answered, or two facilities would keep each other busy.
    if (control.kind !== TELEX_CONTROL.submission && control.kind !== '') return;
    const addressees = control.lines;
    if (control.kind === '')
      return this.refuse(submission, '', CAUSE.control, 'It cannot be read.');
    if (addressees.length === 0)
      return this.refuse(submission, '', CAUSE.address, 'It names none.');
    if (addressees.length > MOST_ADDRESSEES) {
      const note = `It may name ${MOST_ADDRESSEES} addressees at most. Nothing was sent.`;
      return this.refuse(submission, '', CAUSE.control, note);
    }
    const text = pagesToTelex(documents.flat());
    const pages = text.lines.length > 0 ? telexPages(text.lines) : undefined;
    const lack = oversize ? 'The text is too long.' : 'No whole text came after it.';
    for (const line of addressees) {
      if (pages === undefined) this.refuse(submission, line, CAUSE.control, lack);
      else this.queue(submission, line, pages, describeLoss(text)[0]);
    }
  }

  settle({ document, subscriber, note, failure }: Errand<TelexErrand>): void {
    if ('caller' in note) return this.passOn(document, subscriber, note.caller);
    if (failure === undefined && !note.acknowledge) return;
    const { mailbox } = this.gateway.context;
    const { peer = '', time = mailbox.now() } = mailbox.documents.get(document) ?? {};
    const reached = failure?.code === 'wrong-answerback' ? this.lastAnswerAt(note.dialled) : peer;
    const outcome = failure
      ? { cause: causeOf(failure.code), note: failure.message }
      : { time: timeText(time) };
    const control = writeTelexNotification({
      ...note,
      ...outcome,
      answerback: withoutTelexCode(reached),
    });
    this.gateway.store.add(subscriber, { control });
  }

  private queue(submission: Submission, line: string, pages: CodedPages, note?: string): void {
    const { subscriber, reference, terminal } = submission;
    const { address, expected, acknowledge } = readTelexAddressee(line);
    const { calling } = this.lines;
    let dialled: string, mnemonic: string | undefined;
    try {
      [dialled, mnemonic] = [
        writeTelexAddress(checkTelexAddress(address)),
        checkExpected(expected),
      ];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return this.refuse(submission, line, CAUSE.address, error.message);
    }
    if (calling === undefined) {
      return this.refuse(
        submission,
        line,
        causeOf('no-connection'),
        'This gateway sends no telex.',
      );
    }
    const document = this.gateway.context.mailbox.outbox.add({
      pages,
      type: 'normal',
      destination: {
        service: TELEX_VIEW.name,
        number: dialled,
        dial: dialled,
        line: calling,
        answerback: answerbackOf(terminal),
      },
      mnemonic,
      sendAt: undefined,
      simulated: false,
    });
    this.gateway.follow(this, document, subscriber, {
      reference,
      submitted: line,
      dialled,
      acknowledge,
      note,
    });
  }

  private refuse(submission: Submission, submitted: string, cause: string, note: string): void {
    const { subscriber, reference } = submission;
    const notification = { reference, submitted, dialled: '', answerback: '', cause, note };
    this.gateway.store.add(subscriber, { control: writeTelexNotification(notification) });
  }

  /** A machine that was sent nothing is known only to the journal. */
  private lastAnswerAt(dialled: string): string {
    const calls = this.gateway.context.mailbox.journal.list(0, JOURNAL_DEPTH);
    const call = calls.find(
      ({ service, number, peer }) =>
        service === TELEX_VIEW.name && number === dialled && peer !== '',
    );
    return call?.peer ?? '';
  }

  private desk(): TelexDesk {
    const { gateway } = this;
    let subscriber: Subscriber | undefined;
    return {
      selected(extension) {
        subscriber = subscriberOnExtension(gateway.settings.subscribers, extension);
        if (subscriber === undefined) return 'na';
        return gateway.arrivals.admit(subscriber)
          ? { answerback: `${subscriber.number} TTX` }
          : 'occ';
      },
      stored: (document, caller) => {
        if (subscriber) gateway.follow(this, document, subscriber, { caller });
      },
      filed: (document) => gateway.finish(document),
    };
  }

  private passOn(document: number, subscriber: Subscriber, caller: string): void {
    const { documents } = this.gateway.context.mailbox;
    const telex = documents.get(document);
    if (telex === undefined) return;
    const pages = documents.pages(document).map(({ octets }) => octets);
    this.gateway.store.add(subscriber, {
      control: writeTelexDelivery(timeText(telex.time), caller),
      text: telex.complete ? pages : withRemark(pages),
      // With no answerback to make an identifier of, the facility's own serves (§2.1.2.1).
      identifier: telexIdentifier(caller) || undefined,
    });
  }
}

function withRemark(pages: CodedPages): CodedPages {
  const last = pages.slice(-1).flatMap((page) => textOf(page).split('\n'));
  return [...pages.slice(0, -1), ...telexPages([...last, INCOMPLETE])];
}
