/** A claimed document on its way to a teleprinter. It keeps the outbox and the call panel in step. */
import { Fault } from '../../../protocol/core/fault';
import type { OctetLine } from '../../../protocol/core/line';
import {
  type OutgoingTelex,
  type SenderState,
  TelexSender,
  type TelexSenderUser,
  typedText,
} from '../../../protocol/telex/call/sender';
import { telexIdentifier } from '../../../protocol/telex/text/answerback';
import { pagesToTelex } from '../../../protocol/telex/text/convert';
import { printingSeconds } from '../../../protocol/telex/text/ita2';
import type { Call } from '../../calls/call';
import { dialFor } from '../../calls/dial';
import type { CallStep } from '../../calls/views';
import { machineOn } from '../../lines/itelex/access';
import type { Delivery } from '../../mailbox/delivery';
import type { Destination } from '../../mailbox/records';
import { tryMailbox } from '../../mailbox/try-mailbox';
import { returnToOutbox } from '../../outbox/redial';
import type { ServiceContext } from '../service';
import { ownAnswerback } from './lines';
import { printOn, telexTap } from './view';

/** Telex cannot go on where it broke off, so by custom the whole text is sent again under this. */
const REPEAT_WARNING = 'POSSIBLE DUPLICATE';

const STEPS: Partial<Record<SenderState, CallStep>> = { asking: 'session', typing: 'documents' };

const WITHDRAWN = new Fault(
  'station',
  'withdrawn',
  'The telex was cancelled while it was printing.',
);
const CLAIM_LOST = new Fault('station', 'claim-lost', 'Another program has taken this telex over.');
const NO_TEXT = new Fault('document', 'no-text', 'The document has no text that telex can print.', {
  retry: 'never',
});

export class TelexDelivery {
  private sender: TelexSender | undefined;
  private pages = 0;
  /** The text between the two answerbacks: how long it is, and how much of it is printed. */
  private progress: { readonly length: number; printed: number; seconds: number } | undefined;
  private outcome: Fault | undefined;
  private delivered = false;

  constructor(
    private readonly context: ServiceContext,
    private readonly call: Call,
    private readonly destination: Destination,
    private readonly delivery: Delivery,
  ) {}

  start(): void {
    const { context, call, delivery } = this;
    call.whenEnded((fault) => {
      if (fault !== undefined && !this.delivered) returnToOutbox(context, delivery, fault);
    });
    const stored = tryMailbox(context, () => context.mailbox.documents.pages(delivery.id));
    if (stored instanceof Fault) return call.end(stored);
    const { lines } = pagesToTelex(stored.map((page) => page.octets));
    if (lines.length === 0) return call.end(NO_TEXT);
    this.pages = stored.length;
    call.update({ paper: [] });
    dialFor(context, call, this.destination, (line) => {
      this.send(line, delivery.highest > 0 ? [REPEAT_WARNING, ...lines] : lines);
      return undefined;
    });
  }

  private send(line: OctetLine, lines: readonly string[]): void {
    const { context, call, destination } = this;
    const identifier = destination.identifier ?? context.settings().identifier;
    const telex: OutgoingTelex = {
      ...machineOn(line),
      ownAnswerback: destination.answerback ?? ownAnswerback(destination.line.settings, identifier),
      expected: this.delivery.mnemonic,
      lines,
    };
    const user: TelexSenderUser = {
      tap: telexTap(context, destination.line, 'caller'),
      reached: (state) => call.update({ step: STEPS[state] ?? call.view.step }),
      identified: (answerback) => call.update({ peer: telexIdentifier(answerback) }),
      starting: () => this.begin(typedText(telex)),
      printed: (text, by) => this.printed(text, by),
      finished: (fault) => this.finished(fault),
      closed: () => call.end(this.outcome),
    };
    call.update({ step: 'link' });
    const sender = (this.sender = new TelexSender(line, telex, context.clock, user));
    call.onHangUp = (fault) => sender.abort(fault);
  }

  private begin(text: string): Fault | undefined {
    const { context, call, delivery } = this;
    const { outbox } = context.mailbox;
    const fault = tryMailbox(context, () => {
      if (outbox.isWithdrawn(delivery.id)) return WITHDRAWN;
      return outbox.beginPrinting(delivery.id, call.view.peer) ? undefined : CLAIM_LOST;
    });
    if (fault !== undefined) return fault;
    this.progress = { length: text.length, printed: 0, seconds: printingSeconds(text) };
    this.printed('', 'us');
    return undefined;
  }

  private printed(text: string, by: 'us' | 'them'): void {
    const { context, call, delivery, progress } = this;
    const paper = printOn(call.view.paper ?? [], text, by);
    if (progress === undefined || by === 'them') return call.update({ paper });
    progress.printed += text.length;
    const share = Math.min(1, progress.printed / progress.length);
    const expectedEnd = context.mailbox.now() + 1000 * progress.seconds * (1 - share);
    const sending = { document: delivery.id, pagesAcknowledged: 0, pages: this.pages };
    call.update({ paper, sending: { ...sending, share, expectedEnd } });
    const withdrawn = (): boolean => context.mailbox.outbox.isWithdrawn(delivery.id);
    if (text !== '' && share < 1 && tryMailbox(context, withdrawn) === true) {
      this.sender?.abort(WITHDRAWN);
    }
  }

  private finished(fault: Fault | undefined): void {
    const { context, call, delivery } = this;
    this.outcome = fault;
    this.delivered = fault === undefined;
    call.update({ step: 'clearing', sending: undefined, pagesSent: fault ? 0 : this.pages });
    if (fault !== undefined) return;
    tryMailbox(context, () => context.mailbox.outbox.deliver(delivery.id, undefined));
    call.count('sent');
    context.emit({ kind: 'delivered', document: delivery.id });
  }
}
