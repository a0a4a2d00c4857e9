/** A delivery report (RFC 3464) for the sender of a mail that came to us. */
import MimeNode from 'nodemailer/lib/mime-node';
import { domainOf } from '../../../protocol/control/mail-address';
import { isMessageId, mailDate } from './compose';

export interface OutgoingReport {
  readonly messageId: string;
  readonly date: number;
  /** Our address. */
  readonly sender: string;
  readonly to: string;
  /** The mail that it is about. Its text is not returned, since its sender is unproved. */
  readonly original: {
    readonly recipient: string;
    readonly messageId: string | undefined;
    readonly arrived: number;
  };
  /** Of RFC 3463. One that starts with 2 is a success. */
  readonly status: string;
  readonly sentence: string;
}

export function composeReport(report: OutgoingReport): Promise<Buffer> {
  const { original, sender, status } = report;
  const delivered = status.startsWith('2');
  const root = new MimeNode('multipart/report; report-type=delivery-status', {
    newline: 'windows',
  });
  root.setHeader('From', { name: 'Teletex gateway', address: sender });
  root.setHeader('To', { name: '', address: report.to });
  root.setHeader('Subject', delivered ? 'Your mail was fetched' : 'Your mail was not delivered');
  root.setHeader('Message-ID', `<${report.messageId}>`);
  root.setHeader('Date', mailDate(report.date));
  root.setHeader('Auto-Submitted', 'auto-replied');
  root
    .createChild('text/plain')
    .setContent(
      `Your mail to ${original.recipient} of ${mailDate(original.arrived)}:\n\n${report.sentence}\n`,
    );
  const addFields = (type: string, lines: readonly string[]): void => {
    root.createChild(type).setRaw([`Content-Type: ${type}`, '', ...lines, ''].join('\r\n'));
  };
  addFields('message/delivery-status', [
    `Reporting-MTA: dns; ${domainOf(sender)}`,
    `Arrival-Date: ${mailDate(original.arrived)}`,
    '',
    `Final-Recipient: rfc822; ${original.recipient}`,
    `Action: ${delivered ? 'delivered' : 'failed'}`,
    `Status: ${status}`,
  ]);
  if (original.messageId !== undefined && isMessageId(original.messageId)) {
    root.setHeader('In-Reply-To', `<${original.messageId}>`);
    addFields('text/rfc822-headers', [`Message-ID: <${original.messageId}>`]);
  }
  return root.build();
}
