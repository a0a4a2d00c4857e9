/** The terminal's reading of what a gateway tells it: T.330's notices, and T.390's notifications. */
import { readCorrelation } from '../../../protocol/control/correlation';
import {
  type ControlDocument,
  elementGroups,
  elementLines,
  valueOf,
} from '../../../protocol/control/document';
import { readControl } from '../../../protocol/control/read';
import { addressIn, readMessageIds, splitDescriptors } from '../../../protocol/control/t330/names';
import { APDU, ELEMENT, T330 } from '../../../protocol/control/t330/vocabulary';
import { T390, TELEX_CONTROL, TELEX_ELEMENT } from '../../../protocol/control/t390/documents';
import type { DocumentReference } from '../../../protocol/t62/user';
import type { Mailbox } from '../../mailbox/mailbox';
import {
  acceptedNotice,
  deliveredNotice,
  failedNotice,
  type NoticeWords,
  receiptNotice,
} from './words';

interface GatewayNotice {
  /** The control document that it answers, or for a receipt the identifier of the message. */
  readonly about: DocumentReference | string | undefined;
  readonly notices: readonly NoticeWords[];
}

const READERS: Readonly<Record<string, (control: ControlDocument) => NoticeWords[]>> = {
  [APDU.sendAck]: () => [acceptedNotice('The gateway’s mail server')],
  [APDU.deliveryStatusNotice]: (control) =>
    elementGroups(control, ELEMENT.reportedRecipient).map(readOutcome),
  [APDU.receiptStatusNotice]: (control) => [
    receiptNotice(nameIn(control, ELEMENT.ipnOriginator), {
      received: !/^Non/i.test(text(control, ELEMENT.notificationType)),
      automatic: /^Automatic/i.test(text(control, ELEMENT.typeOfReceipt)),
    }),
  ],
  [APDU.exception]: (control) => [failedNotice('', text(control, ELEMENT.errors))],
  [TELEX_CONTROL.delivered]: (control) => [deliveredNotice(telexIn(control), telexRemark(control))],
  [TELEX_CONTROL.notDelivered]: (control) => [
    failedNotice(telexIn(control), text(control, TELEX_ELEMENT.cause), telexRemark(control)),
  ],
};

/** A notice or a heading has a page or two, so a longer document is not even read. */
const MOST_PAGES = 10;

/** Undefined unless the document is whole, and of either Recommendation. */
export function controlIn({ documents }: Mailbox, id: number): ControlDocument | undefined {
  const document = documents.get(id);
  if (!document?.complete || document.pages > MOST_PAGES) return undefined;
  return readGatewayControl(documents.pages(id).map(({ octets }) => octets));
}

/** What was fetched from a mailbox is read as the document that was held there. */
export function readGatewayControl(pages: readonly Uint8Array[]): ControlDocument | undefined {
  const control = readControl(pages, T330) ?? readControl(pages, T390);
  if (control?.kind !== APDU.outputMessage) return control;
  const type = text(control, ELEMENT.messageType).toUpperCase();
  const [kind = control.kind] =
    Object.entries({ ...T330.kinds, ...T390.kinds }).find(([, name]) => name === type) ?? [];
  return { ...control, kind };
}

/** Undefined if it is anything else. */
export function readNotice(control: ControlDocument | undefined): GatewayNotice | undefined {
  const notices = (control && READERS[control.kind]?.(control)) ?? [];
  if (control === undefined || notices.length === 0) return undefined;
  const about =
    control.kind === APDU.receiptStatusNotice
      ? readMessageIds(elementLines(control, ELEMENT.subjectIpm))[0]
      : readCorrelation(control);
  return { about, notices };
}

function text(control: ControlDocument, element: number): string {
  return valueOf(control, element) ?? '';
}

function readOutcome(group: ControlDocument): NoticeWords {
  const recipient = nameIn(group, ELEMENT.reportedRecipient);
  const remark = text(group, ELEMENT.supplementaryInformation);
  return /^Delivery/i.test(text(group, ELEMENT.notificationType))
    ? deliveredNotice(recipient, remark)
    : failedNotice(recipient, text(group, ELEMENT.nonDeliveryReason), remark);
}

/** A name of X.400's own kind is left as it is written. */
function nameIn(control: ControlDocument, element: number): string {
  const written = splitDescriptors(elementLines(control, element))[0]?.text ?? '';
  return addressIn(written) ?? written;
}

function telexIn(control: ControlDocument): string {
  const [digits] = [TELEX_ELEMENT.reached, TELEX_ELEMENT.submitted].flatMap(
    (element) => /^\d+/.exec(text(control, element)) ?? [],
  );
  return digits === undefined ? '' : `telex ${digits}`;
}

function telexRemark(control: ControlDocument): string {
  const answerback = /=(.*)/.exec(text(control, TELEX_ELEMENT.reached))?.[1]?.trim();
  return [answerback && `answerback ${answerback}`, text(control, TELEX_ELEMENT.note)]
    .filter(Boolean)
    .join('; ');
}
