/** The numbers and names of T.330's Table 4, as far as we read or write them. */
import type { Vocabulary } from '../document';

export const APDU = {
  send: '3.1',
  probe: '3.2',
  deliver: '3.3',
  deliveryStatusNotice: '3.4',
  receiptStatusNotice: '3.5',
  explicitRn: '3.6',
  dsQuery: '3.7',
  dsReport: '3.8',
  outputRequest: '3.9',
  outputMessage: '3.10',
  register: '3.11',
  exception: '3.12',
  cancel: '3.13',
  sendAck: '3.14',
  probeAck: '3.15',
  explicitRnAck: '3.16',
  registerAck: '3.17',
  messageDelete: '3.18',
  statusQuery: '3.19',
  statusReport: '3.20',
} as const;

export const ELEMENT = {
  correlationInformation: 1,
  reportedRecipient: 3,
  timeOfDelivery: 4,
  errors: 9,
  priority: 13,
  originator: 14,
  contentIndicator: 18,
  flags: 19,
  from: 20,
  to: 22,
  cc: 23,
  bcc: 24,
  reply: 25,
  subject: 26,
  thisIpm: 27,
  relatedIpms: 28,
  repliedToIpm: 30,
  submissionTime: 33,
  messageLength: 37,
  retrievalId: 38,
  thisRecipient: 39,
  notificationType: 43,
  convertedInformationTypes: 44,
  nonDeliveryReason: 46,
  timeOfReceipt: 47,
  typeOfReceipt: 48,
  nonReceiptInfo: 49,
  messageType: 52,
  quantityOfDocs: 62,
  submissionId: 65,
  msgIncomplete: 67,
  supplementaryInformation: 68,
  ipnOriginator: 69,
  subjectIpm: 71,
  deleteAfterOutput: 80,
  messageSelector: 82,
  /** Ours, from the national range: §13.3 leaves passwords for further study. */
  password: 1000,
  proof: 1001,
} as const;

/** Each key above is the standard's name: `thisIpm` is THIS-IPM. */
function namesByNumber(table: Readonly<Record<string, string | number>>): Record<string, string> {
  return Object.fromEntries(
    Object.entries(table).map(([key, number]) => [
      number,
      key.replace(/[A-Z]/g, '-$&').toUpperCase(),
    ]),
  );
}

export const T330: Vocabulary = {
  kinds: namesByNumber(APDU),
  elements: namesByNumber(ELEMENT),
  comments: true,
};
