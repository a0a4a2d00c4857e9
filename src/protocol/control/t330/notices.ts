/** What the access unit tells a terminal about a message that it sent. */
import type { DocumentReference } from '../../t62/user';
import { correlationElement } from '../correlation';
import { type ElementText, optional, writeControl } from '../write';
import { type OrName, writeDescriptor, writeMessageId, writeName } from './names';
import { APDU, ELEMENT, T330 } from './vocabulary';

/** How a notice names a SEND: by the terminal's reference, and by the unit's. */
export interface SubmissionName {
  readonly reference: DocumentReference;
  readonly id: string;
}

/** A reason code, and perhaps a diagnostic code, of Table 5. */
export type NonDeliveryReason =
  | 'Unable-To-Transfer'
  | 'Unable-To-Transfer,Unrecognized-OR-Name'
  | 'Unable-To-Transfer,Recipient-Unavailable'
  | 'Unable-To-Transfer,Content-Too-Long'
  | 'Transfer-Failure,Loop-Detected'
  | 'Transfer-Failure,Maximum-Time-Expired';

export interface DeliveryOutcome {
  readonly recipient: OrName;
  /** Undefined if it was delivered. */
  readonly reason: NonDeliveryReason | undefined;
  /** What the server said. */
  readonly words: string;
}

export interface Receipt {
  /** The identifier of the message that it is about. */
  readonly about: string;
  readonly reader: OrName;
  /** False if the message was deleted unread. */
  readonly received: boolean;
  readonly automatic: boolean;
}

const LONGEST_WORDS = 256;

export function writeSendAck({ reference, id }: SubmissionName, time: string): Uint8Array[] {
  return writeControl(T330, APDU.sendAck, [
    correlationElement(reference),
    { number: ELEMENT.submissionId, text: id },
    { number: ELEMENT.submissionTime, text: time },
  ]);
}

export function writeDeliveryNotice(
  { reference, id }: SubmissionName,
  outcomes: readonly DeliveryOutcome[],
  time: string,
): Uint8Array[] {
  return writeControl(T330, APDU.deliveryStatusNotice, [
    correlationElement(reference),
    { number: ELEMENT.submissionId, text: id },
    ...outcomes.flatMap(({ recipient, reason, words }) => [
      { number: ELEMENT.reportedRecipient, lines: [writeName(recipient)] },
      { number: ELEMENT.notificationType, text: reason ? 'Non-delivery' : 'Delivery' },
      optional(ELEMENT.nonDeliveryReason, reason) ?? { number: ELEMENT.timeOfDelivery, text: time },
      optional(ELEMENT.supplementaryInformation, words.slice(0, LONGEST_WORDS)),
    ]),
  ]);
}

/** `sent` is when the reader's system wrote the receipt, and `arrived` when the unit got it. */
export function writeReceiptNotice(
  { about, reader, received, automatic }: Receipt,
  recipient: OrName,
  times: { readonly sent: string; readonly arrived: string },
): Uint8Array[] {
  const details: ElementText[] = received
    ? [
        { number: ELEMENT.timeOfReceipt, text: times.sent },
        { number: ELEMENT.typeOfReceipt, text: automatic ? 'Automatic' : 'Manual' },
      ]
    : [{ number: ELEMENT.nonReceiptInfo, text: 'IPM-DISCARD' }];
  return writeControl(T330, APDU.receiptStatusNotice, [
    { number: ELEMENT.priority, text: 'Normal' },
    { number: ELEMENT.thisRecipient, text: writeName(recipient) },
    { number: ELEMENT.submissionTime, text: times.sent },
    { number: ELEMENT.timeOfDelivery, text: times.arrived },
    { number: ELEMENT.convertedInformationTypes, text: 'TTX' },
    { number: ELEMENT.notificationType, text: received ? 'Receipt' : 'Non-Receipt' },
    { number: ELEMENT.subjectIpm, text: writeMessageId(about) },
    { number: ELEMENT.ipnOriginator, lines: writeDescriptor(reader) },
    ...details,
  ]);
}
