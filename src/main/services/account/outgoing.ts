/** A claimed document on its way to the account's mail server. */
import { Fault } from '../../../protocol/core/fault';
import { printable } from '../../../protocol/core/octets';
import type { Call } from '../../calls/call';
import { exportPages } from '../../files/export/export';
import type { Delivery } from '../../mailbox/delivery';
import type { Mailbox } from '../../mailbox/mailbox';
import type { Relay } from '../../mailbox/records';
import { composeMail, newMessageId, textOfPages } from '../mail/compose';
import { reasonForRefusal } from '../mail/reasons';
import { type SmtpReply, smtpSender } from '../mail/smtp-client';
import { acceptedNotice, failedNotice } from '../notices/words';
import type { ServiceContext } from '../service';
import { accountIn, type MailAccount, replyAddress, serverOf } from './account';
import { sentMailAlias } from './view';

const WITHDRAWN = new Fault('station', 'withdrawn', 'The mail was cancelled before it left.');
const MOST_RELATED = 10;

/** It rejects with a Fault unless the server has taken the mail, and the document is among the sent. */
export async function sendByAccount(
  { mailbox, secrets, emit }: ServiceContext,
  call: Call,
  delivery: Delivery,
  signal: AbortSignal,
): Promise<void> {
  const { id, destination } = delivery;
  const account = accountIn(mailbox);
  if (account === undefined) throw WITHDRAWN;
  const message = await compose(mailbox, account, delivery);
  if (mailbox.outbox.isWithdrawn(id) || !mailbox.outbox.holdsClaim(id)) throw WITHDRAWN;

  call.update({ step: 'session' });
  const reportSuccess = destination.mail?.report?.includes('delivery');
  const envelope = { from: account.address, to: [destination.number], reportSuccess };
  const send = smtpSender(serverOf(account, 'smtp'), secrets);
  const replies = await send(envelope, message, signal).catch(holdForPassword);
  for (const reply of replies) {
    if (!/^2/.test(reply.words)) throw refusalOf(reply);
    call.noteNotice(`The mail server said: ${reply.words}`);
  }

  call.update({ step: 'clearing', pagesSent: mailbox.documents.get(id)?.pages ?? 0 });
  mailbox.atomically(() => {
    mailbox.outbox.deliver(id, undefined);
    if (mailbox.documents.get(id)) mailbox.relays.note(id, acceptedNotice('Your mail server'));
  });
  call.count('sent');
  emit({ kind: 'delivered', document: id });
}

async function compose(
  mailbox: Mailbox,
  account: MailAccount,
  delivery: Delivery,
): Promise<Buffer> {
  const { number, mail = {} } = delivery.destination;
  const { messageId, subject, related } = identify(mailbox, account, delivery);
  const pages = mailbox.documents.pages(delivery.id);
  const own = replyAddress(account);
  const pdf = mail.pdf ? Buffer.from(await exportPages(pages, 'pdf')) : undefined;
  return composeMail({
    messageId,
    date: mailbox.now(),
    sender: account.address,
    heading: {
      from: { name: account.name },
      to: [{ address: number }],
      replyTo: [{ address: own, name: account.name }],
      subject,
      repliedTo: related?.at(-1),
      related,
    },
    text: textOfPages(pages.map(({ octets }) => octets)),
    receiptTo: mail.report?.includes('receipt') ? (own ?? account.address) : undefined,
    attachments: pdf && [{ filename: 'letter.pdf', contentType: 'application/pdf', content: pdf }],
  });
}

/** The Message-ID is on disk before the first attempt, so that a repeat can be recognised by it. */
function identify(
  mailbox: Mailbox,
  account: MailAccount,
  { id, destination: { mail } }: Delivery,
): Relay & { messageId: string } {
  const { relay: earlier, title } = mailbox.documents.get(id) ?? {};
  const relay = {
    by: 'account',
    messageId: earlier?.messageId ?? newMessageId(account.address),
    subject: printable(mail?.subject ?? '').trim() || title,
    related: mail?.thread?.slice(-MOST_RELATED),
  } as const;
  mailbox.relays.mark(id, relay, [sentMailAlias(relay.messageId)]);
  return relay;
}

/** Providers lock an account after a few wrong passwords, so it is not tried again unasked. */
function holdForPassword(error: unknown): never {
  if (!(error instanceof Fault) || error.code !== 'bad-password') throw error;
  throw new Fault(error.layer, error.code, error.message, { retry: 'never' });
}

function refusalOf(reply: SmtpReply): Fault {
  const { address, words } = reply;
  if (words.startsWith('4')) {
    return new Fault(
      'network',
      'mail-deferred',
      `The mail server cannot take it just now (${words}).`,
      { retry: 'later' },
    );
  }
  const sentence = failedNotice(address, reasonForRefusal(reply), words).words;
  return new Fault('network', 'mail-refused', sentence, { retry: 'never' });
}
