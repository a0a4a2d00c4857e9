/** Mail by the user's own account, as a row of the table of services. */
import { bareMailAddress, namesMail } from '../../../protocol/control/mail-address';
import { isMailAddress } from '../../../protocol/control/t330/names';
import { Fault, InputError } from '../../../protocol/core/fault';
import { printable } from '../../../protocol/core/octets';
import type { Call } from '../../calls/call';
import { MAIL_LINE } from '../../lines/mail/kind';
import type { Delivery } from '../../mailbox/delivery';
import type { Destination, DocumentSummary, Envelope, Recipient } from '../../mailbox/records';
import { returnToOutbox } from '../../outbox/redial';
import { errorMessage } from '../../system-error';
import type { Service, ServiceContext } from '../service';
import { accountIn } from './account';
import { MAIL_VIEW } from './view';

export const MAIL: Service = {
  ...MAIL_VIEW,
  sending: {
    owns: namesMail,
    line: MAIL_LINE,
    checkRecipient: checkMailRecipient,
    checkDestination({ number }, { mailbox }) {
      if (accountIn(mailbox) !== undefined) return;
      throw new InputError(
        `${number} needs a mail account: set one up in the app's Settings. The command can also name a gateway, with --via.`,
      );
    },
    deliver,
  },
};

function checkMailRecipient({ number, dial, mnemonic }: Recipient): Recipient {
  const address = bareMailAddress(number);
  if (!isMailAddress(address)) {
    throw new InputError(
      `"${printable(number)}" is not one mail address, such as ada@example.org.`,
    );
  }
  if (dial?.trim() || mnemonic?.trim()) {
    throw new InputError('A mail address has no mnemonic and nothing to dial: leave them out.');
  }
  return { number: address };
}

/** Each mail has a call of its own. The libraries are loaded for the first. */
function deliver(
  context: ServiceContext,
  call: Call,
  { line }: Destination,
  [delivery]: readonly Delivery[],
): void {
  if (delivery === undefined) return call.end(undefined);
  const hangingUp = new AbortController();
  call.onHangUp = (fault) => hangingUp.abort(fault);
  call.whenEnded(context.switchboard.line(line).reserve(line));
  call.whenEnded((fault) => {
    // It does nothing to a mail that has gone, whose claim has ended.
    if (fault !== undefined) returnToOutbox(context, delivery, fault);
  });
  import('./outgoing')
    .then(({ sendByAccount }) => sendByAccount(context, call, delivery, hangingUp.signal))
    .then(
      () => call.end(undefined),
      (error: unknown) => call.end(faultOf(error)),
    );
}

function faultOf(error: unknown): Fault {
  if (error instanceof Fault) return error;
  return new Fault('station', 'mail-not-made', `The mail was not sent: ${errorMessage(error)}`, {
    retry: 'later',
  });
}

/** How to answer a mail that came, or to follow up one that went, in the same thread. */
export function mailReply({ relay, number }: DocumentSummary): Envelope | undefined {
  if (relay === undefined || (relay.by === 'gateway' && !namesMail(number))) return undefined;
  const { subject, messageId, related = [], replyTo = [] } = relay;
  return {
    recipients: (replyTo.length > 0 ? replyTo : [number])
      .filter(Boolean)
      .map((to) => ({ number: to })),
    mail: {
      subject: subject && (/^re:/i.test(subject) ? subject : `Re: ${subject}`),
      thread: messageId === undefined ? related : [...related, messageId],
    },
  };
}
