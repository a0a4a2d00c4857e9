/** From the Internet's status codes (RFC 3463) to T.330's reasons for non-delivery. */
import type { NonDeliveryReason } from '../../../protocol/control/t330/notices';
import type { SmtpReply } from './smtp-client';

const BY_STATUS: readonly (readonly [RegExp, NonDeliveryReason])[] = [
  [/^5\.1\./, 'Unable-To-Transfer,Unrecognized-OR-Name'],
  [/^5\.2\.[12]$/, 'Unable-To-Transfer,Recipient-Unavailable'],
  [/^5\.(2\.3|3\.4)$/, 'Unable-To-Transfer,Content-Too-Long'],
  [/^5\.4\.6$/, 'Transfer-Failure,Loop-Detected'],
  [/^[45]\.4\.7$/, 'Transfer-Failure,Maximum-Time-Expired'],
];
const STORAGE_EXCEEDED = 552;

export function reasonForStatus(status: string): NonDeliveryReason | undefined {
  return BY_STATUS.find(([pattern]) => pattern.test(status))?.[1];
}

export function reasonForRefusal({ code, words, toRecipient }: SmtpReply): NonDeliveryReason {
  const reason = reasonForStatus(/^\d{3}[ -](\d\.\d+\.\d+)/.exec(words)?.[1] ?? '');
  // A bad address in answer to anything but RCPT TO is the sender's.
  if (reason !== undefined && (toRecipient || !reason.endsWith('OR-Name'))) return reason;
  if (code === STORAGE_EXCEEDED) return 'Unable-To-Transfer,Content-Too-Long';
  return toRecipient ? 'Unable-To-Transfer,Unrecognized-OR-Name' : 'Unable-To-Transfer';
}
