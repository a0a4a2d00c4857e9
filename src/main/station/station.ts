import type { Cancel, Clock } from '../../protocol/core/clock';
import { InputError } from '../../protocol/core/fault';
import { reflowToBasic } from '../../protocol/t61/options';
import { testLine } from '../calls/line-test';
import { Storage } from '../calls/storage';
import type { CallView, StationEvent } from '../calls/views';
import type { AnsweringView } from '../lines/context';
import type { AccessOpener, Equipment } from '../lines/kind';
import { kindOf } from '../lines/kinds';
import { PracticeLine } from '../lines/practice/practice-line';
import { SavedLines } from '../lines/saved-lines';
import { Switchboard } from '../lines/switchboard';
import { numberToDial } from '../lines/telephone-numbers';
import { Mailbox } from '../mailbox/mailbox';
import {
  lineName,
  type Contact,
  type DraftRecord,
  type LineChoice,
  type Settings,
} from '../mailbox/records';
import { tryMailbox } from '../mailbox/try-mailbox';
import { ClaimKeeper } from '../outbox/claim-keeper';
import type { Couriers } from '../outbox/courier';
import { Dispatcher } from '../outbox/dispatcher';
import { enqueue, type SendRequest } from '../outbox/queue';
import { environmentSecrets } from '../secrets';
import type { Service, ServiceContext } from '../services/service';
import { checkRecipient, couriersFor, serviceFor, serviceOn } from '../services/services';
import { openDraft, saveDraft } from '../services/teletex/drafts';
import { systemClock } from '../system-clock';
import { correspond, CORRESPONDENT } from './practice-correspondent';
import { checkSettings } from './settings';
import { Unattended } from './unattended';

/** Passwords come from the environment, unless `secrets` is given. */
export interface StationOptions extends Partial<Equipment> {
  readonly clock?: Clock;
  /** Settings for this run only. */
  readonly overrides?: Partial<Settings>;
  /** In place of real ports and sockets. */
  readonly openAccess?: AccessOpener;
}

/**
 * A Teletex terminal without its screen: it joins the lines, the outbox and the services, for both
 * front ends. Folders, the journal and the trash are read and changed through `mailbox`; whatever
 * needs checking or a line goes through the methods here, which throw InputError or MailboxError.
 */
export class Station {
  readonly lines: SavedLines;
  readonly practice: PracticeLine;
  /** For the services that place calls of their own, outside the outbox. */
  readonly context: ServiceContext;
  /** For an exchange that runs beside the station. */
  readonly equipment: Equipment;
  private readonly couriers: Couriers;
  private readonly dispatcher: Dispatcher;
  private readonly listeners = new Set<(event: StationEvent) => void>();
  private unattended: Unattended | undefined;

  constructor(
    readonly mailbox: Mailbox,
    {
      clock = systemClock,
      overrides = {},
      openAccess,
      secrets = environmentSecrets,
      soundCards,
      resolver,
    }: StationOptions = {},
  ) {
    this.equipment = { secrets, soundCards, resolver };
    const emit = (event: StationEvent): void => {
      for (const listener of this.listeners) listener(event);
    };
    let stored = mailbox.settings.read();
    const settings = (): Settings => {
      tryMailbox({ emit }, () => (stored = mailbox.settings.read()));
      return { ...stored, ...overrides };
    };
    this.practice = new PracticeLine(clock, (farSettings, farAccess) => {
      const options = { clock, overrides: CORRESPONDENT, openAccess: farAccess };
      return correspond(
        new Station(new Mailbox(undefined, mailbox.now), options),
        farSettings,
        clock,
      );
    });
    const open: AccessOpener = (line, _, tell) => {
      const kind = kindOf(line.url);
      if (openAccess && !kind.simulated) return openAccess(line, clock, tell);
      return kind.open(line, {
        clock,
        emit: tell,
        ...this.equipment,
        practice: (...given) => this.practice.open(...given),
      });
    };
    const shared = { mailbox, clock, settings, emit, openAccess: open };
    this.context = {
      ...shared,
      switchboard: new Switchboard(shared),
      storage: new Storage(shared),
      secrets,
      claims: new ClaimKeeper(shared),
      calls: new Set(),
      practice: this.practice,
    };
    this.lines = new SavedLines(mailbox);
    this.couriers = couriersFor(this.context);
    this.dispatcher = new Dispatcher(this.context, this.lines, this.couriers);
    mailbox.watch(() => emit({ kind: 'mailbox' }));
  }

  /** Events come in the middle of the station's work: a listener must not call back at once. */
  watch(listener: (event: StationEvent) => void): Cancel {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** From now on sends whatever falls due and, if asked, answers on the saved lines that say so. */
  start({ answering }: { answering: boolean }): void {
    this.unattended ??= new Unattended(this.context, this.dispatcher, {
      lines: () => (answering ? this.lines.list() : []),
      listen: (line) => this.listen(line),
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
  saveDraft(id: number | undefined, record: DraftRecord): Promise<number> {
    return saveDraft(this.mailbox, id, record);
  }

  /** A draft as it was saved; of any other document, its pages as a draft to its other party. */
  openDraft(id: number): DraftRecord {
    return openDraft(this.mailbox, id);
  }

  /** The services by which a request would go, each once. */
  servicesFor({ recipients, line }: Pick<SendRequest, 'recipients' | 'line'>): Service[] {
    const services = recipients.map((to) =>
      serviceFor(to.number, to.line ? this.lines.find(to.line) : line),
    );
    return [...new Set(services)];
  }

  /** Puts a copy of each document in the outbox for each recipient, and returns their ids. */
  queue(request: SendRequest): number[] {
    return enqueue(this.mailbox, this.lines, this.couriers, request);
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
  listen(choice: LineChoice): Cancel {
    const { answer, title } = serviceOn(choice);
    if (answer === undefined)
      throw new InputError(`${title} takes no calls on ${lineName(choice)}.`);
    return this.context.switchboard.listen(choice, (line, arrival) =>
      answer(this.context, line, choice, arrival),
    );
  }

  answering(): AnsweringView[] {
    return this.context.switchboard.answering();
  }

  calls(): CallView[] {
    return [...this.context.calls].map((call) => call.view);
  }

  hangUp(id: number): void {
    for (const call of this.context.calls) if (call.view.id === id) call.hangUpByUser();
  }

  /** Calls the number, exchanges TEST frames and hangs up. Gives a sentence, or fails with a Fault. */
  testLine(line: LineChoice, number: string): Promise<string> {
    const { settings } = line;
    const opening = { ...this.equipment, clock: this.context.clock, emit: () => undefined };
    return (
      (number === '' ? kindOf(settings.url).testAlone?.(settings, opening) : undefined) ??
      serviceOn(line).testLine?.(this.context, line, number) ??
      testLine(this.context, line, number && numberToDial(number, settings))
    );
  }

  /** Hangs up and lets go of every port. The mailbox stays open, and is its owner's to close. */
  close(done: () => void): void {
    this.unattended?.stop();
    this.dispatcher.stop();
    for (const call of this.context.calls) call.hangUpByUser();
    this.context.switchboard.close(() => this.practice.close(done));
  }
}
