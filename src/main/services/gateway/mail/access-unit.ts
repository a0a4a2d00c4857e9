/** T.330's access unit (TLMAU): the half that takes APDUs. It serves mailboxes even with no mail set up. */
import { ApduError, writeException } from '../../../../protocol/control/t330/exception';
import {
  type Addressee,
  addresseesOf,
  type Heading,
  readSend,
  writeDeliver,
} from '../../../../protocol/control/t330/heading';
import { writeName } from '../../../../protocol/control/t330/names';
import type { NonDeliveryReason } from '../../../../protocol/control/t330/notices';
import { readStoreRequest, type StoreRequest } from '../../../../protocol/control/t330/store';
import { APDU, T330 } from '../../../../protocol/control/t330/vocabulary';
import { reflowToBasic } from '../../../../protocol/t61/options';
import { MAXIMUM_PAGES } from '../../../../protocol/t62/limits';
import { timeText } from '../../../words';
import { timeFromText } from '../../mail/times';
import type { Gateway } from '../gateway';
import type { CodedPages, Fate, GatewayHalf, Submission, Subscriber } from '../half';
import { DAY } from '../periods';
import { MailboxLocks } from './password';
import type { Post, PostSettings } from './post';
import type { Origin, Sent } from './records';
import { Reports } from './reports';
import { serveRequest } from './retrieval';

const MOST_RECIPIENTS = 20;
const LONGEST_DEFERRAL = 30 * DAY;

/** What a terminal may ask for, and we do not offer. Any other known APDU is a notice. */
const NOT_OFFERED: readonly string[] = [
  APDU.probe,
  APDU.explicitRn,
  APDU.register,
  APDU.cancel,
  APDU.statusQuery,
];

/** What the sender of a stored message is told: a subscriber by a reason, and a mail's by a status. */
const TIDINGS: Readonly<
  Record<Fate, { reason?: NonDeliveryReason; status?: string; words: string }>
> = {
  delivered: { words: 'The terminal has taken it.' },
  fetched: { status: '2.0.0', words: 'It was fetched from the mailbox.' },
  deleted: {
    reason: 'Unable-To-Transfer,Recipient-Unavailable',
    status: '5.2.0',
    words: 'It was deleted from the mailbox without being fetched.',
  },
  expired: {
    reason: 'Transfer-Failure,Maximum-Time-Expired',
    status: '5.4.7',
    words: 'It expired before the terminal had taken it.',
  },
  unreachable: {
    reason: 'Unable-To-Transfer,Recipient-Unavailable',
    status: '5.4.1',
    words: 'The terminal could not be reached.',
  },
};

/** `passwords` has one for each subscriber with a mailbox, by its number. */
export async function addAccessUnit(
  gateway: Gateway,
  passwords: ReadonlyMap<string, string>,
  mail: PostSettings | undefined,
): Promise<void> {
  const reports = new Reports(gateway);
  const post = mail && new (await import('./post')).Post(gateway, reports, mail);
  const locks = new MailboxLocks(gateway.context.mailbox, passwords);
  gateway.addHalf(new AccessUnit(gateway, locks, reports, post));
}

class AccessUnit implements GatewayHalf {
  readonly name = 'mail';
  readonly vocabulary = T330;

  constructor(
    private readonly gateway: Gateway,
    private readonly locks: MailboxLocks,
    private readonly reports: Reports,
    private readonly post: Post | undefined,
  ) {}

  async start(): Promise<void> {
    await this.post?.start();
  }

  async stop(): Promise<void> {
    await this.post?.stop();
  }

  submit(submission: Submission): void {
    const { subscriber, control, reference } = submission;
    const request = readStoreRequest(control);
    try {
      if (control.kind === APDU.send) this.send(submission);
      else if (request) this.serve(submission, request);
      else if (NOT_OFFERED.includes(control.kind))
        throw new ApduError('Element-of-Service-Not-Subscribed');
      else if (!(control.kind in T330.kinds))
        throw new ApduError('Parameter-Invalid', 'no control document that is known here');
    } catch (error) {
      if (!(error instanceof ApduError)) throw error;
      const exception = { control: writeException(reference, error) };
      this.gateway.settings.log(
        `A message from ${subscriber.number} was refused: ${error.message}.`,
      );
      if (request && subscriber.line === undefined) submission.answer([exception]);
      else this.gateway.store.add(subscriber, exception);
    }
  }

