import type { Cancel, Clock } from '../../protocol/core/clock';
import { InputError } from '../../protocol/core/fault';
import type { DiallingUser } from '../../protocol/core/line';
import { checkDialString } from '../../protocol/modem/dial-string';
import { reflowToBasic } from '../../protocol/t61/options';
import type { Mailbox } from '../mailbox/mailbox';
import type { Contact, DraftRecord, LineChoice, Settings } from '../mailbox/records';
import { systemClock } from '../system-clock';
import type { Call } from '../calls/call';
import { ClaimKeeper } from '../outbox/claim-keeper';
import { type StationContext, tryMailbox } from './context';
import { Dispatcher } from '../outbox/dispatcher';
import { openDraft, saveDraft } from '../services/teletex/drafts';
import { testLine } from './line-test';
import { type AccessOpener, openLineAccess } from './line-access';
import { PracticeLine } from './practice-line';
import { checkRecipient, enqueue, type SendRequest } from '../outbox/queue';
import { SavedLines } from './saved-lines';
import { checkSettings } from './settings';
import { Storage } from '../services/teletex/storage';
import { Switchboard } from '../lines/switchboard';
import type { AnsweringView, CallView, StationEvent } from './views';
import { Watch } from './watch';

export interface StationOptions {
  readonly clock?: Clock;
  /** Settings for this run only. */
  readonly overrides?: Partial<Settings>;
  /** In place of real ports and sockets. */
  readonly openAccess?: AccessOpener;
}

/**
 * A Teletex terminal without its screen: the one service behind the app and the command. Folders,
 * the journal and the trash are read and changed through `mailbox`; whatever needs checking or a
 * line goes through the methods here, which throw InputError or MailboxError.
 */
export class Station {
  readonly lines: SavedLines;
  readonly practice: PracticeLine;
  private readonly context: StationContext;
  private readonly switchboard: Switchboard;
  private readonly dispatcher: Dispatcher;
  private readonly listeners = new Set<(event: StationEvent) => void>();
  private unattended: Watch | undefined;

  constructor(
    readonly mailbox: Mailbox,
    { clock = systemClock, overrides = {}, openAccess = openLineAccess }: StationOptions = {},
  ) {
    const emit = (event: StationEvent): void => {
      for (const listener of this.listeners) listener(event);
    };
    let stored = mailbox.settings.read();
    const settings = (): Settings => {
      tryMailbox({ emit }, () => (stored = mailbox.settings.read()));
      return { ...stored, ...overrides };
    };
    const storage = new Storage({ mailbox, settings, emit });
    this.practice = new PracticeLine(
      mailbox.now,
      clock,
      (own, options) => new Station(own, options),
    );
    this.context = {
      mailbox,
      clock,
      storage,
      claims: new ClaimKeeper({ mailbox, clock, emit }),
      calls: new Set<Call>(),
      settings,
      emit,
      openAccess: this.practice.beside(openAccess),
    };
    this.lines = new SavedLines(mailbox);
    this.switchboard = new Switchboard(this.context);
    this.dispatcher = new Dispatcher(this.context, this.switchboard, this.lines);
    mailbox.watch(() => emit({ kind: 'mailbox' }));
  }

  /** Events come in the middle of the station's work: a listener must not call back at once. */
  watch(listener: (event: StationEvent) => void): Cancel {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** From now on sends whatever falls due and, if asked, answers on the saved lines that say so. */
  start({ answering }: { answering: boolean }): void {
    this.unattended ??= new Watch(this.context, this.dispatcher, {
      switchboard: this.switchboard,
      lines: answering ? this.lines : undefined,
    });
  }

  settings(): Settings {
    return this.context.settings();
  }

  changeSettings(changes: Partial<Settings>): void {
    this.mailbox.settings.change(checkSettings(changes));
  }

  saveContact(contact: Contact, formerName?: string): void {
    const name = contact.name.trim();
    // A name is looked up before a number is dialled, so it must not look like one.
    if (!/\p{L}/u.test(name))
      throw new InputError('An entry in the directory needs a name, with at least one letter.');
    const line = this.lines.list().find((saved) => saved.name === contact.line);
    this.mailbox.directory.save({ ...checkRecipient(contact, line), name }, formerName);
  }

  /** Returns the draft's id. Nothing in it is refused: that comes when it is sent. */
  saveDraft(id: number | undefined, record: DraftRecord): number {
    return saveDraft(this.mailbox, id, record);
  }

  /** A draft as it was saved; of any other document, its pages as a draft to its other party. */
  openDraft(id: number): DraftRecord {
    return openDraft(this.mailbox, id);
  }

  /** Puts a copy of each document in the outbox for each recipient, and returns their ids. */
  queue(request: SendRequest): number[] {
    return enqueue(this.mailbox, this.lines, request);
  }

  /** Queues, then calls each recipient once. `done` follows the last call. */
  send(request: SendRequest, done: () => void): number[] {
    const claimed = this.mailbox.atomically(() => this.mailbox.outbox.claim(this.queue(request)));
    this.dispatcher.dispatch(claimed, {}, done);
    return claimed.map((delivery) => delivery.id);
  }

  /** Tries the outbox now, or only what is `due`; each entry on its own line unless one is given. */
  flush(
    { due = false, ...instead }: { due?: boolean; line?: LineChoice; identifier?: string },
    done: () => void,
  ): number[] {
    const claimed = this.dispatcher.claim(due);
    this.dispatcher.dispatch(claimed, instead, done);
    return claimed.map((delivery) => delivery.id);
  }

  /** Makes an outbox entry due now. */
  retry(id: number): void {
    this.mailbox.outbox.retry(id);
  }

  /** Takes an outbox entry back to the drafts. If it is on the line, the peer is told to discard it. */
  cancel(id: number): void {
    this.mailbox.outbox.cancel(id);
  }

  /** Lays an outbox entry out again on the basic page, which every terminal takes. */
  reflow(id: number): void {
    const pages = this.mailbox.documents.pages(id).map((page) => page.octets);
    if (!this.mailbox.outbox.rewrite(id, reflowToBasic(pages))) {
      throw new InputError(
        `Document ${id} is not waiting in the outbox, so it cannot be reflowed.`,
      );
    }
  }

  /** Takes calls on the line until cancelled. Calls in progress go on. */
  listen(line: LineChoice): Cancel {
    return this.switchboard.listen(line);
  }

  answering(): AnsweringView[] {
    return this.switchboard.answering();
  }

  calls(): CallView[] {
    return [...this.context.calls].map((call) => call.view);
  }

  hangUp(id: number): void {
    for (const call of this.context.calls) if (call.view.id === id) call.hangUpByUser();
  }

  /**
   * Borrows a line for a call that is not Teletex, even one that is answering. The returned function
   * stops the dialling, or gives the line back once it has closed.
   */
  dial(line: LineChoice, number: string, user: DiallingUser): Cancel {
    return this.switchboard.lend(line, number, user);
  }

  /** Calls the number, exchanges TEST frames and hangs up. Gives a sentence, or fails with a Fault. */
  testLine(line: LineChoice, number: string): Promise<string> {
    return testLine(this.context, this.switchboard, line, number && checkDialString(number));
  }

  /** Hangs up and lets go of every port. The mailbox stays open, and is its owner's to close. */
  close(done: () => void): void {
    this.unattended?.stop();
    this.dispatcher.stop();
    for (const call of this.context.calls) call.hangUpByUser();
    this.switchboard.close(() => this.practice.close(done));
  }
}
