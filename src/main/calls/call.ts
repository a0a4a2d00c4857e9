import { Fault } from '../../protocol/core/fault';
import type { Traffic } from '../../protocol/core/traffic';
import type { LineContext } from '../lines/context';
import { countryOn } from '../lines/numbers';
import type { Switchboard } from '../lines/switchboard';
import { isSimulated } from '../lines/traits';
import type { Mailbox } from '../mailbox/mailbox';
import type { Addresses } from '../mailbox/party';
import { lineName, type CallRecord, type LineChoice, type Settings } from '../mailbox/records';
import { tryMailbox } from '../mailbox/try-mailbox';
import { plural } from '../words';
import { calledAddresses } from './addresses';
import { withoutCallAgain } from './advice';
import type { CallView, ServiceView, StationEvent } from './views';

/** What a call needs of the station that it is in. */
export interface CallContext extends LineContext {
  readonly mailbox: Mailbox;
  readonly switchboard: Switchboard;
  /** The calls in progress. */
  readonly calls: Set<Call>;
  /** The stored settings, under whatever this run of the program overrides. It never throws. */
  readonly settings: () => Settings;
  readonly emit: (event: StationEvent) => void;
}

interface CallStart extends Pick<CallView, 'direction' | 'number' | 'step'> {
  readonly service: ServiceView;
  readonly line: LineChoice;
}

const UNFINISHED = 'In progress, or cut short when the program stopped.';
/** A peer could cause any number of them. */
const MAXIMUM_NOTICES = 20;
const MAXIMUM_NOTED_DOCUMENTS = 100;

let lastCallId = 0;

/** One call as the user sees it: live while it lasts, and in the journal afterwards. */
export class Call {
  view: CallView;
  readonly line: LineChoice;
  /** See `noteProgress`. */
  progressed = false;
  /** Where the other end is. For a call that we take, they are known once it is offered. */
  addresses: Addresses;
  /** Set by whatever is carrying the call at the moment: the dialler, the stack or the session. */
  onHangUp: (fault: Fault) => void = () => undefined;
  /** What it has achieved, in a sentence, if it is not a call for documents. */
  summary: string | undefined;
  /** Why we ourselves ended it, which outranks whatever the layers then report. */
  private hungUpFor: Fault | undefined;
  private readonly entry: number | undefined;
  private readonly documents = { sent: 0, received: 0 };
  private readonly concerned = new Set<number>();
  private readonly notices: string[] = [];
  private readonly endWatchers: ((fault: Fault | undefined) => void)[] = [];
  private failure: Fault | undefined;

  constructor(
    private readonly context: CallContext,
    start: CallStart,
  ) {
    const { name, title, steps } = start.service;
    lastCallId += 1;
    this.line = start.line;
    this.addresses =
      start.direction === 'outgoing' ? calledAddresses(start.line, start.number) : {};
    this.view = {
      ...start,
      id: lastCallId,
      service: { name, title, steps },
      country: countryOn(start.line, start.number),
      line: lineName(start.line),
      simulated: isSimulated(start.line.settings),
      time: context.mailbox.now(),
      peer: '',
      bitsPerSecond: undefined,
      turn: undefined,
      retransmissions: 0,
      pagesSent: 0,
      pagesReceived: 0,
      sending: undefined,
    };
    this.entry = this.enter(this.record(false, UNFINISHED), undefined);
    context.calls.add(this);
    this.update({});
  }

  update(changes: Partial<CallView>): void {
    this.view = { ...this.view, ...changes };
    if (this.context.calls.has(this)) this.context.emit({ kind: 'call', call: this.view });
  }

  observe(traffic: Traffic): void {
    if (traffic.kind === 'turn') {
      this.update({ turn: traffic.direction === 'sent' ? 'ours' : 'theirs' });
    } else if (traffic.kind === 'unit' && traffic.repeated) {
      this.update({ retransmissions: this.view.retransmissions + 1 });
    }
  }

  count(document: 'sent' | 'received'): void {
    this.documents[document] += 1;
  }

  /** It was made for this document of the mailbox, or has carried some of it. */
  noteDocument(id: number): void {
    if (this.concerned.size < MAXIMUM_NOTED_DOCUMENTS) this.concerned.add(id);
  }

  /** It has stored or delivered something new, and so is part of the user's history for good. */
  noteProgress(): void {
    this.progressed = true;
  }

  /** Something went wrong with a document, though the call may go on. */
  noteFailure(fault: Fault): void {
    this.failure ??= fault;
  }

  noteNotice(notice: string): void {
    if (this.notices.length < MAXIMUM_NOTICES) this.notices.push(notice);
  }

  hangUp(fault: Fault): void {
    if (this.hungUpFor !== undefined) return;
    // Once the session is over, hanging up only hurries the release.
    if (this.view.step !== 'clearing') this.hungUpFor = fault;
    this.onHangUp(fault);
  }

  /** What it carried stays in the outbox, and is not dialled again for a while. */
  hangUpByUser(): void {
    this.hangUp(new Fault('station', 'hung-up', 'The call was ended here.', { retry: 'later' }));
  }

  whenEnded(watcher: (fault: Fault | undefined) => void): void {
    this.endWatchers.push(watcher);
  }

  end(cause: Fault | undefined): void {
    const { context } = this;
    if (!context.calls.delete(this)) return;
    const fault = this.hungUpFor ?? cause ?? this.failure;
    const sentences = [...this.achievements(), ...(fault ? [this.wordsFor(fault)] : [])];
    const record = this.record(!fault, sentences.join(' ') || 'No document was exchanged.');
    this.enter(record, this.entry);
    for (const watcher of this.endWatchers) watcher(fault);
    context.emit({ kind: 'call-ended', call: this.view.id, record });
  }

  /** Another call is not for us to make if the other end called, or if all has been delivered. */
  private wordsFor({ message }: Fault): string {
    const { sent, received } = this.documents;
    const allWent = sent > 0 && sent + received >= this.concerned.size;
    return this.view.direction === 'incoming' || allWent ? withoutCallAgain(message) : message;
  }

  private achievements(): string[] {
    const { sent, received } = this.documents;
    const { pagesSent, pagesReceived } = this.view;
    return [
      ...(this.summary === undefined ? [] : [this.summary]),
      ...achievement('Delivered', sent, pagesSent),
      ...achievement('Received', received, pagesReceived),
    ];
  }

  private record(succeeded: boolean, outcome: string): CallRecord {
    const { direction, number, peer, line, simulated, time, pagesSent, pagesReceived } = this.view;
    return {
      service: this.view.service.name,
      direction,
      number,
      country: this.view.country,
      peer,
      line,
      simulated,
      time,
      seconds: Math.round((this.context.mailbox.now() - time) / 100) / 10,
      pagesSent,
      pagesReceived,
      succeeded,
      outcome,
      notices: this.notices,
      ...(this.concerned.size > 0 && { documents: [...this.concerned] }),
    };
  }

  private enter(record: CallRecord, id: number | undefined): number | undefined {
    const { journal } = this.context.mailbox;
    const expendable = record.direction === 'incoming' && !this.progressed;
    const entered = tryMailbox(this.context, () => journal.enter(record, id, expendable));
    return typeof entered === 'number' ? entered : undefined;
  }
}

function achievement(verb: string, documents: number, pages: number): string[] {
  if (documents > 0) return [`${verb} ${plural(documents, 'document')}, ${plural(pages, 'page')}.`];
  return pages > 0 ? [`${verb} ${plural(pages, 'page')}.`] : [];
}
