/** The mail that waits for the SMTP server. It goes one at a time, and stays on disk until it is taken. */
import type { DeliveryOutcome } from '../../../../protocol/control/t330/notices';
import { Timer } from '../../../../protocol/core/clock';
import { Fault } from '../../../../protocol/core/fault';
import type { Ledger, LedgerEntry } from '../../../mailbox/ledger';
import { tryMailbox } from '../../../mailbox/try-mailbox';
import { errorMessage } from '../../../system-error';
import { composeMail } from '../../mail/compose';
import { composeReport } from '../../mail/compose-report';
import { reasonForRefusal } from '../../mail/reasons';
import { WAIT_AFTER_REFUSAL } from '../../mail/server';
import type { SendMail, SmtpReply } from '../../mail/smtp-client';
import type { ServiceContext } from '../../service';
import { HOUR, MINUTE, TRYING_PERIOD } from '../periods';
import type { Sent, Spooled } from './records';

interface Progress {
  /** The recipients that the server has neither taken nor refused. */
  readonly pending: readonly string[];
  readonly firstTry: number;
  readonly attempts: number;
  /** The server has taken it for someone. */
  readonly accepted: boolean;
}

interface SpoolUser {
  /** Both come inside the transaction that notes the server's answer. `accepted` comes at most once. */
  accepted(sent: Sent): void;
  failed(sent: Sent, outcomes: readonly DeliveryOutcome[], anyAccepted: boolean): void;
  log(sentence: string): void;
}

/** The last one repeats. */
const WAITS = [5000, 30_000, 2 * MINUTE, 5 * MINUTE, 15 * MINUTE, 30 * MINUTE, HOUR];

export class Spool {
  private readonly progress: Ledger<Progress>;
  private readonly contents: Ledger<Spooled>;
  private readonly timer: Timer;
  private readonly noting: Timer;
  private noteAnswer = (): void => undefined;
  private running: AbortController | undefined;
  private sending: Promise<void> | undefined;
  /** Until then every mail fails as the last one did, and the server is not asked. */
  private refusedLogin: { readonly fault: Fault; readonly until: number } | undefined;

  constructor(
    private readonly context: ServiceContext,
    private readonly send: SendMail,
    private readonly user: SpoolUser,
  ) {
    this.progress = context.mailbox.ledger('gateway spool');
    this.contents = context.mailbox.ledger('gateway spool text');
    this.timer = new Timer(context.clock, () => this.next());
    this.noting = new Timer(context.clock, () => this.noteAnswer());
  }

  add(key: string, content: Spooled, to: readonly string[], notBefore = 0): void {
    const firstTry = Math.max(notBefore, this.context.mailbox.now());
    this.contents.put(key, content);
    this.progress.put(key, { pending: to, firstTry, attempts: 0, accepted: false }, firstTry);
    if (this.running) this.timer.start(0);
  }

  /** What has failed is tried at once: the gateway may have been restarted with the cause mended. */
  start(): void {
    const { mailbox } = this.context;
    mailbox.atomically(() => {
      for (const { key, record } of this.progress.startingWith('')) {
        if (record.attempts > 0) this.progress.put(key, record, record.firstTry);
      }
    });
    this.running = new AbortController();
    this.timer.start(0);
  }

  async stop(): Promise<void> {
    this.running?.abort();
    this.running = undefined;
    this.timer.stop();
    this.noting.stop();
    await this.sending;
  }

  private next(): void {
    const { context, running } = this;
    if (running === undefined || this.sending !== undefined) return;
    // The wall clock may be set meanwhile, so no wait is longer than this.
    this.timer.start(MINUTE);
    tryMailbox(context, () => {
      const now = context.mailbox.now();
      const [entry] = this.progress.dueBy(now, 1);
      const content = entry && this.contents.get(entry.key);
      if (entry && content) this.sending = this.attempt(entry, content, running.signal);
      else this.timer.start(Math.min(MINUTE, (this.progress.nextDue() ?? Infinity) - now));
    });
  }

  private async attempt(
    entry: LedgerEntry<Progress>,
    content: Spooled,
    signal: AbortSignal,
  ): Promise<void> {
    const { context } = this;
    const { pending } = entry.record;
    const replies = await this.transmit(content, pending, signal).catch((error: unknown) =>
      signal.aborted ? [] : this.putOff(pending, error),
    );
    const note = (): unknown =>
      tryMailbox(context, () =>
        context.mailbox.atomically(() => this.note(entry, content, replies)),
      );
    // While the answer cannot be noted, nothing more is sent, or this mail would go again and again.
    this.noteAnswer = () => {
      const failed = replies.length > 0 && note() instanceof Fault;
      if (signal.aborted) return;
      if (failed) this.noting.start(MINUTE);
      else {
        this.sending = undefined;
        this.timer.start(0);
      }
    };
    this.noteAnswer();
  }

  /** Trouble with the server or the account counts as a 4xx for each recipient. */
  private putOff(to: readonly string[], error: unknown): SmtpReply[] {
    if (error instanceof Fault && error.code === 'bad-password' && !this.refusedLogin) {
      this.refusedLogin = { fault: error, until: this.context.mailbox.now() + WAIT_AFTER_REFUSAL };
    }
    return to.map((address) => ({
      address,
      code: 400,
      words: errorMessage(error),
      toRecipient: false,
    }));
  }

  private async transmit(
    content: Spooled,
    to: readonly string[],
    signal: AbortSignal,
  ): Promise<SmtpReply[]> {
    const { refusedLogin } = this;
    if (refusedLogin && this.context.mailbox.now() < refusedLogin.until) throw refusedLogin.fault;
    this.refusedLogin = undefined;
    if (content.kind === 'report')
      return this.send({ from: '', to }, await composeReport(content.report), signal);
    const reportSuccess = content.sent.addressees.some(({ requests }) =>
      requests?.includes('Report'),
    );
    return this.send(
      { from: content.mail.sender, to, reportSuccess },
      await composeMail(content.mail),
      signal,
    );
  }

  private note(
    { key, record }: LedgerEntry<Progress>,
    content: Spooled,
    replies: readonly SmtpReply[],
  ): void {
    const now = this.context.mailbox.now();
    const name =
      content.kind === 'mail' ? `Mail ${content.sent.id} from ${content.sent.number}` : 'A report';
    const expired = now >= record.firstTry + TRYING_PERIOD;
    const pending: string[] = [];
    const outcomes: DeliveryOutcome[] = [];
    for (const reply of replies) {
      const { address, code, words } = reply;
      if (code < 300) this.user.log(`${name} was taken for ${address}.`);
      else if (code >= 500 || expired) {
        const reason =
          code >= 500 ? reasonForRefusal(reply) : 'Transfer-Failure,Maximum-Time-Expired';
        outcomes.push({ recipient: { address }, reason, words });
        this.user.log(`${name} cannot be delivered to ${address}: ${words}`);
      } else {
        pending.push(address);
        this.user.log(`${name} to ${address} is kept, and will be tried again: ${words}`);
      }
    }
    const accepted = record.accepted || replies.some(({ code }) => code < 300);
    if (content.kind === 'mail' && accepted && !record.accepted) this.user.accepted(content.sent);
    if (content.kind === 'mail' && outcomes.length > 0)
      this.user.failed(content.sent, outcomes, accepted);
    if (pending.length > 0) {
      const due = now + (WAITS[record.attempts] ?? HOUR);
      this.progress.put(key, { ...record, pending, accepted, attempts: record.attempts + 1 }, due);
    } else {
      this.progress.remove(key);
      this.contents.remove(key);
    }
  }
}
