/** The control documents of T.390 §7.4, by which a terminal and a telex conversion facility talk. */
import type { DocumentReference } from '../../t62/user';
import { correlationElement } from '../correlation';
import type { Vocabulary } from '../document';
import { optional, writeControl } from '../write';

export const TELEX_CONTROL = {
  submission: '1.1',
  delivered: '1.2',
  notDelivered: '1.3',
  validation: '1.4',
  delivery: '1.5',
} as const;

export const TELEX_ELEMENT = {
  submitted: 2,
  reached: 3,
  deliveryTime: 4,
  duration: 5,
  note: 6,
  cause: 9,
  receivedTime: 11,
  answerback: 12,
} as const;

export const T390: Vocabulary = {
  comments: false,
  kinds: {
    '1.1': 'TELEX SUBMISSION',
    '1.2': 'TELEX DELIVERY NOTIFICATION',
    '1.3': 'TELEX NON-DELIVERY NOTIFICATION',
    '1.4': 'TELEX VALIDATION',
    '1.5': 'TELEX MESSAGE DELIVERY',
  },
  elements: {
    1: 'CORRELATION INFORMATION',
    2: 'SUBMITTED CONTROL INFORMATION',
    3: 'DELIVERY INFORMATION',
    4: 'TIME OF DELIVERY',
    5: 'TELEX TRANSMISSION DURATION',
    6: 'NOTE',
    7: 'RECEIVED RECORDED MESSAGE',
    8: 'LAST PAGE DELIVERED',
    9: 'FAILURE CAUSE',
    10: 'REFERENCE',
    11: 'RECEIVED TIME',
    12: 'RECEIVED TELEX ANSWERBACK',
  },
};

/** One line of a submission: `55501 =MILL +ACK`. */
interface TelexAddressee {
  /** As it was written, and not yet checked. */
  readonly address: string;
  readonly expected: string | undefined;
  /** A notification is wanted even if the telex gets through. */
  readonly acknowledge: boolean;
}

/** What became of a submission at one addressee. Times are `YY-MM-DD-HH:MM`. */
export interface TelexNotification {
  /** Of the submission's control document. */
  readonly reference: DocumentReference;
  /** The addressee's line again. */
  readonly submitted: string;
  readonly dialled: string;
  readonly answerback: string;
  readonly time?: string | undefined;
  /** With one, it is a notification of non-delivery. */
  readonly cause?: string | undefined;
  readonly note?: string | undefined;
}

export function readTelexAddressee(line: string): TelexAddressee {
  const rest = line.replace(/\+ ?ACK$/i, '');
  const [address = '', ...expected] = rest.split('=');
  return {
    address: address.trim(),
    expected: expected.join('=').trim() || undefined,
    acknowledge: rest !== line,
  };
}

export function writeTelexSubmission(addressees: readonly TelexAddressee[]): Uint8Array[] {
  const lines = addressees.map(({ address, expected, acknowledge }) =>
    [address, expected && `=${expected}`, acknowledge && '+ACK'].filter(Boolean).join(' '),
  );
  return writeControl(T390, TELEX_CONTROL.submission, [], lines);
}

/** Figures 7 and 8. */
export function writeTelexNotification(notification: TelexNotification): Uint8Array[] {
  const { reference, submitted, dialled, answerback, time, cause, note } = notification;
  const kind = cause === undefined ? TELEX_CONTROL.delivered : TELEX_CONTROL.notDelivered;
  return writeControl(T390, kind, [
    correlationElement(reference),
    { number: TELEX_ELEMENT.submitted, lines: [submitted] },
    { number: TELEX_ELEMENT.reached, lines: dialled ? [`${dialled} = ${answerback}`] : [] },
    optional(TELEX_ELEMENT.deliveryTime, time),
    optional(TELEX_ELEMENT.cause, cause),
    optional(TELEX_ELEMENT.note, note),
  ]);
}

/** Figure 10, which goes before a telex that has come in. */
export function writeTelexDelivery(time: string, answerback: string): Uint8Array[] {
  return writeControl(T390, TELEX_CONTROL.delivery, [
    { number: TELEX_ELEMENT.receivedTime, text: time },
    optional(TELEX_ELEMENT.answerback, answerback),
  ]);
}