  private serve(
    { subscriber: { number }, reference, answer }: Submission,
    request: StoreRequest,
  ): void {
    if (!this.locks.has(number)) throw new ApduError('DS-Not-Supported');
    if (!this.locks.opens(number, request))
      throw new ApduError('Originator-Invalid', 'wrong password');
    answer(serveRequest(this.gateway.store, number, request, reference));
  }

  /** Nothing is stored until all of the SEND has been checked. */
  private send(submission: Submission): void {
    const { subscriber, reference, documents, oversize } = submission;
    const heading = readSend(submission.control);
    const addressees = distinct(addresseesOf(heading));
    const addresses = addressees.flatMap(({ address }) => address ?? []);
    const mailboxes = addressees.flatMap((addressee) =>
      addressee.address ? [] : [{ addressee, holder: this.holderOf(addressee) }],
    );
    if (addressees.length > MOST_RECIPIENTS)
      throw new ApduError('Parameter-Invalid', `more than ${MOST_RECIPIENTS} recipients`);
    if (addresses.length > 0 && !this.post)
      throw new ApduError('Element-of-Service-Not-Subscribed', 'no mail is set up');
    const { deferredUntil } = heading;
    if (
      deferredUntil &&
      timeFromText(deferredUntil) > this.gateway.context.mailbox.now() + LONGEST_DEFERRAL
    )
      throw new ApduError('Parameter-Invalid', deferredUntil);
    if (documents.length === 0 && !oversize)
      throw new ApduError('Parameter-Invalid', 'no whole document followed');

    const id = `S${this.gateway.count('submission').padStart(4, '0')}`;
    const sent: Sent = {
      number: subscriber.number,
      reference,
      id,
      ipm: heading.id ?? id,
      addressees,
    };
    // Whoever fetches it may have a basic terminal.
    const text = mailboxes.length > 0 ? reflowToBasic(documents.flat()) : [];
    if (oversize || text.length > MAXIMUM_PAGES) {
      const reason = 'Unable-To-Transfer,Content-Too-Long';
      return this.reports.report(
        sent,
        addressees.map((recipient) => ({ recipient, reason, words: '' })),
        true,
      );
    }
    const signed = { ...heading, from: { name: heading.from?.name ?? submission.terminal } };
    if (addresses.length > 0) this.post?.send(signed, documents.flat(), sent, addresses);
    const held = mailboxes.filter(({ addressee, holder }) =>
      this.hold({ heading: signed, text }, sent, addressee, holder),
    );
    if (addresses.length === 0 && held.length > 0) this.reports.acknowledge(sent);
  }

  /** Only a subscriber that cannot be called is written to through the gateway. */
  private holderOf(addressee: Addressee): Subscriber {
    const holder = this.gateway.subscriber(addressee.number ?? '');
    if (holder && this.locks.has(holder.number)) return holder;
    throw new ApduError('Recipient-Improperly-Specified', writeName(addressee));
  }

  private hold(
    { heading, text }: { readonly heading: Heading; readonly text: CodedPages },
    sent: Sent,
    addressee: Addressee,
    holder: Subscriber,
  ): boolean {
    const { gateway } = this;
    if (!gateway.arrivals.admit(holder)) {
      const words = 'Too many messages for this mailbox in the last hour.';
      this.reports.report(
        sent,
        [{ recipient: addressee, reason: 'Unable-To-Transfer,Recipient-Unavailable', words }],
        true,
      );
      return false;
    }
    const originator = { number: sent.number, name: heading.from?.name };
    const control = writeDeliver(
      { ...heading, id: sent.ipm, from: originator },
      {
        originator,
        recipient: { number: holder.number },
        submitted: timeText(gateway.context.mailbox.now()),
      },
    );
    gateway.store.add(holder, { control, text }, { kind: 'subscriber', sent, addressee });
    return true;
  }

  /** The cause stays in our log, since it names the subscriber's line. */
  concluded(origin: Origin, fate: Fate): void {
    const { reason, status, words } = TIDINGS[fate];
    if (origin.kind === 'mail' && status !== undefined) this.post?.report(origin, status, words);
    if (origin.kind !== 'subscriber') return;
    // T.65 §3.4.3.2 c tells the sender of a fetch, so only No-Report keeps that back.
    const { sent, addressee } = origin;
    if (!addressee.requests?.includes('No-Report'))
      this.reports.report(sent, [{ recipient: addressee, reason, words }], true);
  }
}

function distinct(addressees: readonly Addressee[]): Addressee[] {
  const byName = new Map<string, Addressee>();
  for (const addressee of addressees) {
    const name = writeName(addressee).toLowerCase();
    if (!byName.has(name)) byName.set(name, addressee);
  }
  return [...byName.values()];
}
